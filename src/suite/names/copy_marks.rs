//! What browsers, file managers and course sites add to a name that is taken.

/// "Copy" in the languages of Windows and macOS, in lower case.
const COPY_WORDS: [&str; 15] = [
    "copy",
    "kopie",
    "kopia",
    "kopi",
    "copie",
    "copia",
    "cópia",
    "kopya",
    "копия",
    "копія",
    "のコピー",
    "コピー",
    "副本",
    "複製",
    "복사본",
];

pub enum Unmarked<'a> {
    Copy(&'a str),
    /// `a-1` and `a 2`, which may as well be names of their own.
    Numbered(&'a str),
}

/// A lower-case stem without its last mark.
pub fn without_mark(stem: &str) -> Option<Unmarked<'_>> {
    let is_count = |text: &str| {
        (1..=3).contains(&text.len())
            && !text.starts_with('0')
            && text.bytes().all(|byte| byte.is_ascii_digit())
    };
    let bracketed = || {
        let (rest, mark) = stem.strip_suffix(')')?.rsplit_once('(')?;
        (is_count(mark) || COPY_WORDS.iter().any(|word| mark.contains(word))).then_some(rest)
    };
    let worded = || COPY_WORDS.iter().find_map(|word| stem.strip_suffix(word));
    let copied = bracketed().or_else(worded);
    if let Some(rest) = copied.or_else(|| stem.strip_prefix("copy of ")) {
        return Some(Unmarked::Copy(rest.trim_end_matches([' ', '-', '_', '–', '—'])));
    }
    let (rest, count) = stem.rsplit_once(['-', ' '])?;
    is_count(count).then_some(Unmarked::Numbered(rest))
}
