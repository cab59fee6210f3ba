//! A teacher's decisions: which file is graded, a file from elsewhere, or a change of the total.
//!
//! `table` reads the rows. `assign` gives each row to its student before any class is marked, so
//! that the choice of files reaches the marking as data. [`decide_total`] comes after the marking.

mod assign;
mod in_memory;
mod students;
mod table;

use std::path::Path;

pub use self::table::COLUMNS;
use super::model::{Decision, Graded, Points, SuppliedFile};
use crate::formats::files;
use crate::support::error::{Error, Result};
use crate::support::message::Message;

pub struct Decisions {
    /// The table's name, for messages.
    pub file: String,
    rows: Vec<Row>,
    /// What may have been read otherwise than the teacher meant.
    pub cautions: Vec<Caution>,
}

struct Row {
    student: String,
    decision: Decision,
    supplied: Option<SuppliedFile>,
}

pub enum Caution {
    /// With its title.
    UnknownColumn(String),
    /// Moodle numbers groups and participants separately, and the group was taken.
    GroupOrMember { row: usize, group: String, member: String },
}

fn in_row(row: usize, error: Error) -> Error {
    Error::new(Message::from(format!("row {row}: ")) + error.message())
}

impl Decisions {
    /// An error that is about one row.
    pub(super) fn refusal(&self, row: usize, error: Error) -> Error {
        in_row(row, error).in_file(&self.file)
    }

    /// `open` finds what a row names in the column `file`.
    fn new(file: &str, bytes: &[u8], open: impl Fn(&str) -> Result<SuppliedFile>) -> Result<Self> {
        let (mut rows, cautions) = table::read(bytes).map_err(|error| error.in_file(file))?;
        for Row { decision, supplied, .. } in &mut rows {
            let opened = decision.file.as_deref().map(&open).transpose();
            *supplied = opened.map_err(|error| in_row(decision.row, error).in_file(file))?;
        }
        Ok(Self { file: file.into(), rows, cautions })
    }

    /// Reads the table at this path. The files that it names are relative to it.
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = files::read_up_to(path, super::sheet::MAX_SHEET_BYTES)?;
        let folder = path.parent().unwrap_or(path);
        let open = |name: &str| SuppliedFile::on_disk(folder, name);
        Self::new(&files::shown(path).to_string_lossy(), &bytes, open)
    }

    /// The files and folders on disk that the rows name.
    pub fn supplied_paths(&self) -> impl Iterator<Item = &Path> {
        self.rows.iter().filter_map(|row| row.supplied.as_ref()?.path())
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
