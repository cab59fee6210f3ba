//! The checker beside the tests' naive flood, on any painting of any small grid.

#![no_main]

#[path = "../../tests/properties/naive.rs"]
mod naive;

use naive::{Map, checked};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [width, districts, paint @ ..] = bytes else { return };
    let width = 1 + usize::from(width % 16);
    let blocks = paint.len().min(256) / width * width;
    if blocks == 0 {
        return;
    }
    let map = Map {
        rows: Vec::from_iter(0..blocks).chunks(width).map(Vec::from).collect(),
        voters: paint[..blocks].iter().map(|&byte| u64::from(byte >> 3)).collect(),
        districts: (1 + u32::from(districts % 6)).min(blocks as u32),
    };
    let plan: Vec<u32> = paint[..blocks].iter().map(|&byte| u32::from(byte % 8)).collect();
    let instance = map.instance();
    assert_eq!(checked(&instance, &plan), Map::of(&instance).judge(&plan));
});
