//! A plan in JSON, turned into a sheet: an object from ids to districts, a list in node order, and
//! what pandas, Districtr and GerryChain write.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::keys::Key;
use super::sheet::Sheet;
use crate::formats::plan::titles::{is_like_description, is_like_measure};
use crate::formats::text::json::{self, offset_of, scalar};
use crate::formats::text::non_finite;
use crate::model::Instance;
use crate::support::error::{Error, Place, Result};
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::quoted;

/// How many objects may be wrapped around the plan.
const MAX_WRAPPERS: usize = 3;
/// So many keys of an object show whether they are node ids.
const SAMPLE_KEYS: usize = 32;

/// What the rows of the sheet are.
pub enum JsonShape {
    Table,
    /// A row for each node in node order, with its district in the second cell.
    List,
}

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

    fn is_compound(self) -> bool {
        self.is('{') || self.is('[')
    }

    fn is_flat_list(self) -> bool {
        self.is('[') && self.inside().iter().all(|entry| !entry.is_compound())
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

pub fn read<'t>(
    text: &'t str,
    instance: &Instance,
    keys: &[Key],
) -> Result<(Sheet<'t>, JsonShape)> {
    let json = &*non_finite::replaced(text.into());
    let value = json::parse(json).map_err(|error| {
        let mut lines = json.lines().filter(|line| !line.trim().is_empty());
        let is_json_lines = lines.next().is_some_and(|line| json::parse::<&RawValue>(line).is_ok())
            && lines.next().is_some_and(is_json);
        error.with_hint(if is_json_lines {
            "this file has a JSON value on each line; keep the line of one plan"
        } else {
            r#"a plan in JSON maps ids to districts, as in {"19001": 1, "19003": 2}"#
        })
    })?;
    let mut writer =
        Writer { json, instance, keys, sheet: Sheet::new(text), layout: JsonShape::Table };
    writer.any(Entry { key: None, value }, 0)?;
    if writer.sheet.rows().is_empty() {
        return Err(Error::new("found no node in this JSON"));
    }
    Ok((writer.sheet, writer.layout))
}

struct Writer<'a, 't> {
    json: &'a str,
    instance: &'a Instance,
    keys: &'a [Key<'a>],
    sheet: Sheet<'t>,
    layout: JsonShape,
}

impl<'a> Writer<'a, '_> {
    fn push(&mut self, at: Entry, first: Cow<'a, str>, rest: impl Iterator<Item = Cow<'a, str>>) {
        let offset = offset_of(at.key.unwrap_or(at.value), self.json);
        self.sheet.push(offset, std::iter::once(first).chain(rest));
    }

    /// Writes the plan in `whole`, which lies inside `depth` other objects.
    fn any(&mut self, whole: Entry<'a>, depth: usize) -> Result<()> {
        let entries = whole.inside();
        let named = |name: &str| entries.iter().copied().find(|entry| entry.name() == name);
        if named("nodes").and(["adjacency", "links", "edges"].into_iter().find_map(named)).is_some()
        {
            return Err(Error::new("this is a graph, not a plan").with_hint(
                Message::from("for a plan in a node field, ")
                    + Mention::SetTo(Setting::DistrictField, "NAME".into())
                    + " and leave out this file",
            ));
        }
        if let (Some(columns), Some(data)) = (named("columns"), named("data")) {
            self.split(columns, named("index"), data);
            return Ok(());
        }
        if self.is_by_district(&entries) {
            for district in entries {
                let label = self.short_label(district)?;
                for node in district.inside() {
                    self.push(node, scalar(node.value), [label.clone()].into_iter());
                }
            }
            return Ok(());
        }
        let has_all_nodes = entries.len() == self.instance.provinces();
        if whole.is_flat_list() && (has_all_nodes || !is_like_measure(&whole.name())) {
            self.layout = JsonShape::List;
            // The first cell keeps a row whose district is empty.
            entries
                .into_iter()
                .for_each(|entry| self.push(entry, "node".into(), [entry.cell()].into_iter()));
            return Ok(());
        }
        let has_parts = entries.iter().any(|entry| entry.is_compound());
        if whole.is('[') || self.has_ids_as_keys(&entries) || !has_parts || depth == MAX_WRAPPERS {
            return self.rows(whole, &entries);
        }
        match &self.plan_parts(&entries)?[..] {
            &[plan] => self.any(plan, depth + 1),
            columns => self.columns(columns),
        }
    }

    fn has_ids_as_keys(&self, entries: &[Entry]) -> bool {
        let is_id =
            |entry: &&Entry| self.keys.iter().any(|key| key.province(&entry.name()).is_some());
        let sample = &entries[..entries.len().min(SAMPLE_KEYS)];
        2 * sample.iter().filter(is_id).count() > sample.len()
    }

    /// Of an object's values, the one that is the plan, or those that are the columns of a table.
    fn plan_parts(&self, entries: &[Entry<'a>]) -> Result<Vec<Entry<'a>>> {
        let parts = entries.iter().copied().filter(|entry| entry.is_compound());
        let sizes: Vec<(Entry, usize)> = parts.map(|part| (part, part.inside().len())).collect();
        let asked = self.instance.plan_columns().districts.as_deref();
        let named = sizes.iter().find(|(part, _)| part.name() == asked.unwrap_or("assignment"));
        let size = named
            .map_or_else(|| sizes.iter().map(|&(_, size)| size).max(), |&(_, size)| Some(size));
        let (same_size, others): (Vec<&(Entry, usize)>, Vec<_>) =
            sizes.iter().partition(|part| Some(part.1) == size);
        // Districtr's plan stands among settings, which are no columns.
        if let Some(&(plan, _)) =
            named.filter(|(plan, _)| plan.is('{') && sizes.len() < entries.len())
        {
            let first = plan.inside().first().map(|node| node.name());
            let is_column = |part: &Entry| part.inside().iter().any(|it| Some(it.name()) == first);
            let others = same_size.iter().map(|it| it.0).filter(|it| it.name() != plan.name());
            return Ok([plan].into_iter().chain(others.filter(is_column)).collect());
        }
        // A shorter part may be a plan that lacks nodes, which must not be passed over.
        let &(longest, _) = same_size[0];
        let may_be_plan = |&&(part, size): &&(Entry, usize)| {
            let name = part.name();
            size > self.instance.districts()
                && !is_like_measure(&name)
                && !is_like_description(&name)
                && (part.is_flat_list() && longest.is_flat_list()
                    || self.has_ids_as_keys(&part.inside()))
        };
        if let Some((rival, _)) = others.into_iter().find(may_be_plan).filter(|_| named.is_none()) {
            let [one, other] = [longest, *rival].map(|part| quoted(&part.name()));
            return Err(self
                .error(*rival, format!("{other} has fewer nodes than {one}"))
                .with_hint(Mention::Choose(
                    Setting::DistrictField,
                    "the name of the plan".into(),
                )));
        }
        Ok(same_size.into_iter().map(|&(part, _)| part).collect())
    }

    /// Whether a few districts each list their nodes, as GerryChain's `parts` do.
    fn is_by_district(&self, entries: &[Entry]) -> bool {
        let is_id = |node: &Entry| self.keys.iter().any(|key| key.province(&node.cell()).is_some());
        let is_numbered = |entry: &Entry| entry.name().parse::<u32>().is_ok();
        // Labels could be the titles of columns, but a column has a value for every node.
        let lists_some_nodes = |entry: &Entry| {
            let nodes = entry.inside();
            entry.key.is_some()
                && nodes.len() < self.instance.provinces()
                && nodes.iter().all(is_id)
        };
        let has_labels = || entries.len() > 1 && entries.iter().all(lists_some_nodes);
        entries.len() < self.instance.provinces().min(2 * self.instance.districts() + 1)
            && entries.iter().all(|entry| entry.is('['))
            && (entries.iter().all(is_numbered) || has_labels())
            && entries.iter().any(|entry| entry.inside().len() > 1)
    }

    /// A district's name, which is copied for each of its nodes.
    fn short_label(&self, district: Entry<'a>) -> Result<Cow<'a, str>> {
        const MAX_BYTES: usize = 64;
        let label = Some(district.name()).filter(|label| label.len() <= MAX_BYTES);
        label.ok_or_else(|| {
            self.error(district, format!("this district's name is longer than {MAX_BYTES} bytes"))
        })
    }

    fn error(&self, at: Entry, cause: impl AsRef<str>) -> Error {
        Error::new(cause.as_ref()).at(Place::of(self.json, offset_of(at.value, self.json)))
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
            Err(self.error(all[odd], "this has other keys than the first of its kind"))
        })
    }
}
