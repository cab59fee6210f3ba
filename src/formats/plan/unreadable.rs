//! What keeps a file from being a plan.

use crate::support::error::Error;
use crate::support::message::Message;

/// Why a file gave no list of districts.
pub struct Unreadable {
    pub error: Error,
    /// Otherwise it is malformed.
    pub has_wrong_length: bool,
    /// Whether it is a plan with a mistake, and not some other file.
    pub is_faulty_plan: bool,
    /// Names another column of a table that may be the plan that was meant.
    pub warning: Option<Message>,
}

impl Unreadable {
    pub(super) fn wrong_length(error: Error) -> Self {
        Self { has_wrong_length: true, is_faulty_plan: true, ..error.into() }
    }
}

impl From<Error> for Unreadable {
    fn from(error: Error) -> Self {
        Self { error, has_wrong_length: false, is_faulty_plan: false, warning: None }
    }
}
