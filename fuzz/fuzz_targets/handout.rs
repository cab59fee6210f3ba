//! The students' copy of any instance is the same instance.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some([original, copy]) = disparity::programs::fuzzing::original_and_handout(bytes) else {
        return;
    };
    assert_eq!((original.voters(), original.districts()), (copy.voters(), copy.districts()));
    for province in 0..original.provinces() {
        assert!(original.neighbours(province).eq(copy.neighbours(province)));
    }
});
