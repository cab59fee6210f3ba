//! The `seeds.txt` of heuristic contests: one unsigned 64-bit seed a line.

use crate::formats::text::decode::decode;
use crate::formats::text::numbers::{Numbers, Word};
use crate::formats::text::whole_number::normalised;
use crate::support::error::{Error, Place, Result};

pub fn read_seeds(bytes: &[u8]) -> Result<Vec<u64>> {
    let text = decode(bytes)?;
    let numbers = Numbers::new(&text);
    let mut last_end = None;
    let seed = |word: Word| {
        let before = last_end.replace(word.offset + word.text.len());
        if before.is_some_and(|end| !text[end..word.offset].contains(['\n', '\r'])) {
            return Err(numbers.unexpected(word, "one seed a line"));
        }
        let expected = || format!("a seed from 0 to {}", u64::MAX);
        normalised(word.text).parse().map_err(|_| numbers.unexpected(word, &expected()))
    };
    let seeds: Vec<u64> = numbers.clone().map(seed).collect::<Result<_>>()?;
    if seeds.is_empty() {
        return Err(
            Error::new("found the end of the file, expected a seed").at(Place::of(&text, 0))
        );
    }
    Ok(seeds)
}
