//! The fast path of number reading: ASCII digits and white space, many bytes at a time.

use std::ops::RangeInclusive;

use crate::bits::set_of;

const WINDOW: usize = 64;
/// Nothing is read from the last bytes of a text, which are fewer than this.
pub const LOOKAHEAD: usize = WINDOW + 8;
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// Appends numbers of up to eight digits from `bytes[at..]` until `numbers` holds `until`, and
/// returns the offset after the last. `at` must not lie inside a word.
///
/// It stops early at whatever it is not sure of (another character, a longer number, a value out
/// of `range`, the last bytes) and leaves that to the careful reader, so it never reports an error.
pub fn read<T>(
    bytes: &[u8],
    mut at: usize,
    range: &RangeInclusive<u64>,
    until: usize,
    numbers: &mut Vec<T>,
    convert: impl Fn(u64) -> T,
) -> usize {
    let (least, span) = (*range.start(), range.end() - range.start());
    // Eight bytes are loaded from where a number starts, which may be the window's last byte.
    while let Some(window) = bytes[at..].first_chunk::<LOOKAHEAD>() {
        let (digits, spaces) = classify(window);
        let unsure = !(digits | spaces);
        let before_unsure = unsure.wrapping_sub(1) & !unsure;
        let mut starts = digits & !(digits << 1);
        let mut ends = spaces & digits << 1 & before_unsure;
        let mut consumed = 0;
        while ends != 0 && numbers.len() < until {
            let (start, end) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
            let value = eight_digits(word_at(window, start % WINDOW), end - start);
            if end - start > 8 || value.wrapping_sub(least) > span {
                return at + consumed;
            }
            numbers.push(convert(value));
            consumed = end;
            starts &= starts - 1;
            ends &= ends - 1;
        }
        if consumed == 0 {
            break;
        }
        at += consumed;
    }
    at
}

fn word_at(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(std::array::from_fn(|byte| bytes[at + byte]))
}

/// One bit for each byte of the window that is a digit, and one for each that is white space.
fn classify(window: &[u8; LOOKAHEAD]) -> (u64, u64) {
    let is_space = |byte| (byte == b' ') | (byte == b'\n') | (byte == b'\r') | (byte == b'\t');
    (set_of(|at| window[at].is_ascii_digit()), set_of(|at| is_space(window[at])))
}

/// The value of the first `length` bytes of `word`, which are digits. Meaningless past eight.
fn eight_digits(word: u64, length: usize) -> u64 {
    let digits = word.wrapping_shl(64u32.wrapping_sub(8 * length as u32)) & (0x0f * EACH_BYTE);
    let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}
