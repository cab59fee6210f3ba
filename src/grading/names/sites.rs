//! The names that Moodle and Canvas give to the entries of a class's download.

use unicode_normalization::UnicodeNormalization;

/// Moodle translates the words before this, but never this.
pub const MOODLE_MARK: &str = "_assignsubmission_";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Moodle,
    Canvas,
}

/// A student, or a group that hands in together.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Owner {
    pub name: String,
    pub id: Option<String>,
}

#[derive(Debug)]
pub struct SiteName<'a> {
    pub site: Site,
    pub owner: Owner,
    pub is_late: bool,
    /// The name that its owner gave the file. Empty for a folder of Moodle's.
    pub file: &'a str,
}

impl<'a> SiteName<'a> {
    /// Reads one part of a path.
    pub fn read(name: &'a str) -> Option<Self> {
        Self::moodle(name).or_else(|| Self::canvas(name))
    }

    fn new(site: Site, name: &str, id: Option<&str>, is_late: bool, file: &'a str) -> Self {
        let name = Some(name).filter(|name| !name.is_empty()).or(id).unwrap_or_default();
        let owner = Owner { name: name.nfc().collect(), id: id.map(String::from) };
        Self { site, owner, is_late, file }
    }

    /// `NAME_ID_assignsubmission_PLUGIN_FILE`. The default group has no id.
    fn moodle(name: &'a str) -> Option<Self> {
        let (owner, rest) = name.split_once(MOODLE_MARK)?;
        let file = rest.split_once('_').map_or("", |(_plugin, file)| file);
        let (owner, id) = match owner.rsplit_once('_') {
            Some((owner, id)) if is_digits(id) => (owner, Some(id)),
            _ => (owner, None),
        };
        Some(Self::new(Site::Moodle, owner.trim_matches([' ', '_']), id, false, file))
    }

    /// `NAME_[LATE_]ID_ATTACHMENT_FILE`, or `NAME_[LATE_]ID_text.html` for typed text. Anonymous
    /// grading has no name, and `anon_CODE` for the id.
    fn canvas(name: &'a str) -> Option<Self> {
        let words: Vec<&str> = name.splitn(16, '_').collect();
        let is_id =
            |at: usize| words.get(at).is_some_and(|it| is_digits(it) && !it.starts_with('0'));
        let is_page = |at: usize| matches!(words.get(at..), Some(["text.html" | "link.html"]));
        let has_file = |at: usize| is_page(at) || is_id(at) && at + 1 < words.len();
        let (owner, id_at) = match words[..] {
            ["anon", _, ..] if has_file(2) => (&words[..1], 1),
            ["LATE", "anon", _, ..] if has_file(3) => (&words[..2], 2),
            _ => {
                let mut at = (1..words.len()).find(|&at| is_id(at) && has_file(at + 1))?;
                // The group `team_1`: no real id is that short beside two such long ones.
                let is_long = |at: usize| is_id(at) && words[at].len() >= 4;
                if words[at].len() <= 2 && is_long(at + 1) && has_file(at + 2) {
                    at += usize::from(is_long(at + 2) || is_page(at + 2));
                }
                (&words[..at], at)
            }
        };
        let (owner, is_late) = match owner {
            ["LATE", owner @ ..] => (owner, true),
            [owner @ .., "LATE" | "late"] if !owner.is_empty() => (owner, true),
            owner => (owner, false),
        };
        let skipped = id_at + if is_page(id_at + 1) { 1 } else { 2 };
        let file = name.splitn(skipped + 1, '_').last().filter(|file| !file.is_empty())?;
        Some(Self::new(Site::Canvas, &owner.join("_"), Some(words[id_at]), is_late, file))
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_name_is_read() {
        for (name, wanted) in [
            ("Student A_101_assignsubmission_file_", "Student A|101|false|"),
            ("Student A_101_assignsubmission_file", "Student A|101|false|"),
            ("Student A_101_assignsubmission_file_out_01.txt", "Student A|101|false|out_01.txt"),
            ("Group 1-Student A_7_assignsubmission_onlinetext_", "Group 1-Student A|7|false|"),
            ("Default group_assignsubmission_file_01.txt", "Default group||false|01.txt"),
            (
                "A_1_assignsubmission_file_B_2_assignsubmission_x",
                "A|1|false|B_2_assignsubmission_x",
            ),
            ("studenta_3143_207797_01.txt", "studenta|3143|false|01.txt"),
            ("studenta_LATE_3143_207797_2_out.txt", "studenta|3143|true|2_out.txt"),
            ("studenta_late_3143_text.html", "studenta|3143|true|text.html"),
            ("team_1_3143_207797_01.txt", "team_1|3143|false|01.txt"),
            ("team_1_LATE_3143_link.html", "team_1|3143|true|link.html"),
            ("anon_Ab3dE_207797_01.txt", "anon|Ab3dE|false|01.txt"),
            ("LATE_anon_Ab3dE_207797_01.txt", "anon|Ab3dE|true|01.txt"),
        ] {
            let SiteName { owner, is_late, file, .. } = SiteName::read(name).unwrap();
            let id = owner.id.unwrap_or_default();
            assert_eq!(format!("{}|{id}|{is_late}|{file}", owner.name), wanted);
        }
        for name in ["01.txt", "run_2026_01_01.txt", "output_1_2.txt", "a_1_2", "a_1_2_"] {
            assert!(SiteName::read(name).is_none(), "{name}");
        }
    }
}
