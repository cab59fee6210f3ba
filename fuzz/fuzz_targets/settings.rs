//! `disparity.toml`.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    disparity::programs::fuzzing::settings_fault(bytes)
        .inspect(|it| support::assert_fit_to_show(it));
});
