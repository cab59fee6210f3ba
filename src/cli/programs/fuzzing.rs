//! The private parsers, for the fuzz targets. Each function gives the text that a user would see.

use std::path::Path;
use std::sync::{Arc, OnceLock};

pub use crate::cli::settings_fault;
use crate::contest::handout::Handout;
use crate::formats::contest::{answer, seeds, strict};
use crate::formats::suite_file;
use crate::grading::report::{csv, notices, upload};
use crate::grading::{Decisions, GradeError, Grading, Input, Options, Roster, Rubric};
use crate::harness::running::saved_run::Run;
use crate::suite::{Overrides, open_suite};
use crate::support::message::for_command;
use crate::{ReadOptions, Thresholds};

type Reader = fn(&[u8]) -> Option<String>;

pub const OTHER_READERS: [Reader; 7] = [
    |bytes| Some(suite_file::read(bytes).err()?.to_string()),
    |bytes| Some(answer::read_answer(bytes).err()?.to_string()),
    |bytes| Some(seeds::read_seeds(bytes).err()?.to_string()),
    |bytes| Some(Run::read(bytes).err()?.to_string()),
    |bytes| Some(strict::validate(bytes, &Default::default(), true).err()?.to_string()),
    plan_in_a_node_field,
    edited_suite_file,
];

fn graph_options() -> ReadOptions {
    ReadOptions {
        districts: Some(2),
        voters_field: Some("voters".into()),
        district_field: Some("district".into()),
        round_voters: Some(true),
        ..Default::default()
    }
}

fn plan_in_a_node_field(bytes: &[u8]) -> Option<String> {
    let checked = crate::read_instance(bytes, &graph_options())
        .and_then(|instance| crate::check::check_field(&instance, Default::default()));
    match checked {
        Ok(checked) => Some(checked.outcome.err()?.to_string()),
        Err(error) => Some(error.to_string()),
    }
}

fn edited_suite_file(bytes: &[u8]) -> Option<String> {
    suite_file::read(bytes).ok()?;
    let (file, thresholds) =
        (tempfile::NamedTempFile::new().ok()?, Thresholds::new("1", "2").ok()?);
    std::fs::write(&file, bytes).ok()?;
    Some(
        crate::contest::calibrate::write_thresholds(file.path(), &[("a", &thresholds)])
            .err()?
            .to_string(),
    )
}

/// The instance in these bytes, and the one that is read from the students' copy of it.
pub fn original_and_handout(bytes: &[u8]) -> Option<[crate::Instance; 2]> {
    let read = graph_options();
    let original = crate::read_instance(bytes, &read).ok()?;
    let folder = tempfile::tempdir().ok()?;
    std::fs::write(folder.path().join("a.txt"), bytes).ok()?;
    let suite =
        open_suite(folder.path(), &Overrides { thresholds: None, read: read.clone() }).ok()?;
    let (_, copy) = &Handout::new(&suite).unwrap().files[0];
    Some([original, crate::read_instance(copy, &read).unwrap()])
}

/// What a teacher gives to `disparity grade` besides the suite.
#[derive(Clone, Copy, Default)]
pub struct Class<'a> {
    pub archive: &'a [u8],
    pub is_class: bool,
    pub roster: Option<&'a [u8]>,
    /// Its rows may supply the archive, as `e.zip`.
    pub decisions: Option<&'a [u8]>,
}

/// The suite is read once, and must be the same in every call.
pub fn grade(suite: &Path, class: Class) -> Vec<String> {
    let grading = match grading(suite, class) {
        Ok(grading) => grading,
        Err(error) => return vec![error.message().line(for_command)],
    };
    let mut texts = vec![csv::grading(&grading)];
    // The file itself is for the site, and repeats some of the roster's cells exactly.
    texts.extend(upload::grades_file(&grading).err().map(|error| error.to_string()));
    texts.extend(grading.ranking.iter().map(|graded| graded.label()));
    for notice in &grading.notices {
        texts.push(notices::with_students(notice).line(for_command));
        texts.push(notices::with_files(notice));
    }
    texts
}

fn grading(suite: &Path, class: Class) -> Result<Grading, GradeError> {
    static RUBRIC: OnceLock<Arc<Rubric>> = OnceLock::new();
    let rubric = RUBRIC.get_or_init(|| {
        let suite = open_suite(suite, &Default::default()).unwrap();
        Rubric::new(&suite, Default::default()).unwrap().into()
    });
    let input = Input::Archive("download".into(), Arc::new(class.archive.into()));
    let roster = class.roster.map(|bytes| Roster::read("roster.csv", bytes, None)).transpose()?;
    let decisions = class.decisions.map(|table| {
        Decisions::from_files(vec![
            ("d.csv".into(), table.into()),
            ("e.zip".into(), class.archive.into()),
        ])
    });
    let decisions = decisions.transpose()?;
    let options = Options { is_class: class.is_class, roster, decisions, ..Options::default() };
    Grading::new(Arc::clone(rubric), &[input], options, &drop)
}
