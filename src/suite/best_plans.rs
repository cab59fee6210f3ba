//! A folder of each case's best plan, which `grade` takes as a submission. `calibrate --plans` and
//! `run --plans` both keep one. Its files are the only state, so each look at a plan checks it.

use std::path::Path;

use super::plan_path;
use crate::check::{Checked, Invalid, Source, check_file};
use crate::formats::contest::write_plan;
use crate::formats::files;
use crate::formats::plan::longest_plan;
use crate::model::{Disparity, Instance, Plan};
use crate::support::error::{Error, Result};
use crate::support::message::Message;

/// What an update did for a case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gain {
    First,
    Improved,
}

/// `None` if there is no such file. Its districts count from 1, whatever a solver's do.
pub fn check(path: &Path, instance: &Instance) -> Result<Option<Checked>> {
    let bytes = path.exists().then(|| files::read_up_to(path, longest_plan(instance)));
    Ok(bytes.transpose()?.map(|bytes| check_file(instance, &bytes, Source::default())))
}

/// The case's plan, if the folder has one. It must be valid.
pub fn read(folder: &Path, case: &str, instance: &Instance) -> Result<Option<Plan>> {
    let path = plan_path(folder, case);
    match check(&path, instance)? {
        Some(Checked { outcome: Err(why), .. }) => Err(refusal(&path, &why)),
        checked => Ok(checked.and_then(|checked| checked.plan)),
    }
}

pub fn refusal(path: &Path, why: &Invalid) -> Error {
    Error::new(Message::from("no valid plan of its case: ") + why.summary())
        .in_file(path)
        .with_hint("remove it, or name another folder of plans")
}

/// Keeps a valid plan that is offered, if it is strictly better than the folder's. `make_room` must
/// move away a file that is no valid plan of the case, or else refuse.
pub fn update(
    folder: &Path,
    case: &str,
    instance: &Instance,
    offered: Option<(&Plan, Disparity)>,
    make_room: impl FnOnce(&Path, &Invalid) -> Result<()>,
) -> Result<Option<Gain>> {
    let (path, mut gain) = (plan_path(folder, case), None);
    files::update(&path, |bytes| {
        let outcome = bytes.map(|bytes| check_file(instance, &bytes, Source::default()).outcome);
        let held = match outcome.transpose() {
            Ok(held) => held.map(|balance| balance.disparity),
            Err(why) => make_room(&path, &why).map(|()| None)?,
        };
        let better = offered.filter(|&(_, offered)| held.is_none_or(|held| offered < held));
        gain = better.map(|_| if held.is_some() { Gain::Improved } else { Gain::First });
        Ok(better.map(|(plan, _)| write_plan(plan).into()))
    })?;
    Ok(gain)
}
