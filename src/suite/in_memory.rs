//! Opening a suite whose files are in memory, as the page gets them from a browser.

use std::path::{Path, PathBuf};

use super::cases::{CaseFile, File, Overrides, cases_among};
use crate::error::Result;
use crate::formats::suite_file::{self, SuiteFile};

/// One instance as a suite of one, whatever its extension.
pub fn open_instance(name: &str, bytes: Vec<u8>) -> Result<Vec<CaseFile>> {
    let file = File { path: name.into(), bytes: Some(bytes) };
    Ok(vec![CaseFile::new(file, &SuiteFile::default(), &Overrides::default())?])
}

/// The cases of the folder or archive `name`, given the path within it and the bytes of each file.
///
/// Folders that are wrapped around the suite, as in most zips, are passed through.
pub fn open_folder(name: &str, files: Vec<(String, Vec<u8>)>) -> Result<Vec<CaseFile>> {
    let root = Path::new(name);
    let file = |(path, bytes)| File { path: root.join(path), bytes: Some(bytes) };
    let mut files: Vec<File> = files.into_iter().map(file).collect();
    let folder = folder_of_instances(&files).unwrap_or_else(|| root.into());
    files.retain(|file| file.path.parent() == Some(&folder));

    let settings_path = folder.join(suite_file::NAME);
    let settings = files.iter().find(|file| file.path == settings_path);
    let settings = match settings.and_then(|file| file.bytes.as_ref()) {
        Some(bytes) => suite_file::parse(&settings_path, bytes)?,
        None => SuiteFile::default(),
    };
    cases_among(&folder, files, &settings, &Overrides::default())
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

    fn open(files: &[(&str, &str)]) -> Result<Vec<CaseFile>> {
        let owned = files.iter().map(|&(path, text)| (path.into(), text.into()));
        open_folder("suite.zip", owned.collect())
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
        let tasks = cases.unwrap().into_iter().map(|case| case.load().unwrap());
        let found: Vec<_> = tasks.map(|task| (task.name, task.scale.is_some())).collect();
        assert_eq!(found, [("2".into(), true), ("10".into(), false)]);
    }

    #[test]
    fn neither_of_two_suites_side_by_side_is_chosen() {
        let error = open(&[("a/1.txt", INSTANCE), ("b/c/1.txt", INSTANCE)]).err().unwrap();
        assert_eq!(&*error.headline(), "suite.zip: found no instance in this folder");
    }

    #[test]
    fn a_lone_instance_may_have_any_extension_and_its_errors_name_it() {
        let cases = open_instance("map.dat", b"2 3 4 x".into()).unwrap();
        let error = cases[0].load().err().unwrap();
        assert!(error.headline().starts_with("map.dat, line 1, column 7: "), "{error}");
    }
}
