//! A folder of cases and its settings, which file answers which case, one case's result, and a folder
//! of best plans.

pub mod answers;
pub mod archive_kind;
#[cfg(feature = "cli")]
pub mod best_plans;
mod cases;
pub mod digest;
pub mod in_memory;
pub mod names;
pub mod record;

pub use cases::{
    Case, CaseFile, Overrides, is_instance_name, natural_order, open_suite, plan_name, plan_path,
};
