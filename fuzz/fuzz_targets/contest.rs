#![no_main]

use disparity::{Format, write_instance};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(instance) = support::read(bytes, Format::Contest) {
        let text = write_instance(&instance).unwrap();
        let again = support::read(text.as_bytes(), Format::Contest).unwrap();
        assert_eq!(write_instance(&again).unwrap(), text);
    }
});
