//! What the targets hold every reader to, besides not panicking.

use std::path::Path;

use disparity::programs::fuzzing::{self, Class};
use disparity::{Effort, Format, Instance, ReadOptions, SolveOptions};

pub const PLAN: &[u8] = include_bytes!("../../testdata/demo/submissions/careful/hamlet.txt");

pub fn assert_fit_to_show(message: &str) {
    assert!(message.len() < 20_000, "{message}");
    assert_is_inert(message);
}

fn assert_is_inert(message: &str) {
    assert!(message.chars().all(|c| c == '\n' || !c.is_control()), "{message:?}");
}

/// Whatever is accepted as an instance has a valid plan.
pub fn read(bytes: &[u8], format: Format) -> Option<Instance> {
    let mut options = ReadOptions::default();
    options.format = Some(format);
    options.districts = (format != Format::Contest).then_some(2);
    options.voters_field = Some("voters".into());
    let read = disparity::read_instance(bytes, &options);
    let instance = read.inspect_err(|error| assert_fit_to_show(&error.to_string())).ok()?;
    let mut options = SolveOptions::default();
    options.effort = Effort::Iterations(1);
    // Some maps just below 21 provinces take a second to prove, which would starve the fuzzer.
    if !(13..=20).contains(&instance.provinces()) {
        disparity::solve(&instance, &options).unwrap();
    }
    Some(instance)
}

pub fn check_plan(instance: &Instance, bytes: &[u8]) {
    match disparity::check_output(instance, bytes) {
        Ok(found) => assert!(found.max_voters() <= instance.voters().iter().sum()),
        Err(invalid) => assert_fit_to_show(&invalid.to_string()),
    }
}

/// Grades an archive against the demo's suite, as one submission and as a class.
pub fn grade(archive: &[u8]) {
    for is_class in [false, true] {
        grade_class(Class { archive, is_class, ..Class::default() });
    }
}

pub fn grade_class(class: Class) {
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("../testdata/demo/suite");
    for text in fuzzing::grade(&suite, class) {
        assert_is_inert(&text);
    }
}

/// A tar in which each file holds a plan for the demo's case `hamlet`.
pub fn download(names: &[&str]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for name in names {
        let mut header = tar::Header::new_gnu();
        header.set_size(PLAN.len() as u64);
        tar.append_data(&mut header, name, PLAN).unwrap();
    }
    tar.into_inner().unwrap()
}
