//! Looking for an instance on which a solver fails, making it small, and telling what it needs.

mod coverage;
mod schedule;
mod search;
mod shrink;
mod trial;

pub use coverage::{Coverage, Obstacle};
pub use schedule::Schedule;
pub use search::{Finding, Search, search};
pub use shrink::{Need, Quantity, Shrunk, shrink};
pub use trial::{Failure, Repeats, Tester};
