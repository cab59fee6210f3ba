//! What keeps a file from being a plan.

use crate::error::Error;

/// Why a file gave no list of districts.
pub enum Unreadable {
    Malformed(Error),
    WrongLength(Error),
}

impl From<Error> for Unreadable {
    fn from(error: Error) -> Self {
        Self::Malformed(error)
    }
}
