//! Which family a case is of, where its suite or its name says.

use std::collections::HashMap;

use crate::formats::decode::decode;
use crate::formats::{files, suite_file};
use crate::generate::Family;
use crate::suite::CaseFile;

/// By the names of cases.
#[derive(Default)]
pub struct Families(HashMap<String, &'static str>);

/// More than this, `gen` does not write.
const MOST_CASES: usize = 1_000_000;

impl Families {
    /// From the commands that `gen` notes in `suite.toml`. A key there would shut out older releases.
    pub fn beside(cases: &[CaseFile]) -> Self {
        let bytes = |case: &CaseFile| files::read(&case.path.with_file_name(suite_file::NAME)).ok();
        let read = |bytes: Vec<u8>| Some(Self::read(&decode(&bytes).ok()?));
        cases.first().and_then(bytes).and_then(read).unwrap_or_default()
    }

    fn read(text: &str) -> Self {
        let commands = text.lines().filter_map(|line| Some(line.split_once("disparity gen ")?.1));
        Self(commands.filter_map(cases_made_by).flatten().collect())
    }

    pub fn of(&self, case_name: &str) -> Option<&'static str> {
        let in_name = || case_name.split(|c: char| !c.is_alphabetic()).find_map(named);
        self.0.get(case_name).copied().or_else(in_name)
    }
}

fn cases_made_by(command: &str) -> Option<Vec<(String, &'static str)>> {
    let after = |flag| command.split_whitespace().skip_while(|&word| word != flag).nth(1);
    let families: Vec<_> = after("--family")?.split(',').map(named).collect::<Option<_>>()?;
    let seed: u64 = after("--seed")?.parse().ok()?;
    let family =
        |index| families[(seed.wrapping_add(index as u64) % families.len() as u64) as usize];
    if let Some(file) = after(">") {
        return Some(vec![(file.trim_end_matches(".txt").into(), family(0))]);
    }
    // Those of --extremes do not go by the seed, and have a command each.
    let count: usize =
        after("--count").filter(|_| !command.contains("--extremes"))?.parse().ok()?;
    Some((0..count.min(MOST_CASES)).map(|index| (format!("{index:04}"), family(index))).collect())
}

fn named(word: &str) -> Option<&'static str> {
    Family::ALL.into_iter().map(Family::name).find(|name| name.eq_ignore_ascii_case(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_seed_or_the_name_tells_the_family() {
        let note = "#   disparity gen --family hub,maze,strip --seed 7 --count 4 --out DIR\n";
        let families = Families::read(note);
        let found = ["0000", "0002", "0004", "1", "big_Cities-2"].map(|name| families.of(name));
        assert_eq!(found, [Some("maze"), Some("hub"), None, None, Some("cities")]);
    }

    #[test]
    fn extremes_go_by_the_command_of_each_case() {
        let families = Families::read(
            "# disparity gen --extremes --family hub --seed 0 --count 2 --out DIR\n\
             # disparity gen --family maze --seed 3 > 0001.txt",
        );
        assert_eq!([families.of("0000"), families.of("0001")], [None, Some("maze")]);
    }
}
