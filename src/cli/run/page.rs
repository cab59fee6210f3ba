//! Finding the plans that the page of a run draws.

use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::check::{Source, check_file};
use crate::cli::check::check_path;
use crate::formats::files;
use crate::formats::plan::Numbering;
use crate::harness::report::Findings;
use crate::harness::report::html::{self, Maps};
use crate::report::svg::{self, Shown};
use crate::suite::{CaseFile, plan_path};
use crate::support::error::{Error, Result};

/// The solvers' plans wait on disk, since only a few of them will be drawn.
pub struct Page<'a> {
    path: &'a Path,
    pub new_plans: PathBuf,
    pub old_plans: PathBuf,
    _scratch: TempDir,
}

impl<'a> Page<'a> {
    pub fn new(path: &'a Path, keep: Option<&Path>) -> Result<Self> {
        let scratch =
            tempfile::tempdir().map_err(|error| Error::io("make a temporary folder", error))?;
        let new_plans = keep.map_or(scratch.path().join("new"), PathBuf::from);
        Ok(Self { path, new_plans, old_plans: scratch.path().join("old"), _scratch: scratch })
    }

    pub fn write(
        &self,
        findings: Findings,
        cases: &[CaseFile],
        numbering: Numbering,
    ) -> Result<()> {
        let baseline = findings.comparison.map(|found| found.old.by_name()).unwrap_or_default();
        let draw = |name: &str| {
            let instance = &cases.iter().find(|case| case.name == name)?.load().ok()?.instance;
            let kept =
                |folder| check_path(instance, &plan_path(folder, name), numbering).ok()?.plan;
            // A saved plan is drawn only if it has the D that is shown beside it.
            let saved = || {
                let entry = baseline.get(name)?;
                let checked =
                    check_file(instance, entry.plan.as_ref()?.as_bytes(), Source::default());
                checked.plan.filter(|_| {
                    checked.outcome.ok().map(|found| found.disparity) == entry.result.disparity()
                })
            };
            let drawer = svg::Drawer::new(instance);
            let [old, new] = [kept(&self.old_plans).or_else(saved), kept(&self.new_plans)]
                .map(|plan| Some(drawer.picture(Some(Shown { plan: &plan?, numbering }), &[])));
            Some(Maps { old, new })
        };
        files::write(self.path, html::run(findings, &draw))
    }
}
