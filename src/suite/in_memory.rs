//! Opening a suite whose files are in memory, as the page gets them from a browser.

use std::path::{Path, PathBuf};

use super::cases::{CaseFile, File, Overrides, cases_among, require_named_cases};
use crate::formats::suite_file::{self, SuiteFile};
use crate::support::error::{Error, Result};

/// One instance as a suite of one, whatever its name. `settings` is the `suite.toml` beside it.
pub fn open_instance(
    name: &str,
    bytes: Vec<u8>,
    settings: Option<&[u8]>,
) -> Result<(Vec<CaseFile>, Option<Absent>)> {
    let settings = parse_settings(Path::new(suite_file::NAME), settings)?;
    let file = File { path: name.into(), bytes: Some(bytes) };
    let cases = vec![CaseFile::new(file, &settings, &Overrides::default())?];
    let absent = Absent::find(Path::new(""), &cases, &settings);
    Ok((cases, absent))
}

fn parse_settings(path: &Path, bytes: Option<&[u8]>) -> Result<SuiteFile> {
    bytes.map_or(Ok(SuiteFile::default()), |bytes| suite_file::parse(path, bytes))
}

/// The files that are directly in a suite's folder.
pub struct Folder {
    path: PathBuf,
    files: Vec<File>,
}

/// The cases of `suite.toml` that have no instance, and the error that this is on the disk.
pub struct Absent {
    pub names: Vec<String>,
    pub error: Error,
}

impl Absent {
    fn find(folder: &Path, cases: &[CaseFile], settings: &SuiteFile) -> Option<Self> {
        let error = require_named_cases(folder, cases, settings).err()?;
        let is_absent = |name: &&str| cases.iter().all(|case| case.name != *name);
        let names = settings.required_cases().filter(is_absent).map(String::from).collect();
        Some(Self { names, error })
    }
}

impl Folder {
    /// `files` has the path within the folder or archive `name` and the bytes of each file. Folders
    /// that are wrapped around the suite, as in most zips, are passed through. The `added` files
    /// join the suite, in place of any of the same name.
    pub fn new(name: &str, files: Vec<(String, Vec<u8>)>, added: Vec<(String, Vec<u8>)>) -> Self {
        let within = |folder: &Path, files: Vec<(String, Vec<u8>)>| {
            let file = |(path, bytes)| File { path: folder.join(path), bytes: Some(bytes) };
            Vec::from_iter(files.into_iter().map(file))
        };
        let mut files = within(Path::new(name), files);
        let path = folder_of_instances(&files).unwrap_or_else(|| name.into());
        let added = within(&path, added);
        files.retain(|file| added.iter().all(|new| new.path != file.path));
        files.extend(added);
        files.retain(|file| file.path.parent() == Some(&path));
        Self { path, files }
    }

    pub fn has_instances(&self) -> bool {
        self.files.iter().any(File::is_instance)
    }

    pub fn open(self) -> Result<(Vec<CaseFile>, Option<Absent>)> {
        let settings_path = self.path.join(suite_file::NAME);
        let settings = self.files.iter().find(|file| file.path == settings_path);
        let settings = parse_settings(&settings_path, settings.and_then(|it| it.bytes.as_deref()))?;
        let cases = cases_among(&self.path, self.files, &settings, &Overrides::default())?;
        let absent = Absent::find(&self.path, &cases, &settings);
        Ok((cases, absent))
    }
}

/// The folder that has an instance directly in it, and all other instances in it or below it.
fn folder_of_instances(files: &[File]) -> Option<PathBuf> {
    let instances = files.iter().filter(|file| file.is_instance());
    let mut folders = instances.filter_map(|file| file.path.parent());
    let outermost = folders.clone().min_by_key(|folder| folder.components().count())?;
    folders.all(|folder| folder.starts_with(outermost)).then(|| outermost.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    const INSTANCE: &str = "2 3 4 3\n1 1 1\n2 3 4\n3\n5\n7\n10\n";

    fn folder(files: &[(&str, &str)], added: &[(&str, &str)]) -> Folder {
        let [files, added] = [files, added]
            .map(|files| files.iter().map(|&(path, text)| (path.into(), text.into())).collect());
        Folder::new("suite.zip", files, added)
    }

    fn open(files: &[(&str, &str)]) -> Result<Vec<CaseFile>> {
        Ok(folder(files, &[]).open()?.0)
    }

    fn headline(error: &Error) -> String {
        error.to_string().lines().take(1).collect()
    }

    #[test]
    fn an_added_file_replaces_the_one_in_a_wrapped_suite() {
        let files = [("week 1/2.txt", INSTANCE), ("week 1/suite.toml", "broken")];
        let added = [("suite.toml", "[cases.2]\nx = 1.5\ny = 3\n")];
        let (cases, _) = folder(&files, &added).open().unwrap();
        assert!(cases[0].load().unwrap().thresholds.is_some());
    }

    #[test]
    fn a_part_of_a_suite_opens_and_knows_what_it_lacks() {
        let files = [("a.txt", INSTANCE), ("suite.toml", "[cases.c]\nx = 1.5\ny = 3\n")];
        let Absent { names, error } = folder(&files, &[]).open().unwrap().1.unwrap();
        assert_eq!(names, ["c"]);
        assert_eq!(headline(&error), "suite.zip/suite.toml: the suite has no case \"c\"");
    }

    #[test]
    fn a_wrapped_suite_has_its_own_cases_and_thresholds() {
        let cases = open(&[
            ("README.txt", "Read me."),
            ("week 1/10.txt", INSTANCE),
            ("week 1/2.txt", INSTANCE),
            ("week 1/run.json", "{\n  \"format\": 1"),
            ("week 1/plans/3.txt", "1\n2\n1\n3\n"),
            ("week 1/suite.toml", "[cases.2]\nx = 1.5\ny = 3\n"),
        ]);
        let cases = cases.unwrap().into_iter().map(|case| case.load().unwrap());
        let found: Vec<_> = cases.map(|case| (case.name, case.thresholds.is_some())).collect();
        assert_eq!(found, [("2".into(), true), ("10".into(), false)]);
    }

    #[test]
    fn neither_of_two_suites_side_by_side_is_chosen() {
        let files = [("a/1.txt", INSTANCE), ("b/c/1.txt", INSTANCE)];
        assert!(!folder(&files, &[]).has_instances());
        let error = open(&files).err().unwrap();
        assert_eq!(headline(&error), "suite.zip: found no instance in this folder");
    }

    #[test]
    fn a_lone_instance_may_have_any_extension_and_its_errors_name_it() {
        let (cases, _) = open_instance("map.dat", b"2 3 4 x".into(), None).unwrap();
        let error = cases[0].load().err().unwrap();
        assert!(error.to_string().starts_with("map.dat, line 1, column 7: "), "{error}");
    }
}
