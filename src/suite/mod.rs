//! A folder of cases, its settings, and one case's result.

mod cases;
pub mod digest;
pub mod record;

pub use cases::{CaseFile, Overrides, Task, natural_order, open_suite, plan_path};
