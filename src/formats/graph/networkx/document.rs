//! One pass over the JSON, which keeps of each node only the fields that can matter.
//!
//! Values stay raw text: numbers must not pass through a float, and errors need their places.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::column::Column;

/// After this many nodes, a field is dropped unless it is wanted or could name the nodes.
const SAMPLE_NODES: usize = 1024;
/// Fields past these are kept only if they are wanted.
const MAX_FIELDS: usize = 2000;

#[derive(Default)]
pub struct Document<'a> {
    pub nodes: usize,
    pub columns: Vec<Column<'a>>,
    pub adjacency: Option<Vec<Vec<Neighbour<'a>>>>,
    /// NetworkX says `links` up to version 3.5, and `edges` since.
    pub links: Option<Vec<Link<'a>>>,
    pub has_links_key: bool,
    /// Whether the attributes of the whole graph are a list, and not an object.
    pub graph_is_list: bool,
}

#[derive(Deserialize)]
#[serde(expecting = "a neighbour with an id")]
pub struct Neighbour<'a> {
    #[serde(borrow)]
    pub id: &'a RawValue,
}

#[derive(Deserialize)]
#[serde(expecting = "an edge with a source and a target")]
pub struct Link<'a> {
    #[serde(borrow)]
    pub source: &'a RawValue,
    pub target: &'a RawValue,
}

#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

/// Reads a [`Document`], with every value of the fields whose names it accepts.
#[derive(Clone, Copy)]
pub struct DocumentReader<'w>(pub &'w dyn Fn(&str) -> bool);

impl<'a> DeserializeSeed<'a> for DocumentReader<'_> {
    type Value = Document<'a>;

    fn deserialize<D: Deserializer<'a>>(self, json: D) -> Result<Document<'a>, D::Error> {
        json.deserialize_map(self)
    }
}

impl<'a> Visitor<'a> for DocumentReader<'_> {
    type Value = Document<'a>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a NetworkX graph")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut entries: M) -> Result<Document<'a>, M::Error> {
        let mut document = Document::default();
        while let Some(Key(key)) = entries.next_key()? {
            match &*key {
                "nodes" if document.nodes == 0 => {
                    (document.nodes, document.columns) = entries.next_value_seed(NodeList(self))?;
                }
                "adjacency" if document.adjacency.is_none() => {
                    document.adjacency = entries.next_value()?;
                }
                "links" | "edges" if document.links.is_none() => {
                    document.links = entries.next_value()?;
                    document.has_links_key = key == "links";
                }
                "graph" => {
                    document.graph_is_list =
                        entries.next_value::<&RawValue>()?.get().starts_with('[');
                }
                "nodes" | "adjacency" | "links" | "edges" => {
                    return Err(M::Error::custom(format!("found \"{key}\" a second time")));
                }
                _ => drop(entries.next_value::<IgnoredAny>()?),
            }
        }
        Ok(document)
    }
}

struct NodeList<'w>(DocumentReader<'w>);

impl<'a> DeserializeSeed<'a> for NodeList<'_> {
    type Value = (usize, Vec<Column<'a>>);

    fn deserialize<D: Deserializer<'a>>(self, json: D) -> Result<Self::Value, D::Error> {
        json.deserialize_seq(self)
    }
}

impl<'a> Visitor<'a> for NodeList<'_> {
    type Value = (usize, Vec<Column<'a>>);

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list of nodes")
    }

    fn visit_seq<S: SeqAccess<'a>>(self, mut nodes: S) -> Result<Self::Value, S::Error> {
        let mut table =
            NodeCollector { wanted: self.0, node: 0, columns: Vec::new(), by_name: HashMap::new() };
        while nodes.next_element_seed(&mut table)?.is_some() {
            table.node += 1;
            if table.node == SAMPLE_NODES {
                for column in &mut table.columns {
                    column.is_kept = (self.0.0)(&column.name) || column.could_name(SAMPLE_NODES);
                }
            }
        }
        for column in &mut table.columns {
            column.values.resize(if column.is_kept { table.node } else { SAMPLE_NODES }, None);
        }
        Ok((table.node, table.columns))
    }
}

/// The nodes so far. It reads the next one.
struct NodeCollector<'a, 'w> {
    wanted: DocumentReader<'w>,
    node: usize,
    columns: Vec<Column<'a>>,
    by_name: HashMap<Cow<'a, str>, usize>,
}

impl<'a> NodeCollector<'a, '_> {
    /// Nodes mostly list their fields in one order, so `likely` spares nearly all the hashing.
    fn column(&mut self, name: Cow<'a, str>, likely: usize) -> Option<usize> {
        if self.columns.get(likely).is_some_and(|column| column.name == name) {
            return Some(likely);
        }
        if let Some(&index) = self.by_name.get(&name) {
            return Some(index);
        }
        let is_sampled = self.node < SAMPLE_NODES && self.columns.len() < MAX_FIELDS;
        (is_sampled || (self.wanted.0)(&name)).then(|| {
            self.by_name.insert(name.clone(), self.columns.len());
            self.columns.push(Column { name, values: Vec::new(), is_kept: true });
            self.columns.len() - 1
        })
    }
}

impl<'a> DeserializeSeed<'a> for &mut NodeCollector<'a, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'a>>(self, json: D) -> Result<(), D::Error> {
        json.deserialize_map(self)
    }
}

impl<'a> Visitor<'a> for &mut NodeCollector<'a, '_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a node with its fields")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut fields: M) -> Result<(), M::Error> {
        let mut likely = 0;
        while let Some(Key(name)) = fields.next_key()? {
            let index = self.column(name, likely);
            likely = index.map_or(likely, |index| index + 1);
            match index.map(|index| &mut self.columns[index]).filter(|column| column.is_kept) {
                Some(Column { values, .. }) => {
                    values.resize(self.node, None);
                    values.push(Some(fields.next_value()?));
                }
                None => drop(fields.next_value::<IgnoredAny>()?),
            }
        }
        Ok(())
    }
}
