//! A NetworkX graph in its own form, less every attribute that could hold a plan or a note.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use crate::formats::decode::decode;
use crate::formats::graph::networkx::is_coordinate;
use crate::formats::instance::ReadOptions;
use crate::formats::{json, non_finite};
use crate::model::{Field, Nodes};
use crate::support::error::Result;

/// What is not named here is dropped. Values stay raw text, so that no number is rounded.
#[derive(Deserialize, Serialize)]
struct Document<'a, Node> {
    #[serde(default)]
    directed: Value,
    #[serde(skip_deserializing)]
    multigraph: bool,
    #[serde(skip_deserializing)]
    graph: Map<String, Value>,
    nodes: Vec<Node>,
    #[serde(borrow, skip_serializing_if = "Option::is_none")]
    adjacency: Option<Vec<Vec<Neighbour<'a>>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    links: Option<Vec<Link<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    edges: Option<Vec<Link<'a>>>,
}

#[derive(Deserialize, Serialize)]
struct Neighbour<'a> {
    #[serde(borrow)]
    id: &'a RawValue,
}

#[derive(Deserialize, Serialize)]
struct Link<'a> {
    #[serde(borrow)]
    source: &'a RawValue,
    target: &'a RawValue,
}

/// `nodes` and `read` are what `bytes` were read into, and how.
pub fn stripped(bytes: &[u8], nodes: &Nodes, read: &ReadOptions) -> Result<String> {
    let text = non_finite::replaced(decode(bytes)?);
    let Document::<&RawValue> { directed, nodes: all, adjacency, links, edges, .. } =
        json::parse(&text)?;
    let kept = nodes.fields.iter().filter(|field| is_kept(field, all.len(), read));
    let kept: Vec<&str> = kept.map(|field| &*field.name).collect();
    let strip = |node: &&'_ RawValue| {
        let mut fields: BTreeMap<String, Box<RawValue>> = json::parse(node.get())?;
        fields.retain(|name, raw| kept.contains(&&**name) && raw.get() != non_finite::NAN);
        Ok(fields)
    };
    let document = Document {
        directed: (directed == true).into(),
        multigraph: false,
        graph: Map::new(),
        nodes: all.iter().map(strip).collect::<Result<_>>()?,
        adjacency,
        links,
        edges,
    };
    Ok(serde_json::to_string(&document).expect("all keys are strings") + "\n")
}

/// A plan's table may name the nodes by any field that is different for each, which is no plan.
fn is_kept(Field { name, values }: &Field, nodes: usize, read: &ReadOptions) -> bool {
    let is = |setting: &Option<String>| setting.as_ref() == Some(name);
    let names_nodes =
        || values.len() == nodes && values.iter().all(|it| !it.is_empty()) && values.could_be_ids();
    let is_needed = name == "id" || is(&read.id_field) || is(&read.voters_field);
    is_needed || !is(&read.district_field) && (is_coordinate(name) || names_nodes())
}
