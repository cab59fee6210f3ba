//! One word to one whole number, in any spelling that has a single meaning.

use std::borrow::Cow;

/// Why a word is no whole number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NotANumber,
    Fraction,
    /// `5.000` is five in England and five thousand in Germany.
    DotOrThousands,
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
            Self::Rounded => Some("this notation may have lost digits; save the number in full"),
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

/// The value of a word, saturating at the ends of `i64`. `largest` is the most that the caller
/// accepts, which can settle what `5.000` means.
pub fn whole_number(word: &str, largest: u64) -> Result<i64, Refusal> {
    let word = normalised(word);
    let (sign, unsigned) = match word.strip_prefix('-') {
        Some(rest) => (-1, rest),
        None => (1, word.strip_prefix('+').unwrap_or(&word)),
    };
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => {
            let exponent: i8 = exponent.parse().map_err(|_| Refusal::NotANumber)?;
            (mantissa, Some(isize::from(exponent)))
        }
        None => (unsigned, None),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole.bytes().chain(fraction.bytes());
    if whole.is_empty() || !digits.clone().all(|byte| byte.is_ascii_digit()) {
        return Err(Refusal::NotANumber);
    }
    let kept = whole.len().saturating_add_signed(exponent.unwrap_or(0));
    if digits.clone().skip(kept).any(|digit| digit != b'0') {
        return Err(Refusal::Fraction);
    }
    if !fraction.is_empty() && kept > whole.len() + fraction.len() {
        return Err(Refusal::Rounded);
    }
    let append =
        |value: i64, digit: u8| value.saturating_mul(10).saturating_add(i64::from(digit - b'0'));
    let value = digits.chain(std::iter::repeat(b'0')).take(kept).fold(0, append);
    let could_be_thousands =
        exponent.is_none() && fraction.len() == 3 && (1..1000).contains(&value);
    if could_be_thousands && value as u64 * 1000 <= largest {
        return Err(Refusal::DotOrThousands);
    }
    Ok(sign * value)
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
        for word in ["", "-", "0x10", "1_000", "1,2,3", "nan", "1e", "--1"] {
            assert_eq!(whole_number(word, 9), Err(Refusal::NotANumber), "{word}");
        }
    }
}
