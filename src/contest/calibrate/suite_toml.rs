//! Writing thresholds into `suite.toml`, and leaving all else in it as it is.

use std::collections::{HashMap, VecDeque};
use std::path::Path;

use encoding_rs::WINDOWS_1252;
use toml_edit::{DocumentMut, InlineTable, Item, Table, TableLike, Value};

use crate::formats::decode::{decode, lines};
use crate::formats::{files, suite_file};
use crate::model::{Decimal, Thresholds};
use crate::support::error::{Error, Result};

/// Sets x and y of each named case.
pub fn write_thresholds(path: &Path, cases: &[(&str, &Thresholds)]) -> Result<()> {
    files::update(path, |old| edited(&old.unwrap_or_default(), cases).map(Some))
}

fn edited(bytes: &[u8], cases: &[(&str, &Thresholds)]) -> Result<Vec<u8>> {
    let old = decode(bytes)?;
    let text: String = lines(&old).flat_map(|(_, line)| [line, "\n"]).collect();
    let mut document: DocumentMut =
        text.parse().map_err(|error: toml_edit::TomlError| Error::new(error.message()))?;
    for &(name, thresholds) in cases {
        let case = table_of(&mut document, name)
            .ok_or_else(|| Error::new("expected a table for each case under `cases`"))?;
        set(case, "x", thresholds.x());
        set(case, "y", thresholds.y());
    }
    let new = with_line_ends_of(&old, &document.to_string());
    let bytes = in_encoding_of(bytes, &old, &new);
    suite_file::read(&bytes)?;
    Ok(bytes)
}

/// The case's table. A new one goes at the end of the file.
fn table_of<'a>(document: &'a mut DocumentMut, name: &str) -> Option<&'a mut dyn TableLike> {
    let last_comments = document.trailing().as_str().unwrap_or_default().to_owned();
    let is_first = document.is_empty() && last_comments.is_empty();
    let mut unseen = Table::new();
    unseen.set_implicit(true);
    let cases = document.entry("cases").or_insert(Item::Table(unseen));
    if cases.get(name).is_none() {
        let mut table = Table::new();
        table.set_position(Some(isize::MAX));
        let gap = if is_first || last_comments.ends_with("\n\n") { "" } else { "\n" };
        table.decor_mut().set_prefix(last_comments + gap);
        match cases {
            Item::Table(cases) => {
                cases.insert(name, Item::Table(table));
                document.set_trailing("");
            }
            inline => drop(inline.as_table_like_mut()?.insert(name, InlineTable::new().into())),
        }
    }
    document.get_mut("cases")?.get_mut(name)?.as_table_like_mut()
}

/// As a string, which every reader of TOML takes exactly. An old value leaves its comment.
fn set(case: &mut dyn TableLike, key: &str, number: &Decimal) {
    let capital = key.to_uppercase();
    let key = if case.contains_key(&capital) { &capital } else { key };
    let mut value = Value::from(number.to_string());
    match case.get_mut(key).and_then(Item::as_value_mut) {
        Some(old) => {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        }
        None => drop(case.insert(key, value.into())),
    }
}

/// An old line ends as it did, and a new one as the line before it.
fn with_line_ends_of(old: &str, new: &str) -> String {
    let mut endings: HashMap<&str, VecDeque<&str>> = HashMap::new();
    let mut first = None;
    for (start, line) in lines(old) {
        let rest = &old[start + line.len()..];
        let ending = ["\r\n", "\n", "\r"].into_iter().find(|ending| rest.starts_with(ending));
        endings.entry(line).or_default().extend(ending);
        first = first.or(ending);
    }
    let mut ending = first.unwrap_or("\n");
    let ended = |(_, line)| {
        ending = endings.get_mut(line).and_then(VecDeque::pop_front).unwrap_or(ending);
        [line, ending]
    };
    lines(new).flat_map(ended).collect()
}

/// `new` in the encoding that turns `old` into `bytes`, or else in UTF-8.
fn in_encoding_of(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| WINDOWS_1252.encode(text).0.into(),
    ];
    let mut forms = encodings.iter().flat_map(|encode| {
        ["", "\u{feff}"].map(|mark| move |text: &str| encode(&format!("{mark}{text}")))
    });
    let same = forms.find(|form| form(old) == bytes).map(|form| form(new));
    same.filter(|bytes| decode(bytes).is_ok_and(|read| read == new)).unwrap_or_else(|| new.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_a_and_b(old: &[u8]) -> Vec<u8> {
        let thresholds = &Thresholds::new("1.5", "3").unwrap();
        edited(old, &[("a", thresholds), ("b", thresholds)]).unwrap()
    }

    #[test]
    fn all_else_stays_as_it_was_written() {
        const XY: &str = "x = \"1.5\"\ny = \"3\"\n";
        let both = format!("[cases.a]\n{XY}\n[cases.b]\n{XY}");
        for (old, wanted) in [
            ("", both.clone()),
            ("# made by gen", format!("# made by gen\n\n{both}")),
            (
                "[cases.b] # B\nY = 9 # why\nX=2\n\n[defaults]\ndistricts = 2\n# end\n",
                format!(
                    "[cases.b] # B\nY = \"3\" # why\nX=\"1.5\"\n\n[defaults]\ndistricts = 2\n# end\n\n[cases.a]\n{XY}"
                ),
            ),
            (
                "[cases]\nb.districts = 2 # two\n",
                format!("[cases]\nb.districts = 2 # two\nb.x = \"1.5\"\nb.y = \"3\"\n\n[cases.a]\n{XY}"),
            ),
            (
                "cases = { b = { x = 2, y = 4 } }\n# end\n",
                "cases = { b = { x = \"1.5\", y = \"3\" } , a = { x = \"1.5\", y = \"3\" } }\n# end\n".into(),
            ),
        ] {
            assert_eq!(String::from_utf8(with_a_and_b(old.as_bytes())).unwrap(), wanted);
        }
    }

    #[test]
    fn line_ends_and_encodings_are_kept() {
        let utf16: Vec<u8> = "\u{feff}# é\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for (old, ending) in [
            (&b"\xef\xbb\xbf# a\r\n"[..], &b"\"\r\n"[..]),
            (b"# a\r", b"\"\r"),
            (b"# a\n# b\r\n# c\n", b"\"\n"),
            (b"# \x93\xfa\x96\x7b\r\n", b"\"\r\n"),
            (&utf16, b"\"\0\r\0\n\0"),
        ] {
            let new = with_a_and_b(old);
            assert!(new.starts_with(old) && new.ends_with(ending), "{new:?}");
        }
    }
}
