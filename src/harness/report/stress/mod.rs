//! The outcome of a stress test.

mod coverage;
mod failure;

pub use coverage::no_failure;
pub use failure::{flaky, shrunk};
