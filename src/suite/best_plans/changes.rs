//! Changing the files of one case. Only a better plan overwrites a plan; all else is moved aside.

use std::fs;
use std::path::{Path, PathBuf};

use super::reading::{FilesOfCase, best_of, check, read};
use crate::check::{Checked, Source, check_file};
use crate::formats::contest::write_plan;
use crate::formats::files;
use crate::formats::plan::Numbering;
use crate::model::{Disparity, Plan};
use crate::suite::Case;
use crate::suite::answers::{Reason, Selection};
use crate::support::error::{Error, Result};
use crate::support::message::Message;

/// What an update did for a case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gain {
    First,
    Improved,
}

/// Is told of each backup that is made.
pub type Warn<'a> = &'a (dyn Fn(Message) + Sync);

/// The valid plan that `grade` takes.
struct HeldPlan<'a> {
    path: &'a Path,
    disparity: Disparity,
    /// The files with the same plan under as exact a name. They would contradict a better plan.
    copies: Vec<&'a Path>,
}

impl FilesOfCase {
    pub fn review(&self, case: &Case, warn: Warn) -> Result<Option<Gain>> {
        if !self.names.values().map(|it| &it.path).chain(&self.backups).any(|it| it.exists()) {
            return Ok(None);
        }
        let graded = self.graded_plans(case)?;
        for file in graded.iter().filter(|file| file.is_own) {
            require_writable(&file.path).map_err(|error| error.in_file(&file.path))?;
        }
        // The graded file may not be the case's own, and then a worse plan must not come before it.
        let best = best_of(graded.iter().map(|file| &file.path).chain(&self.backups), case);
        self.update(case, best.as_ref().map(|best| (&best.plan, best.disparity)), warn)
    }

    pub fn update(
        &self,
        case: &Case,
        offered: Option<(&Plan, Disparity)>,
        warn: Warn,
    ) -> Result<Option<Gain>> {
        let mut gain = None;
        // Whatever the case's files are called, every run takes its turn at this one path.
        files::update(&self.usual_path, |_| {
            match (self.settle(case, warn)?, offered) {
                (None, Some((plan, _))) => {
                    files::write(self.free_path(), write_plan(plan))?;
                    gain = Some(Gain::First);
                }
                (Some(held), Some((plan, disparity))) if disparity < held.disparity => {
                    held.replace(plan, warn)?;
                    gain = Some(Gain::Improved);
                }
                _ => {}
            }
            Ok(None)
        })?;
        Ok(gain)
    }

    /// Moves files aside until `grade` would take a valid plan, or none is left.
    fn settle(&self, case: &Case, warn: Warn) -> Result<Option<HeldPlan<'_>>> {
        loop {
            let (selection, set_aside) = self.select(case, |file| file.is_own)?;
            match selection {
                Selection::Unclear(plans) => {
                    let paths = Vec::from_iter(plans.iter().map(|it| &self.names[&it.0].path));
                    let kept = best_of(paths.clone(), case).map_or(paths[0], |best| best.path);
                    let mut others = paths.into_iter().filter(|&path| path != kept);
                    others.try_for_each(|path| move_second_plan(path, kept, warn))?;
                }
                Selection::One(chosen) if chosen.is_a_plan() => {
                    let path = &self.names[&chosen.path].path;
                    let Ok(balance) = chosen.checked.outcome else {
                        self.require_numbering_from_one(path, case)?;
                        move_if_invalid(path, case, warn)?;
                        continue;
                    };
                    let copies = (set_aside.iter())
                        .filter(|other| matches!(other.reason, Reason::SamePlanAs(_)))
                        .map(|other| &self.names[&other.file])
                        .filter(|other| other.closeness == chosen.closeness);
                    let copies = copies.map(|other| &*other.path).collect();
                    return Ok(Some(HeldPlan { path, disparity: balance.disparity, copies }));
                }
                // A log or a copy of the instance may stay, unless it has the name that a plan needs.
                _ => return move_if_invalid(&self.usual_path, case, warn).map(|()| None),
            }
        }
    }

    /// A user's plan from METIS is not invalid, but it cannot be compared with the others here.
    fn require_numbering_from_one(&self, path: &Path, case: &Case) -> Result<()> {
        let source = Source { name: None, numbering: Numbering::FromZero };
        let is_valid = |bytes: Vec<u8>| check_file(&case.instance, &bytes, source).outcome.is_ok();
        let is_graph = case.instance.grid().is_none();
        if is_graph && path != self.usual_path && read(path, case)?.is_some_and(is_valid) {
            return Err(Error::new(
                "this plan counts districts from 0, but best plans count from 1",
            )
            .with_hint("add 1 to each number, or move it out of the folder")
            .in_file(path));
        }
        Ok(())
    }

    /// The name of a plan that was moved aside, or else `CASE.out`.
    fn free_path(&self) -> &Path {
        let mut own = self.names.values().filter(|it| it.is_own).map(|it| &it.path);
        own.find(|&path| *path != self.usual_path && is_free(path)).unwrap_or(&self.usual_path)
    }
}

impl HeldPlan<'_> {
    fn replace(&self, plan: &Plan, warn: Warn) -> Result<()> {
        self.copies.iter().try_for_each(|copy| move_second_plan(copy, self.path, warn))?;
        // A table may have other columns, which the list that replaces it lacks.
        let old = files::read(self.path)?;
        if !old.iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace()) {
            let backup = backup_path(self.path);
            files::write(&backup, old)?;
            let (path, backup) = (self.path.display(), backup.display());
            let note =
                format!("{path} is more than a list of numbers, so it was copied to {backup}");
            warn(Message::from(note).printable());
        }
        files::write(self.path, write_plan(plan))
    }
}

fn require_writable(path: &Path) -> Result<()> {
    let target = files::resolve(path);
    files::require_replaceable(&target)?;
    files::require_writable_folder(target.parent().unwrap_or(&target))
}

fn move_if_invalid(path: &Path, case: &Case, warn: Warn) -> Result<()> {
    if let Some(Checked { outcome: Err(why), .. }) = check(path, case)? {
        warn((move_aside(path, "no valid plan of its case")? + ": " + why.summary()).printable());
    }
    Ok(())
}

fn move_second_plan(path: &Path, kept: &Path, warn: Warn) -> Result<()> {
    warn(move_aside(path, &format!("a second plan beside {}", kept.display()))?.printable());
    Ok(())
}

/// Says what was done, and `what` the file is.
fn move_aside(path: &Path, what: &str) -> Result<Message> {
    let backup = backup_path(path);
    fs::rename(path, &backup).map_err(|error| Error::io("move it aside", error).in_file(path))?;
    Ok(format!("{} is {what}, and was moved to {}", path.display(), backup.display()).into())
}

/// An earlier backup is never overwritten.
fn backup_path(path: &Path) -> PathBuf {
    let numbered = |number: u64| path.with_added_extension(format!("{number}.bak"));
    (1..).map(numbered).find(|backup| is_free(backup)).unwrap_or_default()
}

fn is_free(path: &Path) -> bool {
    path.symlink_metadata().is_err()
}
