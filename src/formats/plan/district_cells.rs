//! What the cells of a column of districts mean: numbers, labels, or marks for "unassigned".

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::HashMap;

use super::numbering::Numbering;
use super::unreadable::Unreadable;
use crate::formats::text::whole_number::{Refusal, whole_number};
use crate::model::{Instance, Plan};
use crate::support::error::{Error, Place};
use crate::support::text::{counted, quoted};

/// What tools and people write for a province without a district, in lower case.
const UNASSIGNED_WORDS: &str = "na n/a n.a. <na> nan nat null none nil inf -inf undefined unknown \
    unassigned missing tbd water";

/// Turns the cells of one column into district numbers.
pub struct DistrictCells {
    districts: usize,
    numbering: Numbering,
    /// Empty if the column holds plain numbers.
    labels: Vec<String>,
    index_of_label: HashMap<String, usize>,
}

impl DistrictCells {
    /// The cells are labels if none is a number from 0 to K, as with the codes `2701` and `2702`,
    /// or if text stands in for some of the K numbers, as with `1A`, `1B` and `2`.
    pub fn new<'c>(
        cells: impl Iterator<Item = &'c str> + Clone,
        districts: usize,
        numbering: Numbering,
    ) -> Self {
        let mut column =
            Self { districts, numbering, labels: Vec::new(), index_of_label: HashMap::new() };
        let (mut is_used, mut has_text) = (vec![false; districts + 1], false);
        for cell in cells.clone() {
            match district_number(cell, districts) {
                Some(number) if number <= districts as i64 => is_used[number as usize] = true,
                Some(_) => {}
                None => has_text = has_text || column.label(cell).is_some(),
            }
        }
        let has_all_numbers = !is_used[numbering.first() as usize..][..districts].contains(&false);
        if !is_used.contains(&true) || has_text && !has_all_numbers {
            column.collect_labels(cells);
        }
        column
    }

    fn collect_labels<'c>(&mut self, cells: impl Iterator<Item = &'c str>) {
        let mut counts = HashMap::new();
        for cell in cells {
            if let Some(label) = self.label(cell) {
                counts.entry(label).or_insert((0, cell)).0 += 1;
            }
        }
        let mut found: Vec<_> = counts.into_iter().collect();
        // Of too many labels, the rarest are the likely mistakes, so they fall out of range.
        found.sort_by_key(|&(_, (count, cell))| (Reverse(count), cell));
        let in_range = found.len().min(self.districts);
        found[..in_range].sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        for (label, (_, cell)) in found {
            self.index_of_label.insert(label.into_owned(), self.labels.len());
            self.labels.push(cell.into());
        }
    }

    /// One spelling for `01`, `1` and `1.0`. `None` if the cell can name no district.
    fn label<'c>(&self, cell: &'c str) -> Option<Cow<'c, str>> {
        match whole_number(cell, self.districts as u64) {
            Ok(i64::MAX) => Some(cell.into()),
            Ok(number) => {
                (number >= self.numbering.first().into()).then(|| number.to_string().into())
            }
            Err(Refusal::NotANumber) => (!is_unassigned(cell)).then(|| cell.into()),
            Err(_) => None,
        }
    }

    pub fn has_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    /// The cell's number in a [`Plan`], which may be out of range.
    pub fn number(&self, cell: &str) -> Option<u32> {
        if self.has_labels() {
            return Some(*self.index_of_label.get(&*self.label(cell)?)? as u32 + 1);
        }
        district_number(cell, self.districts).map(|number| self.numbering.in_plan(number))
    }

    /// Whether most of the cells that have a [`Self::number`] have one of the K districts'.
    pub fn are_mostly_districts<'c>(&self, cells: impl Iterator<Item = &'c str>) -> bool {
        let vote = |number| if (1..=self.districts as u32).contains(&number) { 1 } else { -1 };
        cells.filter_map(|cell| self.number(cell)).map(vote).sum::<i64>() > 0
    }

    pub fn into_plan(self, numbers: Vec<u32>) -> Plan {
        Plan::new(numbers).with_labels(self.labels)
    }

    /// The error for a province whose cell has no [`Self::number`], as `others` have none.
    pub fn unassigned(&self, province: &str, cell: &str, others: usize) -> Error {
        let found = if cell.is_empty() { "nothing".into() } else { quoted(cell) };
        let expected = if self.has_labels() { "label" } else { "number" };
        let mut cause =
            format!("{province} is unassigned: found {found}, expected a district {expected}");
        if others > 0 {
            cause += &format!(", as for {}", counted(others, "more province"));
        }
        Error::new(cause)
            .or_hint(whole_number(cell, self.districts as u64).err().and_then(Refusal::hint))
            .or_hint(Some("every province needs one district, even water without voters"))
    }
}

/// The number in a table's cell or a node's field. Tools write -1 for no district.
pub fn district_number(cell: &str, districts: usize) -> Option<i64> {
    whole_number(cell, districts as u64).ok().filter(|&number| number >= 0)
}

/// For text that is no number.
fn is_unassigned(cell: &str) -> bool {
    let text = cell.to_lowercase();
    // The US census writes ZZ, or ZZZ, alone or after the state, as in 09ZZ and CT-ZZ.
    let last_word = text.rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let is_census_mark = last_word.len() > 1 && last_word.bytes().all(|byte| byte == b'z');
    let is_spreadsheet_error = text.starts_with('#') && text.ends_with(['!', '?', 'a']);
    let is_several_districts = text.starts_with(['[', '{'])
        || text.chars().all(|c| c.is_ascii_digit() || " ,;|/".contains(c));
    is_census_mark
        || is_spreadsheet_error
        || is_several_districts
        || !text.contains(char::is_alphanumeric)
        || UNASSIGNED_WORDS.split(' ').any(|word| word == text)
        || text.ends_with("not defined")
        || text == "not assigned"
}

/// Reads a cell for each province, in node order. `place` finds a cell in its file.
pub fn plan_in_node_order<'c>(
    cells: impl Iterator<Item = &'c str> + Clone,
    place: impl Fn(usize) -> Option<Place>,
    instance: &Instance,
    numbering: Numbering,
) -> Result<Plan, Unreadable> {
    let (found, wanted) = (cells.clone().count(), instance.provinces());
    if found != wanted {
        let cause =
            format!("found {}, expected {wanted}, one for each province", counted(found, "value"));
        let last_place = place(wanted.min(found.saturating_sub(1)));
        let error = last_place.into_iter().fold(Error::new(cause), Error::at);
        return Err(Unreadable::wrong_length(error));
    }
    let column = DistrictCells::new(cells.clone(), instance.districts(), numbering);
    let number = |(province, cell)| {
        column.number(cell).ok_or_else(|| {
            let all = cells.clone().filter(|cell| column.number(cell).is_none()).count();
            let error = column.unassigned(&instance.province_name(province), cell, all - 1);
            let error = place(province).into_iter().fold(error, Error::at);
            Unreadable {
                is_faulty_plan: column.are_mostly_districts(cells.clone()),
                ..error.into()
            }
        })
    };
    let numbers = cells.clone().enumerate().map(number).collect::<Result<_, _>>()?;
    Ok(column.into_plan(numbers))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The plan's number for each word, or 0 if it is unassigned.
    fn numbers(cells: &str, districts: usize) -> Vec<u32> {
        let column = DistrictCells::new(cells.split(' '), districts, Numbering::FromOne);
        cells.split(' ').map(|cell| column.number(cell).unwrap_or(0)).collect()
    }

    #[test]
    fn labels_and_codes_are_numbered_in_order() {
        assert_eq!(numbers("South North South", 2), [2, 1, 2]);
        assert_eq!(numbers("2702 2701.0 02701", 2), [2, 1, 1]);
        assert_eq!(numbers("1B 2 1A 02", 3), [3, 1, 2, 1]);
        assert_eq!(numbers("X Y Z", 3), [1, 2, 3]);
    }

    #[test]
    fn a_number_in_range_keeps_the_others_numbers() {
        assert_eq!(numbers("1 3", 2), [1, 3]);
        assert_eq!(numbers("2 2701", 2), [2, 2701]);
        assert_eq!(numbers("1 2 x", 2), [1, 2, 0]);
    }

    #[test]
    fn the_rarest_of_too_many_labels_is_out_of_range() {
        assert_eq!(numbers("A B B C C", 2), [3, 1, 1, 2, 2]);
    }

    #[test]
    fn a_mark_for_unassigned_is_never_a_label() {
        for mark in [
            "",
            "ZZ",
            "zzz",
            "09ZZ",
            "CT-ZZ",
            "NA",
            "#N/A",
            "#REF!",
            "NaN",
            "null",
            "None",
            "<NA>",
            "?",
            "-",
            "-1",
            "-9999",
            "0",
            "1.5",
            "[1,2]",
            "Unassigned",
        ] {
            assert_eq!(numbers(&format!("A {mark}"), 2), [1, 0], "{mark}");
            assert_eq!(numbers(&format!("1 {mark}"), 2), [1, 0], "{mark}");
        }
    }
}
