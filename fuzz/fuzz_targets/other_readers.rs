//! `suite.toml`, answer files, seeds, saved runs and the strict layout.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for read in disparity::programs::OTHER_READERS {
        read(bytes).inspect(|message| support::assert_fit_to_show(message));
    }
});
