//! The guard to which every command declares what it reads and writes, before it does any work.

use std::collections::HashSet;
use std::path::{Path, PathBuf, is_separator};

use crate::formats::files::{self, resolve};
use crate::suite::{CaseFile, is_instance_name};
use crate::support::error::{Error, Result};

/// Refuses each output that would destroy an input or an earlier output, or change the suite.
/// All its paths are resolved.
#[derive(Default)]
pub struct Guard {
    inputs: HashSet<PathBuf>,
    suite_folder: Option<PathBuf>,
    files: HashSet<PathBuf>,
    /// The folders that are outputs, and all that lead to an output.
    folders: HashSet<PathBuf>,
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
        paths.into_iter().try_for_each(|path| self.file(path.as_ref(), is_instance_name))
    }

    /// As [`Self::files`], for our own JSON with a `format` key, which a suite knows is no graph.
    pub fn stored_json(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<()> {
        let is_json =
            |path: &Path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
        let is_instance = |path: &Path| is_instance_name(path) && !is_json(path);
        paths.into_iter().try_for_each(|path| self.file(path.as_ref(), is_instance))
    }

    /// A folder that the command will write into.
    pub fn folder(&mut self, path: &Path) -> Result<()> {
        let claimed = target_of(path).and_then(|target| self.claim_folder(&target));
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

    fn file(&mut self, path: &Path, is_instance: impl Fn(&Path) -> bool) -> Result<()> {
        files::require_no_input(path, &self.inputs)?;
        self.claim_file(path, is_instance).map_err(|error| error.in_file(path))
    }

    fn claim_file(&mut self, path: &Path, is_instance: impl Fn(&Path) -> bool) -> Result<()> {
        let target = target_of(path)?;
        if target.is_dir() || path.to_string_lossy().ends_with(is_separator) {
            return Err(Error::new("this is a folder, expected the name of a file to write"));
        }
        let folder = target.parent().unwrap_or(&target);
        if self.suite_folder.as_deref() == Some(folder) && is_instance(&target) {
            return Err(Error::new("this file would become a case of the suite")
                .with_hint("write it outside the suite's folder"));
        }
        self.claim_folder(folder)?;
        if self.folders.contains(&target) {
            return Err(Error::new("another output needs this name for a folder"));
        }
        if !self.files.insert(target) {
            return Err(Error::new("two outputs would be written to this one file"));
        }
        Ok(())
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

/// Commands look at what a path holds before they replace it, so the path must show what it holds.
fn target_of(path: &Path) -> Result<PathBuf> {
    let target = resolve(path);
    if target.exists() && !path.exists() {
        return Err(Error::new("this leads through a missing folder to something that exists")
            .with_hint(format!("if you mean {}, name it directly", target.display())));
    }
    Ok(target)
}
