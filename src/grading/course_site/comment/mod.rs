//! Knowing our own comment again when it comes back in Moodle's worksheet.
//!
//! A comment begins with its [`Heading`] and ends with a check code. The worksheet has it without
//! its HTML and with other spacing, so the code covers only letters and digits. Whoever adds,
//! changes or removes a word makes it a person's comment.

mod without_code;

use std::fmt;

use sha2::{Digest, Sha256};

use crate::grading::model::{Grade, Graded, Points, SiteScale};

/// It stands between a teacher's own words and the heading.
pub const AFTER_KEPT_TEXT: &str = "Result:";
const BEFORE_CODE: &str = "Check code";
/// Each place where the kept text could end costs a pass over the comment.
const MAX_ENDS_TRIED: usize = 16;

/// "52 of 80 points (19.50 / 30.00)".
pub struct Heading {
    pub points: Points,
    pub full_points: Points,
    /// The grade and the maximum. Comments without a check code do not have them.
    pub on_site: Option<(Grade, Grade)>,
}

/// A comment that we wrote, and nobody has changed.
pub struct OwnComment {
    pub heading: Heading,
    /// What a teacher had written before the first upload.
    pub kept_text: String,
}

impl Heading {
    pub fn new(points: &Points, scale: &SiteScale) -> Self {
        let on_site = Some((scale.grade(points), scale.maximum.clone()));
        Self { points: points.clone(), full_points: scale.full_points.clone(), on_site }
    }

    /// The heading that `text` begins with, and the rest.
    fn read(text: &str) -> Option<(Self, &str)> {
        let (points, rest) = text.trim_start().split_once(" of ")?;
        let (full_points, rest) = rest.split_once(" points")?;
        let on_site = || {
            let (grade, maximum) = rest.strip_prefix(" (")?.split_once(')')?.0.split_once(" / ")?;
            Some((Grade(grade.parse().ok()?), Grade(maximum.parse().ok()?)))
        };
        let [points, full_points] = [points, full_points].map(|it| it.parse().ok().map(Points));
        let full_points = full_points.filter(|full| *full != Points::default())?;
        Some((Self { points: points?, full_points, on_site: on_site() }, rest))
    }

    /// The grades that go with it. If a teacher changes the maximum, Moodle can keep the grades or
    /// scale them.
    pub(super) fn grades(&self, maximum: &Grade) -> Vec<Grade> {
        let scale = |full_points| SiteScale { full_points, maximum: maximum.clone() };
        let mut grades = vec![scale(self.full_points.clone()).grade(&self.points)];
        if let Some((grade, old_maximum)) = self.on_site.clone().filter(|it| !it.1.is_zero()) {
            grades.extend([scale(Points(old_maximum.0)).grade(&Points(grade.0.clone())), grade]);
        }
        grades
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} of {} points", self.points, self.full_points)?;
        self.on_site.iter().try_for_each(|(grade, maximum)| write!(out, " ({grade} / {maximum})"))
    }
}

/// "Check code 3fa9c1d2". `body` is the text from the heading on.
pub fn last_line(kept_text: &str, body: &str) -> String {
    let letters = |text: &str| String::from_iter(text.chars().filter(|c| c.is_alphanumeric()));
    let hash = Sha256::digest(format!("{} {}", letters(kept_text), letters(body)));
    format!("{BEFORE_CODE} {:08x}", u32::from_be_bytes([hash[0], hash[1], hash[2], hash[3]]))
}

impl OwnComment {
    /// `cell` is from the worksheet, in the row of the student who is `graded`.
    pub(super) fn read(cell: &str, graded: &Graded) -> Option<Self> {
        let read = |text: &str| Self::with_code(text).or_else(|| without_code::read(text, graded));
        read(cell).or_else(|| read(&without_html(cell)))
    }

    fn with_code(text: &str) -> Option<Self> {
        let (text, last) = text.split_at(text.rfind(BEFORE_CODE)?);
        let ends = text.match_indices(AFTER_KEPT_TEXT).take(MAX_ENDS_TRIED);
        let splits = ends.map(|(at, mark)| (&text[..at], &text[at + mark.len()..]));
        let (kept_text, body) = std::iter::once(("", text))
            .chain(splits)
            .find(|(kept_text, body)| last_line(kept_text, body) == last.trim_end())?;
        Some(Self { heading: Heading::read(body)?.0, kept_text: kept_text.trim().into() })
    }
}

/// For a worksheet that has the comment as it was uploaded.
fn without_html(html: &str) -> String {
    let text =
        String::from_iter(html.split('<').map(|it| it.split_once('>').map_or(it, |it| it.1)));
    let entities =
        [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#92;", "\\"), ("&amp;", "&")];
    entities.iter().fold(text, |text, (entity, character)| text.replace(entity, character))
}
