//! The line that our comment begins with.

use std::fmt;

use crate::grading::model::{Grade, Points, SiteScale};

/// "52 of 80 points (19.50 / 30.00)".
pub struct Heading {
    pub points: Points,
    pub full_points: Points,
    /// The grade and the maximum. Comments without a check code do not have them.
    pub on_site: Option<(Grade, Grade)>,
}

impl Heading {
    pub fn new(points: &Points, scale: &SiteScale) -> Self {
        let on_site = Some((scale.grade(points), scale.maximum.clone()));
        Self { points: points.clone(), full_points: scale.full_points.clone(), on_site }
    }

    /// The heading that `text` begins with, and the rest.
    pub fn read(text: &str) -> Option<(Self, &str)> {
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
    pub fn grades(&self, maximum: &Grade) -> Vec<Grade> {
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
