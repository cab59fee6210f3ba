//! Where `--save` puts a run: in one file, or in a new file of a folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf, is_separator};

use crate::cli::console;
use crate::cli::outputs::Guard;
use crate::formats::{files, json};
use crate::harness::running::saved_run::Run;
use crate::support::error::{Error, Result};
use crate::support::text::{counted, printable};

const MAX_LABEL_CHARS: usize = 60;

/// A run of only some of a suite's cases.
pub struct Part<'a> {
    pub names: HashSet<&'a str>,
    pub is_shard: bool,
    pub filter: &'a [String],
}

impl Part<'_> {
    fn is_less_than(&self, saved: &Run) -> bool {
        // Shards of one division differ in size, and may still take turns in one file.
        if self.is_shard && saved.shard.is_some() && self.filter == saved.setup.filter {
            return false;
        }
        saved.cases.len() > self.names.len()
            || saved.is_whole() && saved.results().any(|case| !self.names.contains(&*case.name))
    }
}

fn is_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(is_separator)
}

/// An interrupted run is saved beside the file that a whole one would be.
fn partial_path(path: &Path) -> PathBuf {
    path.with_added_extension("partial")
}

pub fn declare(path: &Path, guard: &mut Guard) -> Result<()> {
    if is_folder(path) {
        return guard.folder(path);
    }
    guard.stored_json([path])?;
    guard.files([partial_path(path)])
}

pub fn require_no_fuller_run(path: &Path, part: &Part) -> Result<()> {
    let saved = path.is_file().then(|| Run::load(path).ok()).flatten();
    let Some(saved) = saved.filter(|saved| part.is_less_than(saved)) else { return Ok(()) };
    let cause = format!(
        "this holds a run of {}, which a partial run of {} must not replace",
        counted(saved.cases.len(), "case"),
        part.names.len()
    );
    Err(Error::new(cause).in_file(path).with_hint("save to another file, or remove this one first"))
}

/// `commit` goes into the name of a new file.
pub fn save(run: &Run, path: &Path, commit: Option<&str>) -> Result<()> {
    let marked = |path: PathBuf| if run.interrupted { partial_path(&path) } else { path };
    let written = if is_folder(path) {
        let stem = file_stem(run, commit);
        let others = (2..).map(|number| format!("{stem}_{number}"));
        let paths =
            [stem.clone()].into_iter().chain(others).map(|stem| marked(path.join(stem + ".json")));
        save_as_new(run, paths)?
    } else {
        let path = marked(path.into());
        run.save(&path)?;
        path
    };
    if written != path {
        let what = if run.interrupted { "the partial run" } else { "the run" };
        console::note(&format!("{what} is in {}", printable(&written.to_string_lossy())));
    }
    Ok(())
}

/// "2013-06-22T09-30-00_3fa9c1d", which sorts by time and is a legal name on every system.
fn file_stem(run: &Run, commit: Option<&str>) -> String {
    let date = run.setup.date.as_ref().and_then(|date| date.get(..19));
    let shard =
        run.shard.as_ref().map(|it| format!("shard-{}-of-{}", it.shard.index, it.shard.count));
    let safe = |part: &str| {
        let letters = part.chars().take(MAX_LABEL_CHARS);
        String::from_iter(letters.map(|c| if c.is_ascii_alphanumeric() { c } else { '-' }))
    };
    let parts = [date.or(Some("run")), commit, shard.as_deref()];
    Vec::from_iter(parts.into_iter().flatten().map(safe)).join("_")
}

/// Takes the first of the paths that is free, even if other runs save at the same moment.
fn save_as_new(run: &Run, paths: impl Iterator<Item = PathBuf>) -> Result<PathBuf> {
    for path in paths.filter(|path| path.symlink_metadata().is_err()) {
        let mut is_free = false;
        files::update(&path, |earlier| {
            is_free = earlier.is_none();
            Ok(is_free.then(|| json::write(run).into()))
        })?;
        if is_free {
            return Ok(path);
        }
    }
    Err(Error::new("found no free name for the run"))
}
