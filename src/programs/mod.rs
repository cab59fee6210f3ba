//! The entry points of this package's own binaries and fuzz targets. Not for use by others.

use std::process::ExitCode;

use crate::cli;
use crate::judge::Protocol;

pub fn disparity() -> ExitCode {
    cli::main()
}

pub fn cms() -> ExitCode {
    cli::judge_main(Protocol::Cms)
}

pub fn testlib() -> ExitCode {
    cli::judge_main(Protocol::Testlib)
}

pub fn lemon() -> ExitCode {
    cli::judge_main(Protocol::Lemon)
}

/// The readers that the library does not export. Each gives its error's text, if any.
#[cfg(fuzzing)]
pub const OTHER_READERS: [fn(&[u8]) -> Option<String>; 7] = {
    use crate::formats::contest::{answer, seeds};
    use crate::formats::{instance, suite_file};
    [
        |bytes| Some(suite_file::read(bytes).err()?.to_string()),
        |bytes| Some(answer::read_answer(bytes).err()?.to_string()),
        |bytes| Some(seeds::read_seeds(bytes).err()?.to_string()),
        |bytes| Some(crate::running::saved_run::Run::read(bytes).err()?.to_string()),
        |bytes| Some(instance::validate(bytes, &Default::default(), true).err()?.to_string()),
        plan_in_a_node_field,
        edited_suite_file,
    ]
};

#[cfg(fuzzing)]
fn plan_in_a_node_field(bytes: &[u8]) -> Option<String> {
    let options = crate::ReadOptions {
        districts: Some(2),
        voters_field: Some("voters".into()),
        district_field: Some("district".into()),
        round_voters: Some(true),
        ..Default::default()
    };
    let checked = crate::read_instance(bytes, &options)
        .and_then(|instance| crate::check::check_field(&instance, Default::default()));
    match checked {
        Ok(checked) => Some(checked.outcome.err()?.to_string()),
        Err(error) => Some(error.to_string()),
    }
}

#[cfg(fuzzing)]
fn edited_suite_file(bytes: &[u8]) -> Option<String> {
    crate::formats::suite_file::read(bytes).ok()?;
    let (file, thresholds) =
        (tempfile::NamedTempFile::new().ok()?, crate::Thresholds::new("1", "2").ok()?);
    std::fs::write(&file, bytes).ok()?;
    Some(crate::calibrate::write_thresholds(file.path(), &[("a", &thresholds)]).err()?.to_string())
}

/// Grades an archive as `disparity grade` does, and gives all that it would print or write as text.
#[cfg(fuzzing)]
pub fn grade(
    suite: &std::path::Path,
    archive: &[u8],
    is_class: bool,
    roster: Option<&[u8]>,
) -> Vec<String> {
    use crate::grading::{Grading, Input, Options, Roster, Rubric};
    use crate::report::grading::{csv, upload, warnings};
    let suite = crate::suite::open_suite(suite, &Default::default()).unwrap();
    let rubric = Rubric::new(&suite, Default::default()).unwrap();
    let input = Input::Archive("download".into(), archive.to_vec().into());
    let roster = roster.map(|bytes| Roster::read("roster.csv", bytes, None)).transpose();
    let grading = roster.and_then(|roster| {
        Grading::new(rubric.into(), &[input], Options { layout: None, is_class, roster }, &drop)
    });
    let grading = match grading {
        Ok(grading) => grading,
        Err(error) => return vec![error.message().to_string()],
    };
    let mut texts = vec![csv::grading(&grading)];
    texts.extend(upload::grades_file(&grading).err().map(|error| error.to_string()));
    texts.extend(grading.ranking.iter().map(|graded| graded.label()));
    [texts, warnings::of_grading(&grading), warnings::of_grades_file(&grading)].concat()
}
