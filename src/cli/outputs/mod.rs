//! The guard to which every command declares what it reads and writes, before it does any work.

mod contents;

use std::collections::HashSet;
use std::path::{Path, PathBuf, is_separator};

use super::settings;
use crate::formats::files::{self, resolve};
use crate::formats::suite_file;
use crate::suite::{CaseFile, is_instance_name};
use crate::support::error::{Error, Result};

/// Refuses each output that cannot be written, or that would destroy an input, an earlier output,
/// an instance or a plan, or change the suite. All its paths are resolved.
#[derive(Default)]
pub struct Guard {
    inputs: HashSet<PathBuf>,
    suite_folder: Option<PathBuf>,
    files: HashSet<PathBuf>,
    /// The folders that are outputs, and all that lead to an output.
    folders: HashSet<PathBuf>,
    writable_folders: HashSet<PathBuf>,
}

/// What a command writes to a file, where that changes the rules.
#[derive(Clone, Copy, PartialEq)]
enum Output {
    Report,
    StoredJson,
    Plan,
    JudgeReply,
}

impl Guard {
    /// For a command that reads this suite.
    pub fn of_suite(path: &Path, cases: &[CaseFile]) -> Self {
        let guard = Self { suite_folder: path.is_dir().then(|| resolve(path)), ..Self::default() };
        guard.reading(cases.iter().flat_map(CaseFile::inputs))
    }

    /// Adds files or folders that the command reads.
    pub fn reading(mut self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.inputs.extend(inputs.into_iter().map(|input| resolve(input.as_ref())));
        self
    }

    /// Files that the command will write.
    pub fn files(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<()> {
        self.claim_each(paths, Output::Report)
    }

    /// As [`Self::files`], for our own JSON with a `format` key, which a suite knows is no graph.
    pub fn stored_json(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<()> {
        self.claim_each(paths, Output::StoredJson)
    }

    /// As [`Self::files`], for plans, which may take the place of other plans.
    pub fn plans(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<()> {
        self.claim_each(paths, Output::Plan)
    }

    /// As [`Self::files`], for those that are written in place: a judge may allow no other file there.
    pub fn judge_replies(&mut self, paths: &[PathBuf]) -> Result<()> {
        self.claim_each(paths, Output::JudgeReply)
    }

    /// An input that the command will change on purpose.
    pub fn edited(&mut self, path: &Path) -> Result<()> {
        let target = resolve(path);
        let writable = files::require_replaceable(&target)
            .and_then(|()| self.require_writable_folder(target.parent().unwrap_or(&target)));
        writable.map_err(|error| error.in_file(path))
    }

    /// A folder that the command will write into.
    pub fn folder(&mut self, path: &Path) -> Result<()> {
        let claimed = target_of(path).and_then(|target| {
            self.claim_folder(&target)?;
            self.require_writable_folder(&target)
        });
        claimed.map_err(|error| error.in_file(path))
    }

    /// As [`Self::folder`], for one that must be new or empty.
    pub fn empty_folder(&mut self, path: &Path) -> Result<()> {
        files::require_empty_folder(path)?;
        self.folder(path)
    }

    /// An output may not lie in a folder that is an input, where a later run would read it.
    pub fn require_outside_inputs(&self, path: &Path) -> Result<()> {
        let target = resolve(path);
        let Some(input) = target.ancestors().find(|it| self.inputs.contains(*it)) else {
            return Ok(());
        };
        let shown = input.strip_prefix(resolve(Path::new("."))).ok();
        let shown = shown.filter(|shown| *shown != Path::new("")).unwrap_or(input);
        Err(Error::new(format!("this lies within the input {}", shown.display()))
            .with_hint("name a folder outside it")
            .in_file(path))
    }

    fn claim_each(
        &mut self,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
        output: Output,
    ) -> Result<()> {
        let mut claim = |path: &Path| self.claim(path, output).map_err(|error| error.in_file(path));
        paths.into_iter().try_for_each(|path| claim(path.as_ref()))
    }

    fn claim(&mut self, path: &Path, output: Output) -> Result<()> {
        self.require_no_input(&resolve(path))?;
        let target = target_of(path)?;
        if target.is_dir() || path.to_string_lossy().ends_with(is_separator) {
            return Err(Error::new("this is a folder, expected the name of a file to write"));
        }
        let folder = target.parent().unwrap_or(&target);
        let is_json = target.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
        let is_case = is_instance_name(&target) && !(is_json && output == Output::StoredJson);
        if is_case && self.suite_folder.as_deref() == Some(folder) {
            return Err(Error::new("this file would become a case of the suite")
                .with_hint("write it outside the suite's folder"));
        }
        self.claim_folder(folder)?;
        if self.folders.contains(&target) {
            return Err(Error::new("another output needs this name for a folder"));
        }
        // A terminal or a pipe loses nothing, but a stream may be redirected to a file.
        let is_stream = files::is_stream(path);
        if !self.files.insert(target.clone()) && (!is_stream || target.is_file()) {
            return Err(Error::new("two outputs would be written to this one file"));
        }
        if is_stream {
            return Ok(());
        }
        require_no_users_work(&target, output)?;
        files::require_replaceable(&target)?;
        if output == Output::JudgeReply { Ok(()) } else { self.require_writable_folder(folder) }
    }

    fn require_no_input(&self, target: &Path) -> Result<()> {
        let is_input = match target.metadata() {
            Ok(found) => found.is_file() && target.ancestors().any(|it| self.inputs.contains(it)),
            Err(_) => self.inputs.contains(target),
        };
        if is_input {
            return Err(Error::new("this file is an input of the command, and is not overwritten"));
        }
        Ok(())
    }

    fn require_writable_folder(&mut self, folder: &Path) -> Result<()> {
        let is_new = self.writable_folders.insert(folder.into());
        if is_new { files::require_writable_folder(folder) } else { Ok(()) }
    }

    fn claim_folder(&mut self, folder: &Path) -> Result<()> {
        for folder in folder.ancestors() {
            if !self.folders.insert(folder.into()) {
                break;
            }
            if self.files.contains(folder) {
                return Err(Error::new("another output is a file where this needs a folder"));
            }
            if folder.exists() && !folder.is_dir() {
                return Err(Error::new(format!(
                    "cannot write it: {} is no folder",
                    folder.display()
                )));
            }
        }
        Ok(())
    }
}

/// Instances, plans and settings are kept also from a command that does not read them.
fn require_no_users_work(target: &Path, output: Output) -> Result<()> {
    if [suite_file::NAME, settings::NAME].iter().any(|name| target.ends_with(name)) {
        return Err(Error::new("this is the name of a file of settings, and not for an output"));
    }
    let held = match output {
        Output::Plan => contents::is_instance(target).then_some("an instance"),
        _ => contents::is_instance_or_plan(target).then_some("an instance or a plan"),
    };
    let Some(held) = held else { return Ok(()) };
    Err(Error::new(format!("this file seems to hold {held}, and is not overwritten"))
        .with_hint("name another file, or remove this one first"))
}

/// Commands look at what a path holds before they replace it, so the path must show what it holds.
fn target_of(path: &Path) -> Result<PathBuf> {
    let target = resolve(path);
    if target.exists() && !path.exists() {
        return Err(Error::new("this leads through a missing folder to something that exists")
            .with_hint(format!("if you mean {}, name it directly", target.display())));
    }
    Ok(target)
}
