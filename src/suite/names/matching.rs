//! Which case a file of a submission answers.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::copy_marks::{Unmarked, without_mark};
use super::kinds::{FileKind, archive_stem, is_backup, is_never_a_plan, last_part, non_plan_kind};
use super::whole_words::{Named, WholeWords};

const OUTPUT_WORDS: [&str; 5] = ["output", "out", "answer", "ans", "plan"];
const LOOSE_WORDS: [&str; 6] = ["result", "solution", "sol", "stdout", "case", "test"];
/// With a number, these name a case. After the other words, a number may also count copies.
const CASE_WORDS: [&str; 2] = ["case", "test"];
const INPUT_WORDS: [&str; 2] = ["input", "in"];
/// These are extensions even if a case is called so.
const USUAL_EXTENSIONS: [&str; 5] = ["txt", "out", "ans", "csv", "json"];
const JOINERS: [char; 4] = ['_', '-', ' ', '.'];
/// No file system has longer names, and each mark or extension that comes off costs a pass.
const MAX_NAME_LENGTH: usize = 1024;

/// How surely a name stands for its case, surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Closeness {
    /// A teacher's decision says so, whatever the name.
    Decided,
    /// `01.txt`, `output_01.txt`.
    Exact,
    /// `1.out`, `01 (1).txt`, `01/output.txt`.
    Loose,
    /// `01/best.txt`.
    InFolder,
    /// `my_01_final.txt`. It needs exactly an entry for each province.
    InName,
    /// Any other name of a plan, where there is only one case.
    OnlyCase,
    /// Any name at all, such as `sol.json`, where there is only one case and one text file.
    OnlyFile,
}

impl Closeness {
    /// Whether such a file counts whatever it holds.
    pub fn promises_plan(self) -> bool {
        self <= Self::Loose
    }
}

/// Cases by some spelling of their names. A spelling that several share stands for none.
#[derive(Default)]
struct Index(HashMap<String, Option<usize>>);

impl Index {
    fn add(&mut self, spelling: String, case: usize) {
        let taken = self.0.entry(spelling).or_insert(Some(case));
        *taken = taken.filter(|&other| other == case);
    }

    fn get(&self, spelling: &str) -> Option<usize> {
        *self.0.get(spelling)?
    }
}

#[derive(Default)]
pub struct Matcher {
    by_name: Index,
    by_composed_name: Index,
    /// `input_01` is answered by `output_01`.
    by_bare_name: Index,
    by_simple_name: Index,
    /// `a`, if there is a case `a-1`. Then `a-2` is no copy of `a`.
    numbered: HashSet<String>,
    whole_words: WholeWords,
    takes_json: Vec<bool>,
}

impl Matcher {
    /// Each case's name, and whether its plan may be a JSON file.
    pub fn new<'a>(cases: impl Iterator<Item = (&'a str, bool)>) -> Self {
        let mut matcher = Self::default();
        for (case, (name, takes_json)) in cases.enumerate() {
            let name = name.to_lowercase();
            if let Some(bare) = without_word(&name, &INPUT_WORDS).next() {
                matcher.by_bare_name.add(bare.into(), case);
            }
            if let Some(Unmarked::Numbered(rest)) = without_mark(&without_zeros(&name)) {
                matcher.numbered.insert(simplified(rest));
            }
            matcher.by_composed_name.add(name.nfc().collect(), case);
            matcher.by_simple_name.add(simplified(&name), case);
            matcher.whole_words.add(&name, case);
            matcher.by_name.add(name, case);
            matcher.takes_json.push(takes_json);
        }
        matcher
    }

    /// The index of the case that the file at this path answers, by every rule.
    pub fn find(&self, path: &str) -> Option<(usize, Closeness)> {
        let only_case = |closeness| self.has_one_case().then_some((0, closeness));
        let by_words = || Some((self.by_whole_words(&path.to_lowercase())?, Closeness::InName));
        let least_exact = || by_words().or(only_case(Closeness::OnlyCase));
        (self.case_of(path))
            .or_else(|| least_exact().filter(|it| self.may_be_plan(path, it.0)))
            .or(only_case(Closeness::OnlyFile))
    }

    pub fn has_one_case(&self) -> bool {
        self.takes_json.len() == 1
    }

    /// Whether a plan for this case may have this file's extension.
    pub fn may_be_plan(&self, path: &str, case: usize) -> bool {
        let extension = last_part(path).rsplit_once('.').map_or("", |(_, extension)| extension);
        let is_graphs_json = self.takes_json[case] && extension.eq_ignore_ascii_case("json");
        !is_backup(path) && (!is_never_a_plan(extension) || is_graphs_json)
    }

    /// The case that a teacher means by this name. A spreadsheet saves `01` as `1` or `1.0`.
    pub fn case_called(&self, name: &str) -> Option<usize> {
        let name = name.trim_start_matches('\'').to_lowercase();
        let simple = |name: &str| self.by_simple_name.get(&simplified(name));
        self.by_name
            .get(&name)
            .or_else(|| simple(&name))
            .or_else(|| simple(name.strip_suffix(".0")?))
    }

    /// As [`Self::find`], without the rules from `InName` on. Those say too little to tell how a
    /// download is laid out: by them, Canvas's `a_3143_207797_01.txt` is a plan's own name.
    pub fn case_of(&self, path: &str) -> Option<(usize, Closeness)> {
        let path = path.to_lowercase();
        let mut parts = path.rsplit('/').take_while(|part| part.len() <= MAX_NAME_LENGTH);
        let name = parts.next().filter(|name| !is_backup(name))?;
        let name = partitioned_graph(name).unwrap_or(name);
        let (name, is_json) = name.strip_suffix(".json").map_or((name, false), |it| (it, true));
        let by_stem = |stem: &str| {
            let mut extensions = name[stem.len()..].split('.');
            self.named(stem).filter(|&(case, _)| !extensions.any(|it| self.names_other(it, case)))
        };
        let found = match stems(name).find_map(by_stem) {
            exact @ Some((_, Closeness::Exact)) => exact,
            loose => self.by_folder(name, parts, loose),
        };
        found.filter(|&(case, _)| !is_json || self.takes_json[case])
    }

    pub fn answers(&self, path: &str) -> bool {
        self.case_of(path).is_some()
    }

    /// The case that a file such as `01.docx` is named after, and what kind of file it is.
    pub fn non_plan_for(&self, path: &str) -> Option<(usize, FileKind)> {
        let (rest, kind) = match path.strip_suffix('~') {
            Some(rest) => (rest.trim_end_matches('~'), FileKind::EditorsBackup),
            None => (path.rsplit_once('.')?.0, non_plan_kind(path)?),
        };
        let (case, closeness) = self.case_of(rest)?;
        closeness.promises_plan().then_some((case, kind))
    }

    /// Whether it is a plan, a folder, an archive or any other file with the name of a case.
    pub fn is_named_after_case(&self, name: &str) -> bool {
        self.answers(archive_stem(name).unwrap_or(name)) || self.non_plan_for(name).is_some()
    }

    /// The one case that the file's name has as whole words, unless its folder is another's.
    fn by_whole_words(&self, path: &str) -> Option<usize> {
        let mut parts = path.rsplit('/').take_while(|part| part.len() <= MAX_NAME_LENGTH);
        let name = parts.next()?;
        let is_usual =
            |stem: &&str| USUAL_EXTENSIONS.iter().any(|it| stem.ends_with(&format!(".{it}")));
        let stem = stems(name).find(|stem| !is_usual(stem)).unwrap_or(name);
        let Named::One(case) = self.whole_words.cases_in(stem) else { return None };
        let folder = parts.find_map(|it| self.exactly(archive_stem(it).unwrap_or(it)));
        (self.loosely(stem) != Named::Several && folder.is_none_or(|it| it == case)).then_some(case)
    }

    /// Whether what looks like an extension names another case, as in CMS's `1.output_02.txt`.
    fn names_other(&self, extension: &str, case: usize) -> bool {
        if extension.is_empty() || USUAL_EXTENSIONS.contains(&extension) {
            return false;
        }
        match (self.named(extension), self.whole_words.cases_in(extension)) {
            (Some((named, _)), _) | (None, Named::One(named)) => named != case,
            (None, Named::Several) => true,
            // It may be a case that this suite does not have.
            (None, Named::None) => {
                extension.rsplit_once('_').is_some_and(|(_, last)| last.parse::<u64>().is_ok())
            }
        }
    }

    /// The nearest folder that is named after a case, if that says more than the file's name.
    fn by_folder<'a>(
        &self,
        name: &str,
        mut folders: impl Iterator<Item = &'a str>,
        by_name: Option<(usize, Closeness)>,
    ) -> Option<(usize, Closeness)> {
        let folder = folders.find_map(|folder| self.named(archive_stem(folder).unwrap_or(folder)));
        let stem = stems(name).last().filter(|stem| !stem.contains('.'));
        let Some(((case, closeness), mut stem)) = folder.zip(stem) else { return by_name };
        // `2/result-1.txt` is for a case `1`, but `02/result-1.txt` is a copy if cases are `01`, ...
        let number = stem.rsplit(JOINERS).next().unwrap_or(stem);
        let spells_case = by_name.is_some() && self.by_name.get(number).is_some();
        while let Some(Unmarked::Copy(rest) | Unmarked::Numbered(rest)) = without_mark(stem) {
            stem = rest;
        }
        let counts_copies =
            closeness == Closeness::Exact && !spells_case && !CASE_WORDS.contains(&stem);
        let is_output = OUTPUT_WORDS.contains(&stem) || LOOSE_WORDS.contains(&stem);
        if is_output && (by_name.is_none() || counts_copies) {
            return Some((case, Closeness::Loose));
        }
        // `1/07.txt` is the plan of some other case.
        let has_number = stem.contains(|c: char| c.is_ascii_digit());
        let fits = !has_number && !self.names_other(stem, case);
        by_name.or(fits.then_some((case, Closeness::InFolder)))
    }

    fn named(&self, stem: &str) -> Option<(usize, Closeness)> {
        let exact = self.exactly(stem).map(|case| (case, Closeness::Exact));
        exact.or_else(|| match self.loosely(stem) {
            Named::One(case) => Some((case, Closeness::Loose)),
            _ => None,
        })
    }

    fn exactly(&self, stem: &str) -> Option<usize> {
        let by_name = |name: &str| {
            let composed = || self.by_composed_name.get(&name.nfc().collect::<String>());
            self.by_name.get(name).or_else(composed)
        };
        let answers = |bare| by_name(bare).or_else(|| self.by_bare_name.get(bare));
        by_name(stem).or_else(|| without_word(stem, &OUTPUT_WORDS).find_map(answers))
    }

    fn loosely(&self, stem: &str) -> Named {
        let stem: String = stem.nfkc().collect();
        let (mut stem, mut was_numbered) = (stem.trim(), false);
        loop {
            let bare = without_word(stem, &OUTPUT_WORDS).chain(without_word(stem, &LOOSE_WORDS));
            for name in std::iter::once(stem).chain(bare) {
                let simple = simplified(name);
                if was_numbered && self.numbered.contains(&simple) {
                    return Named::Several;
                }
                let case = (self.by_name.get(name))
                    .or_else(|| self.by_simple_name.get(&simple))
                    .or_else(|| self.by_bare_name.get(name));
                // What fits both `1` and `01` is not shortened until it fits a third case.
                if case.is_some() || self.by_simple_name.0.contains_key(&simple) {
                    return case.map_or(Named::Several, Named::One);
                }
            }
            (stem, was_numbered) = match without_mark(stem) {
                Some(Unmarked::Copy(rest)) => (rest, false),
                Some(Unmarked::Numbered(rest)) => (rest, true),
                None => return Named::None,
            };
        }
    }
}

/// `iowa` for `iowa.graph.part.2`, which is what gpmetis calls its plan of 2 districts.
fn partitioned_graph(name: &str) -> Option<&str> {
    let (graph, parts) = name.rsplit_once(".part.")?;
    let is_count = parts.starts_with(|c: char| c.is_ascii_digit()) && non_plan_kind(name).is_none();
    let is_plain = is_count && archive_stem(name).is_none();
    is_plain.then(|| graph.strip_suffix(".graph").or(graph.strip_suffix(".in")).unwrap_or(graph))
}

/// Extensions come off one by one: Windows, which hides them, makes `01.out.txt`.
fn stems(name: &str) -> impl Iterator<Item = &str> {
    let stems = std::iter::successors(Some(name), |stem| {
        let (shorter, extension) = stem.rsplit_once('.')?;
        (!is_never_a_plan(extension)).then_some(shorter)
    });
    stems.take(8)
}

/// `name` without one of `words` before or after it.
fn without_word<'a>(name: &'a str, words: &'a [&str]) -> impl Iterator<Item = &'a str> {
    let rests =
        words.iter().flat_map(move |word| [name.strip_prefix(word), name.strip_suffix(word)]);
    rests.flatten().map(|rest| rest.trim_matches(JOINERS))
}

/// The same for `Map 01`, `map_1` and `ｍａｐ_１`, once they are in lower case.
fn simplified(name: &str) -> String {
    without_zeros(&name.nfkc().collect::<String>()).replace([' ', '+'], "_")
}

fn without_zeros(name: &str) -> String {
    let (mut kept, mut characters) = (String::new(), name.chars().peekable());
    while let Some(c) = characters.next() {
        let starts_number = !kept.ends_with(|last: char| last.is_ascii_digit() || last == '.');
        if !(c == '0' && starts_number && characters.peek().is_some_and(char::is_ascii_digit)) {
            kept.push(c);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::Closeness::{Exact, InFolder, InName, Loose, OnlyCase, OnlyFile};
    use super::*;

    /// `paths` are separated by bars. The case `iowa` is a graph.
    #[track_caller]
    fn assert_match(cases: &[&str], paths: &str, wanted: Option<(usize, Closeness)>) {
        let matcher = Matcher::new(cases.iter().map(|&name| (name, name == "iowa")));
        for path in paths.split('|') {
            assert_eq!(matcher.find(path), wanted, "{path}");
        }
    }

    #[test]
    fn plans_match_however_they_are_named() {
        let cases = ["01", "North.v2", "input_7", "iowa", "Zürich"];
        let exact = "01|01.OUT|output_01.txt|Output01.dat|01.out.txt|01_out.txt|iowa/01.ans";
        assert_match(&cases, exact, Some((0, Exact)));
        let loose = "1.out|001.txt|01-1.txt|01 (1).txt|01(2).txt|01 - Copy.txt|01 - Copy (2).txt|\
            01 copy 2.txt|Copy of 01.txt|01 - コピー.txt|01 — копия.txt|０１.txt|output_1-1.txt|\
            01/output.txt|case1/run/out|01.zip/plan (1).txt|01.out (1).txt";
        assert_match(&cases, loose, Some((0, Loose)));
        assert_match(&cases, "01/best.txt", Some((0, InFolder)));
        assert_match(&cases, "north.V2.csv", Some((1, Exact)));
        assert_match(&cases, "output_7.txt", Some((2, Exact)));
        assert_match(
            &cases,
            "iowa.json|iowa.csv|iowa.graph.part.2|iowa.metis.part.12",
            Some((3, Exact)),
        );
        assert_match(&cases, "iowa/output-1.txt", Some((3, Loose)));
        assert_match(&cases, "ZU\u{308}RICH.txt", Some((4, Exact)));
        let others = "01.cpp|01.in|011.txt|10.txt|01.txt.bak|01.json|\
            01/main.cpp|1/08.txt|output.txt|output (1).txt|iowa.graph|01.txt~";
        assert_match(&cases, others, None);
    }

    #[test]
    fn a_name_answers_the_one_case_that_it_has_as_whole_words() {
        let cases = ["01", "02", "map2", "north", "north_east", "iowa"];
        let second = "disparity_02.out|1.output_02.txt|1/1.output_02.txt|final 02 (1).txt|\
            02-3f2b8c1e-7a4d-4e0b-9c55-0d1e2f3a4b5c.txt";
        assert_match(&cases, second, Some((1, InName)));
        assert_match(&cases, "map2_final.txt|old/My-MAP2.v3.txt", Some((2, InName)));
        assert_match(&cases, "my_north.txt|north_west.txt", Some((3, InName)));
        assert_match(&cases, "my north-east.txt", Some((4, InName)));
        assert_match(&cases, "best_iowa.json", Some((5, InName)));
        let others = "map22.txt|remap2.txt|northern.txt|my_02.cpp|my_02.json|my_02.txt~|try_1.txt|\
            01_02.txt|north.map2.txt|north_east_north.txt|1.output_2.txt|1.output_07.txt|\
            north/my_iowa.txt|north/my_02.txt";
        assert_match(&cases, others, None);
        assert_match(&["1", "2"], "1.output_2.txt|1.2.txt|output (1).txt", None);
        assert_match(&["a", "out"], "a.out", Some((0, Exact)));
    }

    #[test]
    fn with_one_case_any_name_of_a_plan_will_do() {
        assert_match(&["instance"], "plan.txt|a.out|x/07", Some((0, OnlyCase)));
        assert_match(&["instance"], "main.cpp|plan.txt~|plan.json", Some((0, OnlyFile)));
    }

    #[test]
    fn a_file_that_spells_its_case_is_not_claimed_by_its_folder() {
        let paths = "2/case-1.txt|2/result-1.txt|output-2.zip/test 1.txt";
        assert_match(&["1", "2"], paths, Some((0, Loose)));
        assert_match(&["01", "02"], "02/case-1.txt|01/result-2.txt", Some((0, Loose)));
    }

    #[test]
    fn similar_cases_are_never_mixed_up() {
        let cases = ["1", "01", "a", "a-1", "a.1"];
        assert_match(&cases, "1-1.txt|1 (1).txt|1/out.txt", Some((0, Loose)));
        assert_match(&cases, "01-1.txt|01 - Copy.txt|01/out.txt", Some((1, Loose)));
        assert_match(&cases, "a (1).txt", Some((2, Loose)));
        assert_match(&cases, "a-1.txt", Some((3, Exact)));
        assert_match(&cases, "a-1-1.txt|a-1 (1).txt|a-01.txt", Some((3, Loose)));
        assert_match(&cases, "a.1 (1).txt", Some((4, Loose)));
        assert_match(&cases, "001.txt|001-1.txt|a-2.txt|output_a-2.txt", None);
    }
}
