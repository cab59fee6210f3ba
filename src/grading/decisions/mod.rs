//! A teacher's decisions: which file is graded, a file from elsewhere, or a change of the total.
//!
//! `table` reads the rows. `assign` gives each row to its student before any class is marked, so
//! that the choice of files reaches the marking as data. [`decide_total`] comes after the marking.

mod assign;
mod in_memory;
mod students;
mod table;

use std::path::Path;

pub use self::in_memory::is_table_of_decisions;
pub use self::table::COLUMNS;
use self::table::{DecisionTable, Row};
use super::course_site::roster::Roster;
use super::model::{GradeError, Graded, Points, Rubric, SuppliedFile};
use super::sheet::{MAX_SHEET_BYTES, in_row};
use crate::formats::files;
use crate::support::error::{Error, Result};

pub struct Decisions {
    /// The table's name, for messages.
    pub file: String,
    /// The titles of the columns that are not read.
    pub unknown_columns: Vec<String>,
    rows: Vec<Row>,
    /// Each row that cannot be followed, and why. They are all reported at once.
    refusals: Vec<(usize, Error)>,
}

impl Decisions {
    /// Reads the table at this path. The files that it names are relative to it.
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = files::read_up_to(path, MAX_SHEET_BYTES)?;
        let folder = path.parent().unwrap_or(path);
        let open = |name: &str| SuppliedFile::on_disk(folder, name);
        Self::new(&files::shown(path).to_string_lossy(), &bytes, open)
    }

    /// The table is one of these files, and the others are those that it names.
    pub fn from_files(files: Vec<(String, Vec<u8>)>) -> Result<Self> {
        let files = in_memory::Files::new(files)?;
        let (name, bytes) = files.table();
        Self::new(name, bytes, |written| files.open(written))
    }

    /// `open` finds what a row names in the column `file`.
    fn new(file: &str, bytes: &[u8], open: impl Fn(&str) -> Result<SuppliedFile>) -> Result<Self> {
        let DecisionTable { rows, unknown_columns } =
            table::read(bytes).map_err(|it| it.in_file(file))?;
        let with_file = |row: Row| {
            Ok(Row { supplied: row.decision.file.as_deref().map(&open).transpose()?, ..row })
        };
        let (mut good, mut refusals) = (Vec::new(), Vec::new());
        for (number, row) in rows {
            match row.and_then(with_file) {
                Ok(row) => good.push(row),
                Err(error) => refusals.push((number, error)),
            }
        }
        Ok(Self { file: file.into(), unknown_columns, rows: good, refusals })
    }

    /// The files and folders on disk that the rows name.
    pub fn supplied_paths(&self) -> impl Iterator<Item = &Path> {
        self.rows.iter().filter_map(|row| row.supplied.as_ref()?.path())
    }

    /// Gives each row to its student. An absent student who gets a grade is added to `graded`.
    pub(super) fn assign(
        &mut self,
        graded: &mut Vec<Graded>,
        roster: Option<&Roster>,
        rubric: &Rubric,
    ) {
        self.refusals.extend(assign::assign(
            std::mem::take(&mut self.rows),
            graded,
            roster,
            rubric,
        ));
    }

    pub(super) fn has_bad_rows(&self) -> bool {
        !self.refusals.is_empty()
    }

    /// `unmet` has the rows that the marking could not follow.
    pub(super) fn require_good_rows(
        &mut self,
        unmet: Vec<(usize, Error)>,
    ) -> Result<(), GradeError> {
        self.refusals.extend(unmet);
        self.refusals.sort_by_key(|(row, _)| *row);
        let errors = self.refusals.drain(..).map(|(row, it)| in_row(row, it).in_file(&self.file));
        let mut errors = Vec::from_iter(errors);
        match errors.len() {
            0 => Ok(()),
            1 => Err(errors.remove(0).into()),
            _ => Err(GradeError::Rows(errors)),
        }
    }
}

/// Applies the student's rows in their order.
pub fn decide_total(graded: &mut Graded, full_points: &Points) {
    let Some(mut total) = graded.total_points.map(Points::from) else { return };
    for decision in &mut graded.decisions {
        let Some(change) = &decision.change else { continue };
        let changed = change.apply(&total).min(full_points.clone());
        decision.totals = Some((std::mem::replace(&mut total, changed.clone()), changed));
    }
    graded.final_points = Some(total);
}
