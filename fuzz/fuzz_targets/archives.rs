//! Zips, tars and compressed files, and archives within them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| support::grade(bytes));
