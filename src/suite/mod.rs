//! A folder of cases, its settings, and one case's result.

mod cases;
pub mod digest;
#[cfg(any(target_family = "wasm", test))]
pub mod in_memory;
pub mod record;

pub use cases::{
    CaseFile, Overrides, Task, is_instance_name, natural_order, open_suite, plan_name, plan_path,
};
