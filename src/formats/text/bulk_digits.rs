//! The fast path of number reading: ASCII digits and white space, many bytes at a time.
//!
//! Bit sets mark the digits and spaces of 64 bytes, which shows where numbers start and end. The
//! digits of a number are then combined inside one machine word (SWAR, "SIMD within a register").

use std::ops::RangeInclusive;

use crate::support::bits::set_of;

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
    let (min, span) = (*range.start(), range.end() - range.start());
    // Eight bytes are loaded from where a number starts, which may be the window's last byte.
    while let Some(window) = bytes[at..].first_chunk::<LOOKAHEAD>() {
        let (digits, spaces) = classify(window);
        let unsure = !(digits | spaces);
        let before_unsure = unsure.wrapping_sub(1) & !unsure;
        let mut starts = digits & !(digits << 1);
        let mut ends = spaces & digits << 1 & before_unsure;
        let mut consumed = 0;
        // A plan's numbers are short, and need no test one by one.
        let fifths = (1..5).fold(digits, |run, _| run & run << 1);
        let count = ends.count_ones() as usize;
        if fifths == 0 && min == 0 && span >= 9999 && count <= until - numbers.len() {
            consumed = ends.checked_ilog2().unwrap_or(0) as usize;
            numbers.extend((0..count).map(|_| {
                let (start, end) =
                    (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
                (starts, ends) = (starts & (starts - 1), ends & (ends - 1));
                convert(four_digits(word_at(window, start % WINDOW) as u32, end - start).into())
            }));
        }
        while ends != 0 && numbers.len() < until {
            let (start, end) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
            let value = eight_digits(word_at(window, start % WINDOW), end - start);
            if end - start > 8 || value.wrapping_sub(min) > span {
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

/// Replaces `numbers` with those of the line at `at`, and returns where the next line begins.
///
/// `None` leaves the line to the careful reader: it has another character or a number of more than
/// eight digits, or lies in the last bytes.
#[inline]
pub fn read_line(bytes: &[u8], mut at: usize, numbers: &mut Vec<u32>) -> Option<usize> {
    numbers.clear();
    loop {
        let window = bytes.get(at..)?.first_chunk::<10>()?;
        let word = word_at(window, 0);
        // Less its 0x30, a digit is below 16, and stays so when 6 is added.
        let values = word ^ (0x30 * EACH_BYTE);
        let others = (values | values.wrapping_add(6 * EACH_BYTE)) & (0xf0 * EACH_BYTE);
        let length = others.trailing_zeros() as usize / 8;
        if length > 0 {
            numbers.push(eight_digits(word, length) as u32);
        }
        at += length + 1;
        match window[length] {
            b' ' | b'\t' => {}
            b'\n' => return Some(at),
            b'\r' => return Some(at + usize::from(window[length + 1] == b'\n')),
            _ => return None,
        }
    }
}

#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> u64 {
    bytes[at..].first_chunk().map_or(0, |&eight| u64::from_le_bytes(eight))
}

/// One bit for each byte of the window that is a digit, and one for each that is white space.
#[inline]
fn classify(window: &[u8; LOOKAHEAD]) -> (u64, u64) {
    let is_space = |byte| (byte == b' ') | (byte == b'\n') | (byte == b'\r') | (byte == b'\t');
    (set_of(|at| window[at].is_ascii_digit()), set_of(|at| is_space(window[at])))
}

/// The value of the first `length` bytes of `word`, which are digits. Meaningless past eight.
#[inline]
fn eight_digits(word: u64, length: usize) -> u64 {
    let digits = word.wrapping_shl(64u32.wrapping_sub(8 * length as u32)) & (0x0f * EACH_BYTE);
    let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// As [`eight_digits`], in fewer steps.
#[inline]
fn four_digits(word: u32, length: usize) -> u32 {
    let digits = word.wrapping_shl(32u32.wrapping_sub(8 * length as u32)) & 0x0f0f_0f0f;
    let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff;
    pairs.wrapping_mul(100 << 16 | 1) >> 16
}
