//! Finding a suite's instances, and the thresholds that go with each.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::formats::files;
use crate::formats::instance::ReadOptions;
use crate::formats::instance_file::{load_instance, parse_file};
use crate::formats::suite_file::{self, CaseSettings, SuiteFile};
use crate::model::Instance;
use crate::score::{CaseThresholds, ThresholdSource, official_thresholds};
use crate::support::error::{Error, Result};
use crate::support::text::{listed, quoted};

const INSTANCE_EXTENSIONS: [&str; 6] = ["txt", "in", "graph", "metis", "json", ""];
const NON_INSTANCE_STEMS: [&str; 5] = ["readme", "license", "licence", "makefile", "seeds"];

/// What the command line says. It comes before anything in a file.
#[derive(Clone, Default)]
pub struct Overrides {
    pub thresholds: Option<CaseThresholds>,
    pub read: ReadOptions,
}

/// A case that is not read yet.
#[derive(Clone)]
pub struct CaseFile {
    pub name: String,
    pub path: PathBuf,
    pub read: ReadOptions,
    /// The kind of instance, as `suite.toml` names it.
    pub family: Option<String>,
    thresholds: Option<CaseThresholds>,
    /// The contents of a file that is not on the disk.
    bytes: Option<Vec<u8>>,
}

/// A file of a suite's folder.
pub(super) struct File {
    pub path: PathBuf,
    /// The contents, if the file is not on the disk.
    pub bytes: Option<Vec<u8>>,
}

/// An instance, and what it is scored against.
pub struct Case {
    pub name: String,
    pub instance: Instance,
    pub thresholds: Option<CaseThresholds>,
}

impl CaseFile {
    /// One instance, with what a `suite.toml` beside it says.
    pub fn alone(path: &Path, overrides: &Overrides) -> Result<Self> {
        let folder = path.parent().filter(|_| !files::is_stdin(path));
        let settings = folder.map(suite_file::load).transpose()?.unwrap_or_default();
        Self::new(File { path: path.into(), bytes: None }, &settings, overrides)
    }

    pub(super) fn new(file: File, settings: &SuiteFile, overrides: &Overrides) -> Result<Self> {
        let File { path, bytes } = file;
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let CaseSettings { thresholds, read, family } = settings.case(&name)?;
        let read = overrides.read.clone().or(read);
        let from_suite =
            thresholds.map(|values| CaseThresholds::new(values, ThresholdSource::SuiteToml));
        let thresholds = overrides.thresholds.clone().or(from_suite);
        Ok(Self { name, path, read, family, thresholds, bytes })
    }

    pub fn load(&self) -> Result<Case> {
        match &self.bytes {
            Some(_) => self.parse(&self.bytes()?),
            None => Ok(self.with_instance(load_instance(&self.path, &self.read)?)),
        }
    }

    pub fn bytes(&self) -> Result<Cow<'_, [u8]>> {
        match &self.bytes {
            Some(bytes) => files::require_within_limit(&self.path, bytes).map(|()| bytes.into()),
            None => files::read(&self.path).map(Cow::from),
        }
    }

    pub fn parse(&self, bytes: &[u8]) -> Result<Case> {
        Ok(self.with_instance(parse_file(bytes, &self.path, &self.read)?))
    }

    fn with_instance(&self, instance: Instance) -> Case {
        let thresholds = (self.thresholds.clone())
            .or_else(|| {
                Some(CaseThresholds::new(instance.thresholds()?.clone(), ThresholdSource::LastLine))
            })
            .or_else(|| official_thresholds(&self.name));
        Case { name: self.name.clone(), instance, thresholds }
    }

    /// The files that a command reads for this case, and so must not write.
    pub fn inputs(&self) -> [PathBuf; 2] {
        [self.path.clone(), self.path.with_file_name(suite_file::NAME)]
    }
}

/// The cases of a folder in natural order. A single instance is a suite of one.
pub fn open_suite(folder: &Path, overrides: &Overrides) -> Result<Vec<CaseFile>> {
    if folder.is_file() {
        return Ok(vec![CaseFile::alone(folder, overrides)?]);
    }
    let paths: Vec<PathBuf> = std::fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .map_err(|error| Error::io("read the suite", error).in_file(folder))?;
    let files = paths.into_iter().filter(|path| !path.is_dir());
    let files = files.map(|path| File { path, bytes: None }).collect();
    let settings = suite_file::load(folder)?;
    let cases = cases_among(folder, files, &settings, overrides)?;
    require_named_cases(folder, &cases, &settings)?;
    Ok(cases)
}

/// The cases among the files that are directly in `folder`, in natural order.
pub(super) fn cases_among(
    folder: &Path,
    files: Vec<File>,
    settings: &SuiteFile,
    overrides: &Overrides,
) -> Result<Vec<CaseFile>> {
    let instances = files.into_iter().filter(File::is_instance);
    let mut cases: Vec<_> =
        instances.map(|file| CaseFile::new(file, settings, overrides)).collect::<Result<_>>()?;
    cases.sort_by(|a, b| natural_order(&a.name, &b.name).then_with(|| a.path.cmp(&b.path)));

    if cases.is_empty() {
        let error = Error::new("found no instance in this folder").in_file(folder);
        return Err(error.with_hint("a suite holds files that end in .txt, .in, .graph or .json"));
    }
    // Plans are matched whatever their letter case, so names must differ by more than that.
    if let Some([one, other]) =
        cases.array_windows().find(|[a, b]| a.name.to_lowercase() == b.name.to_lowercase())
    {
        let cause =
            format!("this and {} are both case {}", other.path.display(), quoted(&one.name));
        return Err(Error::new(cause).in_file(&one.path));
    }
    Ok(cases)
}

pub(super) fn require_named_cases(
    folder: &Path,
    cases: &[CaseFile],
    settings: &SuiteFile,
) -> Result<()> {
    let names: HashSet<_> = cases.iter().map(|case| case.name.as_str()).collect();
    if let Some(unknown) = settings.required_cases().find(|name| !names.contains(name)) {
        return Err(Error::new(format!("the suite has no case {}", quoted(unknown)))
            .with_hint(format!("its cases are {}", listed(cases.iter().map(|case| &case.name))))
            .in_file(folder.join(suite_file::NAME)));
    }
    Ok(())
}

/// 2 comes before 10, and letter case matters last.
pub fn natural_order(a: &str, b: &str) -> std::cmp::Ordering {
    fn key(name: &str) -> impl Iterator<Item = (u8, usize, Vec<u8>)> {
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| {
            if !run[0].is_ascii_digit() {
                return (run[0].to_ascii_lowercase(), 0, Vec::new());
            }
            let digits: Vec<u8> = run.iter().copied().skip_while(|&digit| digit == b'0').collect();
            (b'0', digits.len(), digits)
        })
    }
    key(a).cmp(key(b)).then_with(|| a.to_lowercase().cmp(&b.to_lowercase())).then_with(|| a.cmp(b))
}

/// Whether a suite takes a file of this name for a case.
pub fn is_instance_name(path: &Path) -> bool {
    let lower = |part: Option<&OsStr>| part.unwrap_or_default().to_string_lossy().to_lowercase();
    let (stem, extension) = (lower(path.file_stem()), lower(path.extension()));
    INSTANCE_EXTENSIONS.contains(&&*extension)
        && !NON_INSTANCE_STEMS.contains(&&*stem)
        && !stem.starts_with('.')
}

impl File {
    pub(super) fn is_instance(&self) -> bool {
        let is_json = self.path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
        is_instance_name(&self.path) && !(is_json && self.is_saved_run())
    }

    /// A run that was saved into its suite is JSON, but no graph.
    fn is_saved_run(&self) -> bool {
        const OPENING: usize = 32;
        let opening = match &self.bytes {
            Some(bytes) => bytes.iter().take(OPENING + 1).copied().collect(),
            None => files::read_up_to(&self.path, OPENING as u64).unwrap_or_default(),
        };
        opening
            .strip_prefix(b"{")
            .is_some_and(|rest| rest.trim_ascii_start().starts_with(b"\"format\""))
    }
}

/// Where a folder of plans holds the plan of a case.
pub fn plan_path(folder: &Path, case_name: &str) -> PathBuf {
    folder.join(plan_name(case_name))
}

pub fn plan_name(case_name: &str) -> String {
    format!("{case_name}.out")
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_sort_by_value_whatever_their_zeros() {
        let mut names = ["b", "10", "A10", "009", "2", "a2", "01", "1"];
        names.sort_by(|a, b| super::natural_order(a, b));
        assert_eq!(names, ["01", "1", "2", "009", "10", "a2", "A10", "b"]);
    }
}
