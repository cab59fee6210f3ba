//! One field of all the nodes, as the JSON has it.

use std::borrow::Cow;

use serde_json::value::RawValue;

use crate::formats::text::json::scalar;
use crate::formats::text::whole_number::rounded_number;
use crate::model::{Field, Labels};
use crate::support::text::quoted;

/// A longer list or object is a shape or the like, which no table or message needs.
const MAX_COMPOUND_BYTES: usize = 256;

pub struct Column<'a> {
    pub name: Cow<'a, str>,
    pub values: Vec<Option<&'a RawValue>>,
    /// Whether it has the values of all nodes, and not only of the first.
    pub is_kept: bool,
}

impl Column<'_> {
    fn labels(&self) -> Labels {
        let is_short = |raw: &&RawValue| {
            raw.get().len() <= MAX_COMPOUND_BYTES || !raw.get().starts_with(['[', '{'])
        };
        self.values.iter().map(|raw| raw.filter(is_short).map_or("".into(), scalar)).collect()
    }

    pub fn field(&self) -> Field {
        Field { name: self.name.to_string(), values: self.labels() }
    }

    /// Whether each of the `nodes` so far has a name of its own in it.
    pub fn could_name(&self, nodes: usize) -> bool {
        self.values.len() == nodes && self.labels().could_be_ids()
    }
}

/// The fields that hold a count for `node`, those named like a population first.
pub fn likely_voter_fields(columns: &[Column], node: usize) -> Vec<String> {
    let rank = |column: &Column| {
        let raw = column.values.get(node).or(column.values.first()).copied()??;
        rounded_number(&scalar(raw).trim().replace(',', ""))
            .ok()
            .filter(|&count| count >= 0 && column.name != "id")?;
        let name = column.name.to_lowercase();
        // P0010001 is the US census's code for the total population.
        let starts = ["totpop", "tot_pop", "total_pop", "pop", "voters", "p0010001"];
        let is_total = starts.iter().any(|start| name.starts_with(start));
        let counts_people = ["pop", "vap", "vot"].iter().any(|part| name.contains(part));
        Some((!is_total, !counts_people, raw.get().starts_with('"'), quoted(&column.name)))
    };
    let mut ranked: Vec<_> = columns.iter().filter_map(rank).collect();
    ranked.sort();
    ranked.into_iter().map(|(.., name)| name).collect()
}

/// The fields that tell the first nodes apart, those named like an id first.
pub fn likely_id_fields(columns: &[Column]) -> Vec<String> {
    let naming = columns.iter().filter(|column| column.could_name(column.values.len()));
    let mut names: Vec<String> = naming.map(|column| quoted(&column.name)).collect();
    names.sort_by_key(|name| !name.to_lowercase().contains("id"));
    names
}
