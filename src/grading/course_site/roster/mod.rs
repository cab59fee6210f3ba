//! A course site's list of students: Moodle's grading worksheet, or Canvas's gradebook.
//!
//! A roster supplies names, tells who is absent, and knows what the site needs to import grades.

mod canvas;
mod join;
mod moodle;
mod person_name;

use std::collections::{HashMap, HashSet};

pub use join::join;

pub use moodle::KNOWN_LANGUAGES;

use crate::grading::model::{Grade, GradeError, Graded, Identity, Layout, ShownGrade};
use crate::grading::sheet::{self, Sheet};
use crate::support::error::{Error, Result};
use crate::support::message::{Mention, Setting};

pub struct Roster {
    /// The file's name, for messages.
    pub file: String,
    pub rows: Vec<RosterRow>,
    /// An error here stops only the writing of grades.
    pub upload: Result<Upload>,
    /// Whether its statuses are in a language whose words for late work are not known.
    pub has_unknown_language: bool,
    site: Layout,
    assignment: Option<String>,
    /// Whether it hides the names, as Moodle does for anonymous marking.
    is_anonymous: bool,
    row_by_id: HashMap<String, usize>,
}

/// One student.
#[derive(Default, PartialEq)]
pub struct RosterRow {
    pub name: String,
    pub id: String,
    /// What else the roster calls the student: `Participant 7`, or an e-mail address.
    pub other_names: Vec<String>,
    /// The roster's own words.
    pub status: Option<String>,
    /// Whether the site must get no grade for this student, who is excused, for example.
    pub is_excluded: bool,
    /// Whether Moodle says that the student has handed something in.
    pub has_handed_in: bool,
    pub is_late: bool,
    /// Whether Moodle says that the student has handed in again since they were graded.
    pub is_resubmitted: bool,
    /// The grade and the comment that the site has now, or nothing.
    pub grade: String,
    pub comment: String,
    /// Whether Moodle may skip the row unless it is told not to, as after a grade or a mere look.
    pub may_be_skipped: bool,
    /// Whether Moodle says that the grade cannot be changed.
    pub is_locked: bool,
    /// The cells that the site needs to get back, in the order of [`Upload::copied_titles`].
    pub copied_cells: Vec<String>,
    /// The cells of the columns that could name the student's group.
    pub group_cells: Vec<String>,
}

/// The columns of the file that the site imports.
pub struct Upload {
    pub maximum: Grade,
    /// The decimals to which the site has rounded the grades in the roster.
    pub places_shown: u32,
    pub copied_titles: Vec<String>,
    pub grade_title: String,
    /// Where the grade stands among the copied columns.
    pub grade_position: usize,
    /// `None` if the site takes no comments.
    pub comment_title: Option<String>,
}

/// What a site's reader finds: each row with its line, and the upload's columns.
struct Contents {
    rows: Vec<(usize, RosterRow)>,
    upload: Result<Upload>,
    is_anonymous: bool,
    has_unknown_language: bool,
    assignment: Option<String>,
}

impl Roster {
    /// `assignment` picks a column of a gradebook.
    pub fn read(file: &str, bytes: &[u8], assignment: Option<&str>) -> Result<Self, GradeError> {
        let read = || {
            let text = sheet::decode(bytes)?;
            for mut opening in Sheet::openings(&text) {
                if let Some(header) = canvas::find_header(&opening) {
                    let sheet = Sheet::read(&text, opening.delimiter)?;
                    let contents = canvas::read(&sheet, header, assignment)?;
                    return Ok(Self::new(file, Layout::Canvas, contents)?);
                }
                moodle::restore_column_order(&mut opening);
                if let Some(header) = moodle::find_header(&opening) {
                    if assignment.is_some() {
                        let cause = "this is Moodle's worksheet, which is for one assignment";
                        let hint = Mention::Unset(Setting::Assignment);
                        return Err(Error::new(cause).with_hint(hint).into());
                    }
                    let contents = moodle::read(&text, opening.delimiter, header)?;
                    return Ok(Self::new(file, Layout::Moodle, contents)?);
                }
            }
            sheet::require_closed_quotes(&text, b',')?;
            let cause = "this is neither Moodle's grading worksheet nor Canvas's gradebook";
            let hint = "download it from the site again, and keep its columns as they are";
            Err(Error::new(cause).with_hint(hint).into())
        };
        read().map_err(|error: GradeError| error.in_file(file))
    }

    /// Whether a file that begins with these bytes is a roster.
    pub fn is_start_of_one(opening: &[u8]) -> bool {
        let is_one =
            |sheet| canvas::find_header(&sheet).or_else(|| moodle::find_header(&sheet)).is_some();
        sheet::decode(opening).is_ok_and(|text| Sheet::openings(&text).any(is_one))
    }

    fn new(file: &str, site: Layout, contents: Contents) -> Result<Self> {
        let (mut rows, mut row_by_id) = (Vec::<RosterRow>::new(), HashMap::new());
        for (line, row) in contents.rows {
            match *row_by_id.entry(row.id.clone()).or_insert(rows.len()) {
                index if index == rows.len() => rows.push(row),
                index if rows[index] == row => {}
                _ => {
                    let cause = format!("an earlier row also has the number {}", row.id);
                    return Err(sheet::error_at(line, cause).with_hint("remove one of the two"));
                }
            }
        }
        if rows.is_empty() {
            return Err(Error::new("found no student in it"));
        }
        let upload = contents.upload.map_err(|error| error.in_file(file));
        Ok(Self {
            file: file.into(),
            rows,
            upload,
            site,
            assignment: contents.assignment,
            is_anonymous: contents.is_anonymous,
            has_unknown_language: contents.has_unknown_language,
            row_by_id,
        })
    }

    pub fn site(&self) -> Layout {
        self.site
    }

    /// The title of the gradebook's column. Moodle's worksheet does not name its assignment.
    pub fn assignment(&self) -> Option<&str> {
        self.assignment.as_deref()
    }

    pub fn row_with_id(&self, id: &str) -> Option<usize> {
        self.row_by_id.get(id).copied()
    }

    /// The rows that none of these submissions has, each with its index.
    pub fn absent(&self, graded: &[Graded]) -> Vec<(usize, &RosterRow)> {
        let present: HashSet<_> = graded.iter().flat_map(|graded| &graded.roster_rows).collect();
        self.rows.iter().enumerate().filter(|(index, _)| !present.contains(index)).collect()
    }

    /// What an absent student has handed in.
    pub fn empty_submission(&self, index: usize) -> Graded {
        let row = &self.rows[index];
        Graded {
            name: row.name.clone(),
            name_in_download: row.name.clone(),
            id: Some(row.id.clone()),
            late: row.is_late,
            status: row.status.clone(),
            layout: self.site,
            roster_rows: vec![index],
            ..Graded::default()
        }
    }
}

impl RosterRow {
    pub fn shown_grade(&self) -> ShownGrade {
        ShownGrade(sheet::number(&self.grade).map(Grade))
    }

    pub fn identity(&self) -> Identity {
        Identity { name: self.name.clone(), id: Some(self.id.clone()) }
    }
}
