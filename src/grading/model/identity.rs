//! What a report calls a student or a group.

use serde::Serialize;

use crate::support::text::printable;

#[derive(Clone, Serialize)]
pub struct Identity {
    pub name: String,
    pub id: Option<String>,
}

impl Identity {
    /// "Student A (101)".
    pub fn label(&self) -> String {
        match &self.id {
            Some(id) => printable(&format!("{} ({id})", self.name)),
            None => printable(&self.name),
        }
    }
}
