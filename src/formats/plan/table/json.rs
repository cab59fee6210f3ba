//! JSON to a sheet: an object from ids to districts, and what pandas, Districtr and GerryChain
//! make of one.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::keys::Key;
use super::sheet::Sheet;
use crate::error::{Error, Place, Result};
use crate::formats::text::json::{self, offset_of, scalar};
use crate::formats::text::non_finite;
use crate::model::Instance;
use crate::text::shortened;

/// How many objects may be wrapped around the plan.
const MOST_WRAPPERS: usize = 3;
const SAMPLE: usize = 32;

/// A value in an object with its key, or in a list without one.
#[derive(Clone, Copy)]
struct Entry<'a> {
    key: Option<&'a RawValue>,
    value: &'a RawValue,
}

impl<'a> Entry<'a> {
    fn name(self) -> Cow<'a, str> {
        self.key.map_or("".into(), scalar)
    }

    fn is(self, opening: char) -> bool {
        self.value.get().starts_with(opening)
    }

    /// Districtr puts each district in a list of its own.
    fn cell(self) -> Cow<'a, str> {
        match self.inside()[..] {
            [only] if self.is('[') => scalar(only.value),
            _ => scalar(self.value),
        }
    }

    /// In the order of the file, and with any key that is repeated.
    fn inside(self) -> Vec<Entry<'a>> {
        let text = self.value.get();
        if self.is('[') {
            let values: Vec<&RawValue> = json::parse(text).unwrap_or_default();
            return values.into_iter().map(|value| Entry { key: None, value }).collect();
        }
        let object = self.is('{').then(|| json::parse::<Object>(text).ok());
        object.flatten().map_or(Vec::new(), |object| object.0)
    }
}

struct Object<'a>(Vec<Entry<'a>>);

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(json: D) -> Result<Self, D::Error> {
        json.deserialize_map(Object(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut entries: M) -> Result<Self, M::Error> {
        while let Some((key, value)) = entries.next_entry()? {
            self.0.push(Entry { key: Some(key), value });
        }
        Ok(self)
    }
}

/// An object, or a list of lists or objects. A flat list is left to the reader of lists.
pub fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    match text.strip_prefix('[') {
        Some(rest) => rest.trim_start().starts_with(['{', '[']),
        None => text.starts_with('{') && !text.starts_with("{\\rtf"),
    }
}

pub fn read<'t>(text: &'t str, instance: &Instance, keys: &[Key]) -> Result<Sheet<'t>> {
    let json = &*non_finite::replaced(text.into());
    let value = json::parse(json).map_err(|error| {
        error.with_hint(r#"a plan in JSON maps ids to districts, as in {"19001": 1, "19003": 2}"#)
    })?;
    let mut writer = Writer { json, instance, keys, sheet: Sheet::new(text) };
    writer.any(Entry { key: None, value }, 0)?;
    Ok(writer.sheet)
}

struct Writer<'a, 't> {
    json: &'a str,
    instance: &'a Instance,
    keys: &'a [Key<'a>],
    sheet: Sheet<'t>,
}

impl<'a> Writer<'a, '_> {
    fn push(&mut self, at: Entry, first: Cow<'a, str>, rest: impl Iterator<Item = Cow<'a, str>>) {
        let offset = offset_of(at.key.unwrap_or(at.value), self.json);
        self.sheet.push(offset, std::iter::once(first).chain(rest));
    }

    fn any(&mut self, whole: Entry<'a>, depth: usize) -> Result<()> {
        let entries = whole.inside();
        let named = |name: &str| entries.iter().copied().find(|entry| entry.name() == name);
        if named("nodes").and(["adjacency", "links", "edges"].into_iter().find_map(named)).is_some()
        {
            return Err(Error::new("this is a graph, not a plan").with_hint(
                "for a plan in a node field, pass --district-field NAME and leave out this file",
            ));
        }
        if let (Some(columns), Some(data)) = (named("columns"), named("data")) {
            self.split(columns, named("index"), data);
            return Ok(());
        }
        if self.is_by_district(&entries) {
            for district in entries {
                let label = Cow::from(shortened(&district.name(), 8));
                for node in district.inside() {
                    self.push(node, scalar(node.value), [label.clone()].into_iter());
                }
            }
            return Ok(());
        }
        let is_id =
            |entry: &&Entry| self.keys.iter().any(|key| key.province(&entry.name()).is_some());
        let sample = &entries[..entries.len().min(SAMPLE)];
        let is_by_node = whole.is('[') || 2 * sample.iter().filter(is_id).count() > sample.len();
        let mut parts: Vec<Entry> =
            entries.iter().copied().filter(|entry| entry.is('{') || entry.is('[')).collect();
        if is_by_node || parts.is_empty() || depth == MOST_WRAPPERS {
            return self.rows(whole, &entries);
        }
        // Beside other values, the plan is the `assignment` or else the largest.
        let assignment = named("assignment").filter(|_| parts.len() < entries.len());
        let most = parts.iter().map(|part| part.inside().len()).max();
        parts.retain(|part| Some(part.inside().len()) == most);
        match (assignment.filter(|entry| entry.is('{')), &parts[..]) {
            (Some(plan), _) | (None, &[plan]) => self.any(plan, depth + 1),
            _ => self.columns(&parts),
        }
    }

    /// Whether a few districts each list their nodes, as GerryChain's `parts` do.
    fn is_by_district(&self, entries: &[Entry]) -> bool {
        let is_district = |entry: &Entry| entry.is('[') && entry.name().parse::<u32>().is_ok();
        entries.len() < self.instance.provinces().min(2 * self.instance.districts() + 1)
            && entries.iter().all(is_district)
            && entries.iter().any(|entry| entry.inside().len() > 1)
    }

    fn rows(&mut self, whole: Entry<'a>, rows: &[Entry<'a>]) -> Result<()> {
        if rows.first().is_some_and(|row| row.is('{')) {
            let records = self.aligned(rows)?;
            self.push(rows[0], "".into(), records[0].iter().map(|entry| entry.name()));
            for (row, record) in rows.iter().zip(records) {
                self.push(*row, row.name(), record.into_iter().map(Entry::cell));
            }
            return Ok(());
        }
        if whole.key.is_some() && whole.is('{') {
            self.push(whole, "".into(), [whole.name()].into_iter());
        }
        for &row in rows {
            let cells = if row.key.is_some() { vec![row] } else { row.inside() };
            self.push(row, row.name(), cells.into_iter().map(Entry::cell));
        }
        Ok(())
    }

    fn columns(&mut self, columns: &[Entry<'a>]) -> Result<()> {
        let values = self.aligned(columns)?;
        self.push(columns[0], "".into(), columns.iter().map(|column| column.name()));
        for (row, &first) in values[0].iter().enumerate() {
            self.push(first, first.name(), values.iter().map(|column| column[row].cell()));
        }
        Ok(())
    }

    /// As pandas writes it with `orient="split"`.
    fn split(&mut self, columns: Entry<'a>, index: Option<Entry<'a>>, data: Entry<'a>) {
        self.push(columns, "".into(), columns.inside().into_iter().map(Entry::cell));
        let mut index = index.map_or(Vec::new(), Entry::inside).into_iter().map(Entry::cell);
        for row in data.inside() {
            let cells = row.inside().into_iter().map(Entry::cell);
            self.push(row, index.next().unwrap_or_default(), cells);
        }
    }

    /// The insides of each, which must have the same keys, in one order.
    fn aligned(&self, all: &[Entry<'a>]) -> Result<Vec<Vec<Entry<'a>>>> {
        let mut insides: Vec<_> = all.iter().map(|entry| entry.inside()).collect();
        let first_odd = |insides: &[Vec<Entry>]| {
            let names = |index: usize| insides[index].iter().map(|entry| entry.name());
            (1..insides.len()).find(|&index| !names(index).eq(names(0)))
        };
        if first_odd(&insides).is_some() {
            insides.iter_mut().for_each(|inside| inside.sort_by_cached_key(|entry| entry.name()));
        }
        first_odd(&insides).map_or(Ok(insides), |odd| {
            let place = Place::of(self.json, offset_of(all[odd].value, self.json));
            Err(Error::new("this has other keys than the first of its kind").at(place))
        })
    }
}
