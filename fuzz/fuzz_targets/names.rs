//! Code pages, the course sites' names and the matching of files to cases: a file for each line.

#![no_main]

use support::PLAN;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut tar = tar::Builder::new(Vec::new());
    for name in bytes.split(|&byte| byte == b'\n').take(32) {
        let mut header = tar::Header::new_gnu();
        // Not `set_path`, which refuses what is worth trying.
        header.as_old_mut().name.iter_mut().zip(name).for_each(|(slot, &byte)| *slot = byte);
        header.set_size(PLAN.len() as u64);
        header.set_cksum();
        tar.append(&header, PLAN).unwrap();
    }
    support::grade(&tar.into_inner().unwrap());
});
