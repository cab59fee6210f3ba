//! Sets of up to 64 things as one machine word.

use wide::u8x16;

/// The set of the indices that pass `test`. Written so that the compiler tests many at once.
#[inline(always)]
pub fn set_of(test: impl Fn(usize) -> bool) -> u64 {
    let mut flags = [0; 64];
    for (index, flag) in flags.iter_mut().enumerate() {
        *flag = if test(index) { u8::MAX } else { 0 };
    }
    let sixteens = flags.as_chunks().0.iter().map(|&sixteen| u8x16::from(sixteen).to_bitmask());
    sixteens.rfold(0, |set, sixteen| set << 16 | u64::from(sixteen))
}

/// The members in rising order.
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
