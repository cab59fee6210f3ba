//! NetworkX JSON, in the adjacency form that GerryChain writes and in node-link form.

mod node;
mod non_finite;

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use self::node::{Node, scalar};
use crate::error::{Error, Place, Result};
use crate::formats::options::ReadOptions;
use crate::formats::text::json;
use crate::model::{Graph, Instance, Limits, Nodes};
use crate::text::{counted, listed, quoted};

/// Values stay raw text: numbers must not pass through a float, and errors need their places.
#[derive(Deserialize)]
#[serde(expecting = "a NetworkX graph")]
struct File<'a> {
    #[serde(borrow)]
    nodes: Option<Vec<&'a RawValue>>,
    adjacency: Option<Vec<Vec<Neighbour<'a>>>>,
    /// NetworkX says `links` up to version 3.5, and `edges` since.
    #[serde(alias = "edges")]
    links: Option<Vec<Link<'a>>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a neighbour with an id")]
struct Neighbour<'a> {
    #[serde(borrow)]
    id: &'a RawValue,
}

#[derive(Deserialize)]
#[serde(expecting = "an edge with a source and a target")]
struct Link<'a> {
    #[serde(borrow)]
    source: &'a RawValue,
    target: &'a RawValue,
}

pub fn read(text: &str, options: &ReadOptions, limits: &Limits) -> Result<Instance> {
    let text = &*non_finite::replaced(text);
    let file: File = json::parse(text)?;
    let Some(raw_nodes) = file.nodes.as_deref().filter(|nodes| !nodes.is_empty()) else {
        return Err(Error::new("found JSON without \"nodes\", expected a NetworkX graph")
            .with_hint("write it with GerryChain's to_json, or NetworkX's adjacency_data or node_link_data"));
    };
    if raw_nodes.len() as u64 > limits.provinces {
        let (count, owner, most) = (raw_nodes.len(), limits.owner, limits.provinces);
        return Err(Error::new(format!("found {count} nodes, but {owner} limit is {most}")));
    }
    let districts = options.graph_districts()?;
    let Some(voters_field) = &options.voters_field else {
        let likely = Node::parse(text, raw_nodes[0])?.likely_voter_fields();
        return Err(Error::new("name the node field that holds the voters, with --voters-field or `voters_field` in suite.toml")
            .with_hint(format!("likely fields: {}", listed(likely))));
    };

    let (mut keys, mut ids, mut voters) = (Vec::new(), Vec::new(), Vec::new());
    let mut positions = Some(Vec::new());
    for raw in raw_nodes {
        let node = Node::parse(text, raw)?;
        let id = node.name(options.id_field.as_deref().unwrap_or("id"))?;
        keys.push(node.name("id")?);
        voters.push(node.voters(voters_field, &id, &limits.voters)?);
        ids.push(id);
        positions = positions.zip(node.position()).map(|(mut all, position)| {
            all.push(position);
            all
        });
    }
    index_by_name(&ids, raw_nodes, text)?;
    let edges = edges(&file, &index_by_name(&keys, raw_nodes, text)?, text)?;
    let graph = Graph::new(ids.len(), edges.iter().copied());
    Instance::from_graph(graph, Nodes { ids: Some(ids), positions }, voters, districts)
}

/// `value` must be borrowed from `text`.
fn place_of(value: &RawValue, text: &str) -> Place {
    Place::of(text, value.get().as_ptr().addr() - text.as_ptr().addr())
}

fn index_by_name<'a>(
    names: &'a [String],
    raw_nodes: &[&RawValue],
    text: &str,
) -> Result<HashMap<&'a str, u32>> {
    let mut index = HashMap::with_capacity(names.len());
    for (node, name) in names.iter().enumerate() {
        if index.insert(name.as_str(), node as u32).is_some() {
            let error = Error::new(format!("a second node is called {}", quoted(name)));
            return Err(error.at(place_of(raw_nodes[node], text)));
        }
    }
    Ok(index)
}

fn edges(file: &File, index: &HashMap<&str, u32>, text: &str) -> Result<Vec<(u32, u32)>> {
    let node = |raw: &RawValue| {
        let id = scalar(raw);
        let unknown = || Error::new(format!("an edge leads to {}, which is no node", quoted(&id)));
        index.get(&*id).copied().ok_or_else(|| unknown().at(place_of(raw, text)))
    };
    match (&file.adjacency, &file.links) {
        (Some(lists), None) if lists.len() == index.len() => (0..)
            .zip(lists)
            .flat_map(|(from, list)| list.iter().map(move |to| Ok((from, node(to.id)?))))
            .collect(),
        (Some(lists), None) => Err(Error::new(format!(
            "\"adjacency\" has {} for {}",
            counted(lists.len(), "list"),
            counted(index.len(), "node")
        ))),
        (None, Some(links)) => {
            links.iter().map(|link| Ok((node(link.source)?, node(link.target)?))).collect()
        }
        _ => Err(Error::new(
            "expected exactly one of \"adjacency\", \"links\" and \"edges\" beside \"nodes\"",
        )),
    }
}
