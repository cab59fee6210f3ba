//! Parsing one word as a whole number, in any spelling that has a single meaning.

use crate::support::message::{Mention, Message, Setting};
use std::borrow::Cow;

/// Why a word is no whole number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NotANumber,
    Fraction,
    /// `5.000` is five in England and five thousand in Germany.
    DotOrThousands,
    /// So is `5,000`, the other way round. Only a number that may be a fraction is refused for it.
    CommaOrThousands,
    /// `1.23E+11` is what a spreadsheet leaves of 123456789012.
    Rounded,
}

impl Refusal {
    pub fn hint(self) -> Option<&'static str> {
        match self {
            Self::NotANumber => None,
            Self::Fraction => Some("write whole numbers, with no dot between the thousands"),
            Self::DotOrThousands => {
                Some("the dot may mark decimals or thousands; write the number without it")
            }
            Self::CommaOrThousands => Some(
                "the comma may mark decimals or thousands; write decimals with a dot, and use no comma",
            ),
            Self::Rounded => Some("this notation may have lost digits; save the number in full"),
        }
    }

    /// The hint for the voters of a graph's node, which may be rounded.
    pub fn voters_hint(self) -> Option<Message> {
        match self {
            Self::Fraction | Self::DotOrThousands => Some(
                Message::from("if the dot marks decimals, ") + Mention::Set(Setting::RoundVoters),
            ),
            _ => self.hint().map(Message::from),
        }
    }
}

/// Characters without width, which come along when text is copied from a page.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}')
}

/// What stands between groups of thousands in some country, and between numbers in some file.
pub fn is_group_mark(c: char) -> bool {
    matches!(c, ',' | '\'' | '’' | '\u{a0}' | '\u{2009}' | '\u{202f}')
}

/// Whether the word is like `1,005`, whose comma may mark decimals or thousands.
pub fn has_doubtful_comma(word: &str) -> bool {
    word.contains(',')
        && word.matches(is_group_mark).count() == 1
        && !normalised(word).contains('.')
}

/// The word in plain ASCII spelling: `１２` is `12`, `1,234` is `1234` and `1,5` is `1.5`.
pub fn normalised(word: &str) -> Cow<'_, str> {
    if word.bytes().all(|byte| byte.is_ascii() && !is_group_mark(byte.into())) {
        return Cow::Borrowed(word);
    }
    let narrow = |c: char| match c {
        '０'..='９' | '．' => char::from((c as u32 - 0xfee0) as u8),
        '−' => '-',
        c => c,
    };
    let word: String = word.chars().filter(|&c| !is_invisible(c)).map(narrow).collect();
    let whole_part = word.split('.').next().unwrap_or_default();
    let mut groups = whole_part.split(is_group_mark);
    let leads = groups.next().is_some_and(|first| first.len() <= 3 && !first.starts_with('0'));
    Cow::Owned(if leads && groups.all(|group| group.len() == 3) {
        word.replace(is_group_mark, "")
    } else {
        word.replace(',', ".")
    })
}

/// A decimal number as it is written, with the exponent applied to its point.
struct Digits<'a> {
    sign: i64,
    whole: &'a str,
    fraction: &'a str,
    has_exponent: bool,
    /// How many of the digits stand before the point.
    point: isize,
}

impl<'a> Digits<'a> {
    fn parse(word: &'a str) -> Result<Self, Refusal> {
        let (sign, unsigned) = match word.strip_prefix('-') {
            Some(rest) => (-1, rest),
            None => (1, word.strip_prefix('+').unwrap_or(word)),
        };
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => {
                (mantissa, Some(exponent.parse::<i16>().map_err(|_| Refusal::NotANumber)?))
            }
            None => (unsigned, None),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let point = whole.len() as isize + isize::from(exponent.unwrap_or(0));
        let digits = Self { sign, whole, fraction, has_exponent: exponent.is_some(), point };
        if whole.is_empty() || !digits.all().all(|byte| byte.is_ascii_digit()) {
            return Err(Refusal::NotANumber);
        }
        if !fraction.is_empty() && point > (whole.len() + fraction.len()) as isize {
            return Err(Refusal::Rounded);
        }
        Ok(digits)
    }

    fn all(&self) -> impl Iterator<Item = u8> {
        self.whole.bytes().chain(self.fraction.bytes())
    }

    fn after_point(&self) -> impl Iterator<Item = u8> {
        self.all().skip(self.point.max(0) as usize)
    }

    /// Without its sign, and saturating.
    fn before_point(&self) -> i64 {
        let append = |value: i64, digit: u8| {
            value.saturating_mul(10).saturating_add(i64::from(digit - b'0'))
        };
        let padded = self.all().chain([b'0'; 19]);
        padded.take(self.point.max(0) as usize).fold(0, append)
    }
}

/// The value of a word, saturating at the ends of `i64`. `largest` is the largest value that the
/// caller accepts, which can settle what `5.000` means.
pub fn whole_number(word: &str, largest: u64) -> Result<i64, Refusal> {
    if let Ok(plain) = word.parse::<u32>() {
        return Ok(plain.into());
    }
    let word = normalised(word);
    let digits = Digits::parse(&word)?;
    if digits.after_point().any(|digit| digit != b'0') {
        return Err(Refusal::Fraction);
    }
    let value = digits.before_point();
    let could_be_thousands =
        !digits.has_exponent && digits.fraction.len() == 3 && (1..1000).contains(&value);
    if could_be_thousands && value as u64 * 1000 <= largest {
        return Err(Refusal::DotOrThousands);
    }
    Ok(digits.sign * value)
}

/// The whole number that is nearest to a word, with halves rounded away from zero. It is found
/// from the digits, which a float would not hold exactly. A dot always marks decimals.
pub fn rounded_number(word: &str) -> Result<i64, Refusal> {
    if has_doubtful_comma(word) {
        return Err(Refusal::CommaOrThousands);
    }
    let word = normalised(word);
    let digits = Digits::parse(&word)?;
    let rounds_up = digits.point >= 0 && digits.after_point().next() >= Some(b'5');
    Ok(digits.sign * digits.before_point().saturating_add(rounds_up.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unambiguous_spellings_are_read() {
        for word in [
            "1200",
            "+01200",
            "1200.0",
            "1,200",
            "1\u{202f}200",
            "1200,00",
            "1,200.00",
            "12e2",
            "1.200000e+03",
            "１２００",
            "12\u{200b}00",
        ] {
            assert_eq!(whole_number(word, u64::MAX), Ok(1200), "{word}");
        }
        assert_eq!(whole_number("5.000", 4999), Ok(5));
    }

    #[test]
    fn rounding_is_exact() {
        for (word, nearest) in [
            ("2.5", 3),
            ("2.49999999999999999999", 2),
            ("0.49999999999999994", 0),
            ("999999999999.5", 1_000_000_000_000),
            ("5e-1", 1),
            ("5e-2", 0),
            ("9.9e-300", 0),
            ("1.2345e2", 123),
            ("4,6", 5),
            ("5.000", 5),
            ("-0.6", -1),
        ] {
            assert_eq!(rounded_number(word), Ok(nearest), "{word}");
        }
    }

    #[test]
    fn nothing_wraps() {
        assert_eq!(whole_number("18446744073709551617", 9), Ok(i64::MAX));
        assert_eq!(whole_number("-1e99", 9), Ok(-i64::MAX));
    }

    #[test]
    fn doubtful_spellings_are_refused() {
        assert_eq!(whole_number("5.000", 5000), Err(Refusal::DotOrThousands));
        assert_eq!(whole_number("63.938", u64::MAX), Err(Refusal::Fraction));
        assert_eq!(whole_number("1e-1", u64::MAX), Err(Refusal::Fraction));
        assert_eq!(whole_number("1.23457E+11", u64::MAX), Err(Refusal::Rounded));
        assert_eq!(rounded_number("1,005"), Err(Refusal::CommaOrThousands));
        assert_eq!(
            ["0,505", "1,005.5", "1,005,000"].map(rounded_number),
            [1, 1006, 1_005_000].map(Ok)
        );
        for word in ["", "-", "0x10", "1_000", "1,2,3", "nan", "1e", "--1"] {
            assert_eq!(whole_number(word, 9), Err(Refusal::NotANumber), "{word}");
        }
    }
}
