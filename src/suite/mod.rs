//! A folder of cases, its settings, and one case's result.

mod cases;
pub mod digest;
#[cfg(any(target_family = "wasm", test))]
pub mod in_memory;
pub mod record;

pub use cases::{CaseFile, Task, natural_order, plan_name};
#[cfg(feature = "cli")]
pub use cases::{Overrides, is_instance_name, open_suite, plan_path};
