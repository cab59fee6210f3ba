#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    support::read(bytes, disparity::Format::NetworkX);
});
