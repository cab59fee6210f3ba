//! Names as their owners wrote them. Windows zips them in its local code page, and says not which.

use std::collections::{BTreeSet, HashMap};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::plausibility::{CodePage, is_common};
use crate::suite::names::matching::Matcher;

/// A page is chosen by this many names.
const SAMPLE_SIZE: usize = 500;
/// What a name costs in a page that cannot spell it, and what it saves by spelling a case's name.
const DECISIVE_COST: i64 = 100;
/// A name leaves the page of its archive only for one that is likelier by this many bits.
const MARGIN_BITS: i64 = 24;

pub struct RawName {
    pub bytes: Vec<u8>,
    /// Whether the archive says that it is UTF-8.
    pub is_marked: bool,
}

/// The names of one archive or folder, which were most likely written on one computer.
pub fn decode_all(names: &[RawName], matcher: &Matcher) -> Vec<String> {
    let is_known = |name: &RawName| name.is_marked && str::from_utf8(&name.bytes).is_ok();
    // No page uses the byte of `/` within a character. Several use that of `\`.
    let parts = (names.iter().filter(|name| !name.bytes.is_ascii() && !is_known(name)))
        .flat_map(|name| name.bytes.split(|&byte| byte == b'/'))
        .filter(|part| !part.is_ascii());
    let spellings = spell(parts.collect(), matcher);
    let decode = |name: &RawName| {
        if spellings.is_empty() || is_known(name) {
            return String::from_utf8_lossy(&name.bytes).into_owned();
        }
        let parts = name.bytes.split(|&byte| byte == b'/').map(|part| {
            spellings.get(part).map_or_else(|| String::from_utf8_lossy(part), Into::into)
        });
        parts.collect::<Vec<_>>().join("/")
    };
    names.iter().map(decode).collect()
}

/// The text of each part that is not UTF-8. macOS and Linux write that without marking it.
fn spell<'a>(parts: BTreeSet<&'a [u8]>, matcher: &Matcher) -> HashMap<&'a [u8], String> {
    let (mut legacy, utf8): (Vec<_>, Vec<_>) =
        parts.into_iter().partition(|part| str::from_utf8(part).is_err());
    // A short Chinese name can be UTF-8 by chance, with two bytes a character. Each name is judged
    // by itself, since the others may be from other people's computers.
    legacy.extend(utf8.into_iter().filter(|part| {
        let answers = |text: &str| answers_a_case(text, matcher);
        let is_mixed = mixes_alphabets(&String::from_utf8_lossy(part));
        let is_likely = |text: String| {
            let mut wide = text.chars().filter(|c| !c.is_ascii());
            is_mixed || answers(&text) || wide.clone().count() > 1 && wide.all(is_common)
        };
        part.iter().all(|&byte| byte < 0xe0)
            && !answers(&String::from_utf8_lossy(part))
            && [CodePage::Gbk, CodePage::Big5]
                .iter()
                .filter_map(|it| it.decode(part))
                .any(is_likely)
    }));
    if legacy.is_empty() {
        return HashMap::new();
    }
    let cost = |page: CodePage, part: &[u8]| match page.cost(part).zip(page.decode(part)) {
        Some((cost, text)) => {
            i64::from(cost) - DECISIVE_COST * i64::from(answers_a_case(&text, matcher))
        }
        None => DECISIVE_COST + 16 * part.len() as i64,
    };
    let usual = likeliest(&legacy[..legacy.len().min(SAMPLE_SIZE)], cost);
    let spelling = |part: &'a [u8]| {
        let pages = CodePage::ALL.into_iter();
        let page =
            pages.min_by_key(|&page| cost(page, part) - MARGIN_BITS * i64::from(page == usual))?;
        Some((part, page.decode(part)?))
    };
    legacy.into_iter().filter_map(spelling).collect()
}

/// Whether letters of two alphabets stand side by side, neither of them in ASCII.
fn mixes_alphabets(text: &str) -> bool {
    // Where Greek, Cyrillic, Armenian, Hebrew, Arabic and Syriac begin in Unicode.
    const STARTS: [char; 6] = ['\u{370}', '\u{400}', '\u{530}', '\u{590}', '\u{600}', '\u{700}'];
    let alphabet = |c: char| STARTS.partition_point(|&start| start <= c);
    let is_letter = |c: char| !c.is_ascii() && c.is_alphabetic();
    let mut pairs = text.chars().zip(text.chars().skip(1));
    pairs.any(|(a, b)| is_letter(a) && is_letter(b) && alphabet(a) != alphabet(b))
}

fn answers_a_case(part: &str, matcher: &Matcher) -> bool {
    let part = part.replace('\\', "/");
    part.split('/').any(|name| !name.is_ascii() && matcher.answers(name))
}

/// The detector knows each language's commonest characters, and so settles what is close.
fn likeliest(parts: &[&[u8]], cost: impl Fn(CodePage, &[u8]) -> i64) -> CodePage {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for part in parts {
        detector.feed(part, false);
        detector.feed(b" ", false);
    }
    let guess = detector.guess(None, Utf8Detection::Deny);
    let wide_bytes = parts.iter().copied().flatten().filter(|byte| !byte.is_ascii()).count();
    let total = |page: &CodePage| {
        let is_guessed = page.encoding() == Some(guess) && *page != CodePage::Windows1252;
        let cost: i64 = parts.iter().map(|part| cost(*page, part)).sum();
        cost - if is_guessed { wide_bytes as i64 } else { 0 }
    };
    CodePage::ALL.into_iter().min_by_key(total).unwrap_or(CodePage::Cp437)
}
