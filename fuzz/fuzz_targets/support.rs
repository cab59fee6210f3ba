//! What the targets hold every reader to, besides not panicking.

use std::path::Path;

use disparity::{Effort, Format, Instance, ReadOptions, SolveOptions};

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
        grade_with(archive, is_class, None);
    }
}

pub fn grade_with(archive: &[u8], is_class: bool, roster: Option<&[u8]>) {
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("../testdata/demo/suite");
    for text in disparity::programs::grade(&suite, archive, is_class, roster) {
        assert_is_inert(&text);
    }
}
