//! The reference plans: a folder that `grade` takes as a submission.

use std::path::Path;

use crate::check::{Source, check_file};
use crate::error::{Error, Result};
use crate::formats::files;
use crate::formats::plan::{Numbering, longest_plan};
use crate::model::{Instance, Plan};
use crate::suite::plan_path;

/// The case's plan, if the folder has one. It must be valid.
pub fn read(folder: &Path, case: &str, instance: &Instance) -> Result<Option<Plan>> {
    let path = plan_path(folder, case);
    if !path.exists() {
        return Ok(None);
    }
    let bytes = files::read_up_to(&path, longest_plan(instance))?;
    let checked =
        check_file(instance, &bytes, Source { name: None, numbering: Numbering::FromOne });
    match checked.outcome {
        Ok(_) => Ok(checked.plan),
        Err(invalid) => {
            Err(Error::new(format!("no valid plan of its case: {}", invalid.summary()))
                .in_file(path)
                .with_hint("remove it, or name another folder of plans"))
        }
    }
}
