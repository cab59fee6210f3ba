//! A complete problem package in the Kattis legacy format, which problemtools and DOMjudge read.

mod case;
mod statement;

use std::fs;
use std::path::Path;

pub use case::PackedCase;

use crate::contest::handout::statement::{SAMPLE, SAMPLE_THRESHOLDS};
use crate::formats::contest::{write_plan, write_without_thresholds};
use crate::formats::files;
use crate::formats::instance::{ReadOptions, read_instance};
use crate::model::Thresholds;
use crate::score::{CaseThresholds, FULL_POINTS, ThresholdSource};
use crate::suite::digest::{instance_digest, names_digest};
use crate::support::error::{Error, Result};

/// Kattis's tools end a solution after this many seconds while they work out the time limit.
pub const LONGEST_TIME_LIMIT: u64 = 300;

/// Kattis's tools take the folder's name for the problem's, and allow only these characters.
pub fn is_problem_name(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
}

/// Writes the package whole or not at all. `program` is copied in as both validators.
pub fn export(cases: &[PackedCase], folder: &Path, program: &Path, seconds: u64) -> Result<()> {
    files::write_folder(folder, |draft| {
        write_cases(cases, draft)?;
        write_validator(&draft.join("input_validators/disparity"), "kattis-input", program)?;
        write_validator(&draft.join("output_validators/disparity"), "kattis", program)?;
        files::write(
            &draft.join("problem.yaml"),
            include_str!("problem.yaml").replace("UUID", &uuid(cases)),
        )?;
        files::write(&draft.join("problem_statement/problem.en.tex"), statement::latex(cases))?;
        write_time_limit(seconds, draft)
    })
}

/// DOMjudge reads the limit from a file. Kattis rounds up the time of the slowest accepted solution,
/// and this format has no other way to tell it, so our solution takes just under the limit.
fn write_time_limit(seconds: u64, package: &Path) -> Result<()> {
    files::write(&package.join(".timelimit"), format!("{seconds}\n"))?;
    let solution = include_str!("flood.cpp").replace("TIME_LIMIT", &seconds.to_string());
    files::write(&package.join("submissions/accepted/flood.cpp"), solution)
}

/// Each case is a group of its own, because flags, and so thresholds, belong to groups.
fn write_cases(cases: &[PackedCase], package: &Path) -> Result<()> {
    let [x, y] = SAMPLE_THRESHOLDS;
    let thresholds = CaseThresholds::new(Thresholds::new(x, y)?, ThresholdSource::Flags);
    let instance = read_instance(SAMPLE.as_bytes(), &ReadOptions::default())?;
    let sample = PackedCase::answered("sample".into(), instance, thresholds, None)?;
    write_case(&sample, &package.join("data/sample"))?;
    for (number, case) in (1..).zip(cases) {
        let width = cases.len().to_string().len();
        write_case(case, &package.join(format!("data/secret/group{number:0width$}")))?;
    }
    let whole = |grader_flags| scoring(cases.len(), grader_flags);
    files::write(&package.join("data/testdata.yaml"), whole("ignore_sample"))?;
    files::write(&package.join("data/secret/testdata.yaml"), whole("sum accept_if_any_accepted"))
}

/// The settings of a group that holds this many cases.
fn scoring(cases: usize, grader_flags: &str) -> String {
    let most = cases * FULL_POINTS as usize;
    format!("on_reject: continue\ngrader_flags: {grader_flags}\nrange: 0 {most}\n")
}

fn write_case(case: &PackedCase, group: &Path) -> Result<()> {
    let allowed = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
    let name: String = case.name.chars().map(allowed).collect();
    let name = Some(name.trim_matches('_')).filter(|name| !name.is_empty()).unwrap_or("case");
    files::write(
        &group.join(format!("{name}.in")),
        write_without_thresholds(&case.instance).unwrap_or_default(),
    )?;
    files::write(&group.join(format!("{name}.ans")), write_plan(&case.answer))?;
    let CaseThresholds { values: thresholds, y_is_assumed, .. } = &case.thresholds;
    let note =
        if *y_is_assumed { format!("# {}\n", CaseThresholds::ASSUMPTION) } else { String::new() };
    let flags =
        format!("output_validator_flags: \"--x {} --y {}\"\n", thresholds.x(), thresholds.y());
    files::write(&group.join("testdata.yaml"), note + &flags + &scoring(1, "sum"))
}

fn write_validator(folder: &Path, protocol: &str, program: &Path) -> Result<()> {
    // Archives often lose the permission to execute, so `build` gives it back.
    let build = "#!/bin/sh\nchmod +x run disparity\n";
    let run = format!("#!/bin/sh\nexec \"$(dirname \"$0\")/disparity\" judge {protocol} \"$@\"\n");
    let copy = folder.join("disparity");
    files::write(&folder.join("build"), build)?;
    files::write(&folder.join("run"), run)?;
    let executable =
        fs::copy(program, &copy).and_then(|_| fs::metadata(&copy)).map(|found| found.permissions());
    executable
        .and_then(|mode| {
            ["build", "run"]
                .iter()
                .try_for_each(|script| fs::set_permissions(folder.join(script), mode.clone()))
        })
        .map_err(|error| Error::io("copy it into the package", error).in_file(program))
}

/// A custom (version 8) UUID that stays the same for the same cases.
fn uuid(cases: &[PackedCase]) -> String {
    let digests: Vec<String> = cases.iter().map(|case| instance_digest(&case.instance)).collect();
    let hex = names_digest(digests.iter().map(String::as_str));
    format!("{}-{}-8{}-8{}-{}", &hex[..8], &hex[8..12], &hex[12..15], &hex[15..18], &hex[18..30])
}
