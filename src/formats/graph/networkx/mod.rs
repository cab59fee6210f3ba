//! NetworkX JSON, in the adjacency form that GerryChain writes and in node-link form.

mod column;
mod document;
mod old_links;
mod positions;

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

pub use self::positions::is_coordinate;

use self::column::{Column, likely_id_fields, likely_voter_fields};
use self::document::{Document, DocumentReader};
use crate::formats::options::ReadOptions;
use crate::formats::text::json::{self, offset_of, scalar};
use crate::formats::text::non_finite;
use crate::formats::text::whole_number::{Refusal, rounded_number, whole_number};
use crate::model::{Field, Graph, Instance, Labels, Limits, Nodes};
use crate::support::error::{Error, Place, Result};
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{counted, listed, quoted};

struct Reader<'a> {
    text: &'a str,
    document: Document<'a>,
}

pub fn read(text: Cow<str>, options: &ReadOptions, limits: &Limits) -> Result<Instance> {
    if u32::try_from(text.len()).is_err() {
        return Err(Error::new("longer than the limit of 4 GiB"));
    }
    let text = &*non_finite::replaced(text);
    let named = [&options.voters_field, &options.id_field, &options.district_field];
    let is_named = |name: &str| named.iter().any(|field| field.as_deref() == Some(name));
    let is_wanted = |name: &str| name == "id" || is_named(name) || is_coordinate(name);
    let reader = Reader { text, document: json::parse_with(text, DocumentReader(&is_wanted))? };
    let Document { nodes: count, columns, .. } = &reader.document;
    if *count == 0 {
        return Err(Error::new("found JSON without \"nodes\", expected a NetworkX graph")
            .with_hint("write it with GerryChain's to_json, or NetworkX's adjacency_data or node_link_data"));
    }
    if *count as u64 > limits.provinces {
        let (owner, max) = (limits.owner, limits.provinces);
        return Err(Error::new(format!("found {count} nodes, but {owner} limit is {max}")));
    }
    let districts = options.graph_districts()?;
    let Some(voters_field) = &options.voters_field else {
        let lead = Message::from("name the node field that holds the voters, with ");
        return Err(Error::new(lead + Mention::Name(Setting::VotersField))
            .or_hint(likely(likely_voter_fields(columns, 0))));
    };

    let fields: Vec<Field> = columns.iter().map(Column::field).collect();
    let ids = reader.names(options.id_field.as_deref().unwrap_or("id"), &fields)?;
    let keys = reader.names("id", &fields)?;
    let voters = reader.voters(voters_field, &fields[ids].values, options, limits)?;
    let graph = Graph::new(*count, reader.edges(&fields[keys].values)?.iter().copied());
    let positions = positions::positions(&fields);
    let nodes = Nodes { fields, ids: Some(ids), positions };
    Ok(Instance::from_nodes(graph, nodes, voters, districts)?
        .with_plan_columns(options.plan_columns()))
}

fn likely(fields: Vec<String>) -> Option<String> {
    (!fields.is_empty()).then(|| format!("likely fields: {}", listed(fields)))
}

impl<'a> Reader<'a> {
    fn place_of(&self, value: &RawValue) -> Place {
        Place::of(self.text, offset_of(value, self.text))
    }

    /// Only an error needs the place of a node, so the text is read again for it.
    fn at_node(&self, error: Error, node: usize) -> Error {
        #[derive(Deserialize)]
        struct File<'a> {
            #[serde(borrow)]
            nodes: Vec<&'a RawValue>,
        }
        match json::parse::<File>(self.text) {
            Ok(file) => error.at(self.place_of(file.nodes[node])),
            Err(_) => error,
        }
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.document.columns.iter().position(|column| column.name == name)
    }

    /// The index of a field that gives each node a name of its own.
    fn names(&self, name: &str, fields: &[Field]) -> Result<usize> {
        let columns = &self.document.columns;
        let refusal = |cause: String, node| {
            self.at_node(Error::new(cause), node).or_hint(likely(likely_id_fields(columns)))
        };
        let lacks = |node| refusal(format!("this node has no field {}", quoted(name)), node);
        let index = self.column(name).ok_or_else(|| lacks(0))?;
        if let Some(node) = columns[index].values.iter().position(Option::is_none) {
            return Err(lacks(node));
        }
        let names = &fields[index].values;
        names.first_repeat().map_or(Ok(index), |node| {
            Err(refusal(format!("a second node is called {}", quoted(names.get(node))), node))
        })
    }

    fn voters(
        &self,
        field: &str,
        ids: &Labels,
        options: &ReadOptions,
        limits: &Limits,
    ) -> Result<Vec<u64>> {
        let (columns, range) = (&self.document.columns, &limits.voters);
        let column = self.column(field).map(|index| &columns[index]);
        let voters_of = |node: usize| {
            let name = || format!("node {}", quoted(ids.get(node)));
            let Some(value) = column.and_then(|column| column.values[node]) else {
                let error = Error::new(format!("{} has no field {}", name(), quoted(field)));
                return Err(self
                    .at_node(error, node)
                    .or_hint(likely(likely_voter_fields(columns, node))));
            };
            let written = scalar(value);
            let number = match options.round_voters {
                Some(true) => rounded_number(written.trim()),
                // Only in a string can a dot stand between thousands.
                _ if value.get().starts_with('"') => whole_number(written.trim(), *range.end()),
                _ => whole_number(&written, 0),
            };
            let voters = number.ok().and_then(|number| u64::try_from(number).ok());
            voters.filter(|voters| range.contains(voters)).ok_or_else(|| {
                let (found, min, max) = (quoted(&written), range.start(), range.end());
                let expected = format!("{}, a whole number from {min} to {max}", name());
                Error::new(format!("found {found}, expected the voters of {expected}"))
                    .at(self.place_of(value))
                    .or_hint(number.err().and_then(Refusal::voters_hint))
                    .or_hint(likely(likely_voter_fields(columns, node)))
            })
        };
        (0..ids.len()).map(voters_of).collect()
    }

    fn edges(&self, keys: &Labels) -> Result<Vec<(u32, u32)>> {
        let node = |raw: &RawValue| {
            let id = scalar(raw);
            let found = keys.find(&id).filter(|&node| keys.get(node) == id);
            found.map(|node| node as u32).ok_or_else(|| {
                Error::new(format!("an edge leads to {}, which is no node", quoted(&id)))
                    .at(self.place_of(raw))
            })
        };
        match (&self.document.adjacency, &self.document.links) {
            (Some(lists), None) if lists.len() == keys.len() => (0..)
                .zip(lists)
                .flat_map(|(from, list)| list.iter().map(move |to| Ok((from, node(to.id)?))))
                .collect(),
            (Some(lists), None) => Err(Error::new(format!(
                "\"adjacency\" has {} for {}",
                counted(lists.len(), "list"),
                counted(keys.len(), "node")
            ))),
            (None, Some(links)) => {
                let edges = links.iter().map(|link| Ok((node(link.source)?, node(link.target)?)));
                match (
                    edges.collect::<Result<Vec<_>>>(),
                    old_links::edges_by_position(&self.document),
                ) {
                    (Ok(by_id), Some(by_position))
                        if !old_links::are_same_edges(&by_id, &by_position) =>
                    {
                        let cause = "the links may hold node ids or positions in the list of nodes, which give different graphs";
                        Err(Error::new(cause)
                            .at(self.place_of(links[0].source))
                            .with_hint(old_links::ADVICE))
                    }
                    (Err(error), Some(_)) => Err(error.with_hint(old_links::ADVICE)),
                    (edges, _) => edges,
                }
            }
            _ => Err(Error::new(
                "expected exactly one of \"adjacency\", \"links\" and \"edges\" beside \"nodes\"",
            )),
        }
    }
}
