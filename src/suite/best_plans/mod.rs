//! A folder of each case's best plan, which `grade` takes as a submission. So it is read by the same
//! rule, and is changed only in ways that leave `grade` one plan for each case.
//!
//! Its files are the only state, so each look at a plan checks it. Their districts count from 1,
//! whatever a solver's do.

mod changes;
mod folder;
mod listing;
mod reading;

pub use changes::{Gain, Warn};
pub use folder::PlanFolder;
pub use listing::archive_warning;
