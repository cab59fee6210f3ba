//! Which file is a case's plan. A submission and a folder of best plans are read by this one rule.
//!
//! `names` says which case a file may answer. `candidate` reads the file as a plan of that case, and
//! `selection` chooses among a case's candidates.

mod candidate;
mod reason;
mod selection;

pub use candidate::{Candidate, PlanReader, Provenance};
pub use reason::{Reason, UnusedFile};
pub use selection::{Candidates, Selection};
