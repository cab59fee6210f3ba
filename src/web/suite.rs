//! Opening what is chosen under Suite, and saying what a student may have got wrong in choosing it.

use std::collections::BTreeSet;

use super::messages::Files;
use super::misplaced::{is_plan, refuse_plans, refuse_roster};
use crate::formats::suite_file;
use crate::grading::{is_archive, unpack};
use crate::score::{CaseThresholds, ThresholdSource};
use crate::suite::digest::instance_digest;
use crate::suite::in_memory::{Absent, Folder, open_instance};
use crate::suite::{Case, CaseFile};
use crate::support::error::Result;
use crate::support::message::Message;
use crate::support::text::{listed, printable};

/// What messages call the folder of loose files, whose real name a browser does not tell.
const LOOSE_FILES: &str = "suite";

/// A suite may have this list of numbers, which is no plan.
const SEEDS: &str = "seeds.txt";

pub struct Suite {
    /// That of its folder or archive.
    name: String,
    pub cases: Vec<CaseFile>,
    absent: Option<Absent>,
    /// The paths of the chosen files that hold plans.
    plans: Vec<String>,
}

impl Suite {
    pub fn open(mut files: Files) -> Result<Self> {
        files.retain(|(path, _)| !path.ends_with('/'));
        let (container, mut loose) = split(files)?;
        refuse_roster(&loose, "the maps under Suite")?;
        let all = container.iter().flat_map(|(_, files)| files).chain(&loose);
        let plans: Vec<_> = all
            .filter(|(path, bytes)| is_plan(bytes) && !path.ends_with(SEEDS))
            .map(|(path, _)| path.clone())
            .collect();

        let (name, files) = container.unwrap_or((LOOSE_FILES.into(), Vec::new()));
        loose.sort_by_key(|(path, _)| path == suite_file::NAME);
        let others = loose.partition_point(|(path, _)| path != suite_file::NAME);
        let (cases, absent) = match (&files[..], loose.split_at_mut(others)) {
            ([], ([(map, bytes)], settings)) => {
                open_instance(map, std::mem::take(bytes), settings.first().map(|it| &*it.1))?
            }
            _ => {
                let folder = Folder::new(&name, files, loose);
                if !folder.has_instances() {
                    refuse_plans(&plans)?;
                }
                folder.open()?
            }
        };
        let holds_a_plan =
            |case: &&CaseFile| case.bytes().is_ok_and(|it| is_plan(&it)) && case.load().is_err();
        let misplaced = cases.iter().filter(holds_a_plan).filter_map(|case| case.path.file_name());
        refuse_plans(&Vec::from_iter(misplaced.map(|name| name.to_string_lossy().into_owned())))?;
        Ok(Self { name, cases, absent, plans })
    }

    /// A student may check some of the maps, but a class and every saved file need them all.
    pub fn require_whole(&self) -> Result<()> {
        self.absent.as_ref().map_or(Ok(()), |absent| Err(absent.error.clone()))
    }

    /// By these the page tells another suite from this one with new thresholds or more maps.
    pub fn fingerprints(&self, cases: &[Case]) -> Vec<String> {
        cases.iter().map(|it| format!("{} {}", self.name, instance_digest(&it.instance))).collect()
    }

    pub fn absent_maps(&self) -> Option<Message> {
        let names = listed(self.absent.as_ref()?.names.iter().map(|name| printable(name)));
        let warning = format!("suite.toml has more cases, which are left out: {names}");
        Some(Message::from(warning).with_hint("add their maps under Suite"))
    }

    pub fn warnings_without_plans(&self) -> Vec<Message> {
        let plans = refuse_plans(&self.plans).err().map(|error| error.message());
        plans.into_iter().chain(self.absent_maps()).collect()
    }
}

/// Thresholds that the suite itself does not give suggest that its `suite.toml` was forgotten.
pub fn doubt_about_thresholds<'a>(
    all_thresholds: impl Iterator<Item = &'a Option<CaseThresholds>>,
) -> Option<Message> {
    let origins =
        Vec::from_iter(all_thresholds.map(|thresholds| Some(thresholds.as_ref()?.origin)));
    let doubt = if origins.contains(&Some(ThresholdSource::OfficialTable)) {
        "points come from the official table, which is meant for the contest's own maps 01 to 05"
    } else if origins.contains(&None) {
        "a map without thresholds earns no points"
    } else {
        return None;
    };
    Some(Message::from(doubt).with_hint("if your maps came with a suite.toml, add it under Suite"))
}

/// The name and the contents of the only folder or archive, and the files that lie beside it.
fn split(files: Files) -> Result<(Option<(String, Files)>, Files)> {
    let container = |(path, bytes): &(String, Vec<u8>)| match path.split_once('/') {
        Some((folder, _)) => Some(folder.to_owned()),
        None => is_archive(path, bytes).then(|| path.clone()),
    };
    let mut names = BTreeSet::from_iter(files.iter().filter_map(container));
    let Some(name) = names.pop_first().filter(|_| names.is_empty()) else {
        return Ok((None, files));
    };
    let (mut inside, mut loose) = (Vec::new(), Vec::new());
    for (path, bytes) in files {
        match path.split_once('/') {
            Some((_, below)) => inside.push((below.into(), bytes)),
            None if path == name => inside = unpack(&name, bytes)?.unwrap_or_default(),
            None => loose.push((path, bytes)),
        }
    }
    Ok((Some((name, inside)), loose))
}
