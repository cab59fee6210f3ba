//! Looking for an instance on which a solver fails, making it small, and saying what it needs.
//!
//! `search` goes through the instances of a `schedule`, with one `trial` each, and records their
//! `coverage` of the contest's limits. `shrink` takes over at the first failure.

mod coverage;
mod schedule;
mod search;
mod shrink;
mod trial;

pub use coverage::{Coverage, Restriction};
pub use schedule::Schedule;
pub use search::{Finding, Search, search};
pub use shrink::{Need, Quantity, Shrunk, shrink};
pub use trial::{Failure, INSTANCE_FILE, Repeats, Tester};
