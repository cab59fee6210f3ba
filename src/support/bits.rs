//! Bit sets: sets of the numbers 0 to 63, each in one machine word.

/// The set of the indices that pass `test`. Written so that the compiler tests many at once.
#[inline(always)]
pub fn set_of(test: impl Fn(usize) -> bool) -> u64 {
    /// Multiplying by this moves the lowest bit of each of eight bytes into the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; 64];
    for (index, flag) in flags.iter_mut().enumerate() {
        *flag = u8::from(test(index));
    }
    let eights = flags.as_chunks().0.iter();
    eights.rfold(0, |set, &eight| set << 8 | u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56)
}

/// The members in rising order.
#[inline]
pub fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        // The remainder changes nothing, but spares the callers their bounds checks.
        let member = set.trailing_zeros() as usize % 64;
        (set != 0).then(|| {
            set &= set - 1;
            member
        })
    })
}
