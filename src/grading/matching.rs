//! Which case a file of a submission answers.

use std::collections::HashMap;

/// What contestants leave beside their plans, under the same names.
const NOT_PLANS: &str = "in input err log bak tmp swp orig md pdf png jpg jpeg svg html json graph \
    toml zip gz tar rar 7z xls xlsx doc docx exe o obj class jar pyc c cc cpp cxx h hpp cs go hs \
    java js kt pas py rb rs sh bat ps1 ts ipynb";
const OUTPUT_WORDS: [&str; 5] = ["output", "out", "answer", "ans", "plan"];
const INPUT_WORDS: [&str; 2] = ["input", "in"];
const JOINERS: [char; 4] = ['_', '-', ' ', '.'];

pub struct Matcher {
    by_name: HashMap<String, usize>,
    /// `input_01` is answered by `output_01`. `None` where that would fit several cases.
    by_bare_name: HashMap<String, Option<usize>>,
}

impl Matcher {
    pub fn new<'a>(case_names: impl Iterator<Item = &'a str>) -> Self {
        let by_name: HashMap<_, _> = case_names.map(str::to_lowercase).zip(0..).collect();
        let mut by_bare_name = HashMap::new();
        for (name, &case) in &by_name {
            if let Some(bare) = without_word(name, &INPUT_WORDS).next() {
                by_bare_name
                    .entry(bare.to_owned())
                    .and_modify(|taken| *taken = None)
                    .or_insert(Some(case));
            }
        }
        Self { by_name, by_bare_name }
    }

    /// The index of the case that a file name answers.
    pub fn case_of(&self, file_name: &str) -> Option<usize> {
        let file_name = file_name.to_lowercase();
        let mut stem = &*file_name;
        // Extensions come off one by one: Windows, which hides them, makes `01.out.txt`.
        loop {
            let answers = |bare: &str| {
                self.by_name.get(bare).copied().or_else(|| *self.by_bare_name.get(bare)?)
            };
            let case = self
                .by_name
                .get(stem)
                .copied()
                .or_else(|| without_word(stem, &OUTPUT_WORDS).find_map(answers));
            if case.is_some() {
                return case;
            }
            let (shorter, extension) = stem.rsplit_once('.')?;
            if NOT_PLANS.split(' ').any(|other| other == extension) {
                return None;
            }
            stem = shorter;
        }
    }
}

/// `name` without one of `words` before or after it.
fn without_word<'a>(name: &'a str, words: &'a [&str]) -> impl Iterator<Item = &'a str> {
    let rests =
        words.iter().flat_map(move |word| [name.strip_prefix(word), name.strip_suffix(word)]);
    rests.flatten().map(|rest| rest.trim_matches(JOINERS))
}

/// Whether a part of a path is something that a system or an editor left.
pub fn is_clutter(name: &str) -> bool {
    name.starts_with('.') && name != "." && name != ".."
        || name.starts_with("~$")
        || name.ends_with('~')
        || ["__MACOSX", "Thumbs.db", "desktop.ini"]
            .iter()
            .any(|known| name.eq_ignore_ascii_case(known))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plans_match_however_they_are_named() {
        let matcher = Matcher::new(["01", "North.v2", "input_7"].into_iter());
        for name in [
            "01",
            "01.txt",
            "01.OUT",
            "01.ans",
            "output_01.txt",
            "Output01.dat",
            "01.out.txt",
            "01_out.txt",
        ] {
            assert_eq!(matcher.case_of(name), Some(0), "{name}");
        }
        assert_eq!(matcher.case_of("north.V2.csv"), Some(1));
        assert_eq!(matcher.case_of("output_7.txt"), Some(2));
        for name in [
            "01.cpp",
            "01.in",
            "01.in.txt",
            "input_01.txt",
            "1.txt",
            "011.txt",
            "01 copy.txt",
            "01.txt.bak",
        ] {
            assert_eq!(matcher.case_of(name), None, "{name}");
        }
    }
}
