//! The ways in which a table can name nodes (keys), and the columns that match them.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::sheet::Sheet;
use crate::formats::text::whole_number::whole_number;
use crate::model::{Field, Labels, Nodes};

/// A column is read in full only if a quarter of this many rows match.
const SAMPLE_ROWS: usize = 48;
/// So many keys are tried on each column of a wide table.
const FEW: usize = 8;
const NO_PROVINCE: u32 = u32::MAX;

/// One way to name the nodes.
#[derive(Clone, Copy)]
pub struct Key<'a> {
    /// Without a field, nodes are named by their place in the graph's file, from `first`.
    pub field: Option<&'a Field>,
    first: usize,
    pub provinces: usize,
    /// Whether these are the instance's own ids.
    pub is_own: bool,
}

impl<'a> Key<'a> {
    /// Each field that tells all nodes apart, and their places from 0 and from 1.
    pub fn all(nodes: &'a Nodes, provinces: usize) -> Vec<Self> {
        let by_place = |first| Self {
            field: None,
            first,
            provinces,
            is_own: first == 1 && nodes.ids.is_none(),
        };
        let by_field = nodes.fields.iter().enumerate().filter_map(|(index, field)| {
            let is_own = nodes.ids == Some(index);
            (is_own || field.values.len() == provinces && field.values.could_be_ids())
                .then_some(Self { field: Some(field), first: 0, provinces, is_own })
        });
        by_field.chain([0, 1].map(by_place)).collect()
    }

    pub fn province(&self, cell: &str) -> Option<usize> {
        let Some(Field { values, .. }) = self.field else {
            let place = usize::try_from(whole_number(cell, 0).ok()?).ok()?;
            return place.checked_sub(self.first).filter(|&place| place < self.provinces);
        };
        values.find(cell).or_else(|| values.find(&respelled(cell)?))
    }

    pub fn id(&self, province: usize) -> String {
        match self.field {
            Some(field) => field.values.get(province).into(),
            None => (province + self.first).to_string(),
        }
    }

    pub fn is_called(&self, title: &str) -> bool {
        self.field.is_some_and(|field| !title.is_empty() && field.name.eq_ignore_ascii_case(title))
    }
}

/// The cell as a graph's file would spell it, if that is another way.
fn respelled(cell: &str) -> Option<String> {
    match cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        // A tuple of Python's is a list in JSON.
        Some(tuple) => Some(format!("[{}]", tuple.replace(' ', "").replace('\'', "\""))),
        None if cell.bytes().all(|byte| byte.is_ascii_digit()) => None,
        None => Some(whole_number(cell, 0).ok()?.to_string()),
    }
}

/// The keys to try on each column. Where both are many, trying every pair would take too long. So a
/// column gets the nodes' own ids and places, and the fields whose names and sampled values it holds most often.
fn shortlists<'a>(sheet: &Sheet, width: usize, keys: &[Key<'a>]) -> Vec<Vec<Key<'a>>> {
    if width.min(keys.len()) <= FEW {
        return vec![keys.to_vec(); width];
    }
    let plain =
        |text: &str| Labels::normalised(&respelled(text).unwrap_or(text.into())).to_lowercase();
    let mut keys_with = HashMap::<String, Vec<usize>>::new();
    for (index, key) in keys.iter().enumerate() {
        let Some(Field { name, values }) = key.field else { continue };
        let sample = values.iter().step_by(sheet.rows().len().div_ceil(SAMPLE_ROWS));
        sample
            .chain([&**name])
            .for_each(|text| keys_with.entry(plain(text)).or_default().push(index));
    }
    let shortlist = |column| {
        let mut hits = vec![0; keys.len()];
        let cells: HashSet<_> = sheet.rows().map(|row| plain(sheet.cell(row, column))).collect();
        cells.iter().filter_map(|cell| keys_with.get(cell)).flatten().for_each(|&at| hits[at] += 1);
        let mut ranked = Vec::from_iter(0..keys.len());
        let is_number = |key: Key| key.field.is_none() || key.is_own || key.is_called("id");
        ranked.select_nth_unstable_by_key(FEW, |&at| Reverse((is_number(keys[at]), hits[at])));
        ranked[..FEW].sort_unstable();
        ranked[..FEW].iter().map(|&index| keys[index]).collect()
    };
    (0..width).map(shortlist).collect()
}

/// A column whose cells match node ids by one key.
pub struct IdColumn<'a> {
    pub column: usize,
    pub key: Key<'a>,
    of_row: Vec<u32>,
    /// How many provinces it finds, and in how many rows.
    pub provinces: usize,
    pub rows: usize,
    /// Whether its values are no more than N, and so might count anything.
    pub is_small: bool,
    /// Whether its values count the rows, from 0 or 1.
    pub counts_rows: bool,
}

impl<'a> IdColumn<'a> {
    /// Each pair of a column and a key that match.
    pub fn all(sheet: &Sheet, keys: &[Key<'a>]) -> Vec<Self> {
        let sample = sheet.sample(SAMPLE_ROWS);
        let is_promising = |(column, key): &(usize, Key)| {
            let cells = sample.iter().map(|&row| sheet.cell(row, *column));
            let mut found: Vec<usize> = cells.filter_map(|cell| key.province(cell)).collect();
            found.sort_unstable();
            found.dedup();
            4 * found.len() >= sample.len().min(key.provinces)
        };
        let width = sample.iter().map(|&row| sheet.width(row)).max().unwrap_or(0);
        let tried = shortlists(sheet, width, keys).into_iter().enumerate();
        let pairs = tried.flat_map(|(column, keys)| keys.into_iter().map(move |key| (column, key)));
        pairs.filter(is_promising).map(|(column, key)| Self::new(sheet, column, key)).collect()
    }

    fn new(sheet: &Sheet, column: usize, key: Key<'a>) -> Self {
        let mut of_row = vec![NO_PROVINCE; sheet.rows().len()];
        let mut is_found = vec![false; key.provinces];
        let (mut rows, mut last, mut is_small, mut counts_rows) = (0, None, true, true);
        for row in sheet.rows().filter(|&row| !sheet.is_comment(row)) {
            let cell = sheet.cell(row, column);
            let Some(province) = key.province(cell) else { continue };
            (of_row[row], is_found[province]) = (province as u32, true);
            rows += 1;
            let number = is_small.then(|| whole_number(cell, 0).ok()).flatten();
            is_small = number.is_some_and(|number| number <= key.provinces as i64);
            counts_rows &=
                is_small && last.map_or(number <= Some(1), |last: i64| number == Some(last + 1));
            last = number.filter(|_| is_small);
        }
        let provinces = is_found.into_iter().filter(|&is_found| is_found).count();
        Self { column, key, of_row, provinces, rows, is_small, counts_rows }
    }

    pub fn province(&self, row: usize) -> Option<usize> {
        Some(self.of_row[row] as usize).filter(|_| self.of_row[row] != NO_PROVINCE)
    }

    pub fn is_complete(&self) -> bool {
        self.provinces == self.key.provinces
    }
}
