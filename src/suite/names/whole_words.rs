//! Finding the names of cases among the words of a file's name.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::copy_marks::{Unmarked, without_mark};

/// The cases that some text stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Named {
    None,
    One(usize),
    Several,
}

impl Named {
    fn and(self, other: Self) -> Self {
        if self == Self::None || self == other { other } else { Self::Several }
    }
}

#[derive(Default)]
pub struct WholeWords {
    by_words: HashMap<Vec<String>, Named>,
    most_words: usize,
}

/// A word is a run of letters and digits.
fn words(name: &str) -> Vec<String> {
    let name: String = name.nfkc().collect();
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(String::from).collect()
}

impl WholeWords {
    /// All names are in lower case.
    pub fn add(&mut self, name: &str, case: usize) {
        let words = words(name);
        self.most_words = self.most_words.max(words.len());
        let named = self.by_words.entry(words).or_insert(Named::None);
        *named = named.and(Named::One(case));
    }

    /// `north_east` has the case of that name, and not also a case `north`. The number of a copy,
    /// as in `plan (2)`, is no word.
    pub fn cases_in(&self, mut stem: &str) -> Named {
        while let Some(Unmarked::Copy(rest)) = without_mark(stem) {
            stem = rest;
        }
        let (words, mut found, mut covered) = (words(stem), Named::None, 0);
        for start in 0..words.len() {
            let mut ends =
                (start.max(covered) + 1..=words.len().min(start + self.most_words)).rev();
            let longest = ends.find_map(|end| Some((end, self.by_words.get(&words[start..end])?)));
            if let Some((end, &named)) = longest {
                (found, covered) = (found.and(named), end);
            }
        }
        found
    }
}
