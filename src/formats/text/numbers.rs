//! The careful reader of a list of integers. It knows every separator, and names the place of a
//! mistake. Plain stretches are left to the fast path in `bulk_digits`.

use std::ops::RangeInclusive;

use super::bulk_digits;
use super::decode::lines;
use super::whole_number::{Refusal, is_group_mark, is_invisible, whole_number};
use crate::support::error::{Error, Place, Result};
use crate::support::text::quoted;

/// What a comma, or another group mark, means between two digits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Marks {
    Separate,
    Join,
    /// A CSV file quotes the cells that hold a comma.
    JoinInQuotes,
}

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub offset: usize,
}

#[derive(Clone)]
pub struct Numbers<'a> {
    text: &'a str,
    at: usize,
    end: usize,
    marks: Marks,
    in_quotes: bool,
    split_at_a_mark: bool,
}

impl<'a> Numbers<'a> {
    pub fn new(text: &'a str) -> Self {
        // Excel's own first line, such as "sep=;".
        let declares_separator =
            text.starts_with("sep=") && matches!(text.as_bytes().get(5), Some(b'\r' | b'\n'));
        Self::within(text, if declares_separator { 5 } else { 0 }, text.len())
    }

    /// Reads `text[start..end]`, and names places in the whole of `text`.
    pub fn within(text: &'a str, start: usize, end: usize) -> Self {
        Self {
            text,
            at: start,
            end,
            marks: Marks::Separate,
            in_quotes: false,
            split_at_a_mark: false,
        }
    }

    /// If `1,234` has been read as two numbers, a reader from the start that takes it as one.
    /// Only the count of numbers that the file should hold can tell which is meant.
    pub fn other_reading(&self) -> Option<Self> {
        self.split_at_a_mark.then(|| {
            let has_quotes = self.text.contains('"');
            let marks = if has_quotes { Marks::JoinInQuotes } else { Marks::Join };
            Self { marks, ..Self::new(self.text) }
        })
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    /// Room for `count` numbers, but for no more than the rest of the text can hold.
    pub fn room_for<T>(&self, count: usize) -> Vec<T> {
        Vec::with_capacity(count.min((self.end - self.at) / 2 + 1))
    }

    /// See [`bulk_digits::read`].
    pub fn read_in_bulk<T>(
        &mut self,
        range: &RangeInclusive<u64>,
        until: usize,
        numbers: &mut Vec<T>,
        convert: impl Fn(u64) -> T,
    ) {
        let bytes = &self.text.as_bytes()[..self.end];
        if bytes.get(self.at).is_some_and(u8::is_ascii_whitespace) {
            self.at = bulk_digits::read(bytes, self.at, range, until, numbers, convert);
        }
    }

    /// The next number, which must lie in `range`. `what` names it in an error.
    pub fn one(&mut self, range: &RangeInclusive<u64>, what: impl Fn() -> String) -> Result<u64> {
        let expected = || format!("{}, from {} to {}", what(), range.start(), range.end());
        let last_end = self.at;
        let Some(word) = self.next() else {
            let end = if self.end == self.text.len() { "file" } else { "line" };
            let cause = format!("found the end of the {end}, expected {}", expected());
            return Err(Error::new(cause).at(Place::of(self.text, last_end)));
        };
        match whole_number(word.text, *range.end()).map(u64::try_from) {
            Ok(Ok(value)) if range.contains(&value) => Ok(value),
            Ok(_) => Err(self.unexpected(word, &expected())),
            Err(refusal) => Err(self.refused(word, refusal, &expected())),
        }
    }

    /// The next `count` numbers. `what` names one by its index.
    pub fn many<T>(
        &mut self,
        count: usize,
        range: &RangeInclusive<u64>,
        convert: impl Fn(u64) -> T,
        what: impl Fn(usize) -> String,
    ) -> Result<Vec<T>> {
        let mut numbers = self.room_for(count);
        loop {
            self.read_in_bulk(range, count, &mut numbers, &convert);
            let index = numbers.len();
            if index == count {
                return Ok(numbers);
            }
            numbers.push(convert(self.one(range, || what(index))?));
        }
    }

    pub fn unexpected(&self, word: Word, expected: &str) -> Error {
        Error::new(format!("found {}, expected {expected}", quoted(word.text)))
            .at(Place::of(self.text, word.offset))
    }

    pub fn refused(&self, word: Word, refusal: Refusal, expected: &str) -> Error {
        let hint = refusal.hint().or(match word.text.chars().next() {
            Some('[' | '(') => Some("print the numbers themselves, not a list with its brackets"),
            Some('{') if word.text.starts_with("{\\rtf") => {
                Some("this is rich text; save it as plain text")
            }
            Some('0'..='9' | '\0') => None,
            _ => Some(
                "only numbers belong here; remove headings, and print debug text to standard error",
            ),
        });
        self.unexpected(word, expected).or_hint(hint)
    }

    fn is_between_digits(&self, offset: usize, mark: char) -> bool {
        let is_digit = |at: usize| self.text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        is_digit(offset.wrapping_sub(1)) && is_digit(offset + mark.len_utf8())
    }

    fn separates(&mut self, offset: usize, c: char) -> bool {
        if c.is_ascii_digit() {
            return false;
        }
        if is_group_mark(c) && self.is_between_digits(offset, c) {
            let joins =
                self.marks == Marks::Join || self.marks == Marks::JoinInQuotes && self.in_quotes;
            self.split_at_a_mark |= !joins;
            return !joins;
        }
        c.is_whitespace()
            || is_group_mark(c)
            || matches!(c, ';' | '"' | '“' | '”' | '‘' | '，' | '、')
    }
}

impl<'a> Iterator for Numbers<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        let (text, from) = (self.text, self.at);
        let mut start = None;
        self.at = self.end;
        for (index, c) in text[from..self.end].char_indices() {
            let offset = from + index;
            if !self.separates(offset, c) {
                start = start.or((!is_invisible(c)).then_some(offset));
            } else if start.is_some() {
                self.at = offset;
                break;
            } else {
                self.in_quotes ^= c == '"';
            }
        }
        start.map(|offset| Word { text: &text[offset..self.at], offset })
    }
}

/// The offset and the number of words of each line that has any.
pub fn words_per_line(text: &str) -> impl Iterator<Item = (usize, usize)> {
    let count = |(offset, line)| (offset, Numbers::new(line).count());
    lines(text).map(count).filter(|&(_, words)| words > 0)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn mostly_plain_text(digits: usize) -> impl Strategy<Value = String> {
        let piece = prop_oneof![
            60 => prop::string::string_regex(&format!("[0-9]{{1,{digits}}}[ \n]")).unwrap(),
            6 => "[0-9]{0,10}[ \t\r\n]{1,3}",
            1 => " {60,70}",
            1 => "[0-9]{0,2}[,;.x\u{a0}\u{200b}/:-][0-9]{0,2}",
        ];
        prop::collection::vec(piece, 0..120).prop_map(|pieces| pieces.concat())
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 1500, failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_fast_path_agrees_with_the_careful_one(
            text in prop_oneof![mostly_plain_text(4), mostly_plain_text(8)],
            count in 0usize..100,
            max in prop::sample::select(vec![9998, 9999, 99_000_000u64, 1 << 40]),
        ) {
            let (mut fast, mut careful) = (Numbers::new(&text), Numbers::new(&text));
            let together = fast.many(count, &(0..=max), |value| value, |_| String::new());
            let one_by_one: Result<Vec<_>> = (0..count).map(|_| careful.one(&(0..=max), String::new)).collect();
            prop_assert_eq!(format!("{together:?}"), format!("{one_by_one:?}"));
            prop_assert_eq!(fast.offset(), careful.offset());
        }
    }
}
