#![no_main]

use std::sync::LazyLock;

use disparity::{Format, Instance};

static INSTANCE: LazyLock<Instance> = LazyLock::new(|| {
    support::read(include_bytes!("../../testdata/graphs/adjacency.json"), Format::NetworkX).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| support::check_plan(&INSTANCE, bytes));
