//! `suite.toml` and its editing, answer files, seeds, saved runs, the strict layout, and plans in
//! node fields.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for read in disparity::programs::fuzzing::OTHER_READERS {
        read(bytes).inspect(|message| support::assert_fit_to_show(message));
    }
});
