//! METIS graph files: `n m [fmt [ncon]]`, then a line a vertex with its weight and its neighbours.

use crate::error::{Error, Place, Result};
use crate::formats::instance::ReadOptions;
use crate::formats::text::decode::lines;
use crate::formats::text::numbers::Numbers;
use crate::model::{Graph, Instance, Limits, Nodes};

const ANY: std::ops::RangeInclusive<u64> = 0..=i64::MAX as u64 - 1;

struct Header {
    vertices: u64,
    edges: u64,
    has_sizes: bool,
    has_weights: bool,
    has_edge_weights: bool,
}

pub fn read(text: &str, options: &ReadOptions, limits: &Limits) -> Result<Instance> {
    let districts = options.required_districts()?;
    let mut lines = lines(text)
        .filter(|(_, line)| !line.trim_start().starts_with('%'))
        .map(|(offset, line)| Numbers::within(text, offset, offset + line.len()));
    let first_line = lines.find(has_more).unwrap_or_else(|| Numbers::new(""));
    let header_offset = first_line.offset();
    let header = read_header(first_line, limits)?;

    // A blank line is a vertex without neighbours, unless every vertex must have a number.
    let blank_is_vertex = !header.has_sizes && !header.has_weights;
    let mut lines = lines.filter(|line| blank_is_vertex || has_more(line));
    let (mut voters, mut arcs, mut offsets) = (Vec::new(), Vec::new(), Vec::new());
    for vertex in 0..header.vertices as u32 {
        let Some(mut line) = lines.next() else {
            let cause = format!(
                "found the end of the file, expected vertex {} of {}",
                vertex + 1,
                header.vertices
            );
            return Err(Error::new(cause).at(Place::of(text, text.len())));
        };
        offsets.push(line.offset());
        voters.push(read_vertex(&mut line, vertex, &header, limits, &mut arcs)?);
    }
    if let Some((word, line)) = lines.find_map(|mut line| Some((line.next()?, line))) {
        return Err(
            line.unexpected(word, &format!("the end of the file after vertex {}", header.vertices))
        );
    }

    arcs.sort_unstable();
    if let Some(&(from, to)) =
        arcs.iter().find(|&&(from, to)| arcs.binary_search(&(to, from)).is_err())
    {
        let cause = format!(
            "vertex {0} lists {1} as a neighbour, but {1} does not list {0}",
            from + 1,
            to + 1
        );
        return Err(Error::new(cause).at(Place::of(text, offsets[from as usize])));
    }
    if arcs.len() as u64 != 2 * header.edges {
        let cause = format!(
            "the header says {} edges, but the vertices list {}",
            header.edges,
            arcs.len() / 2
        );
        let hint =
            (arcs.len() as u64 == header.edges).then_some("count each edge once, not at both ends");
        return Err(Error::new(cause).at(Place::of(text, header_offset)).or_hint(hint));
    }
    let ids = (1..=header.vertices).map(|id| id.to_string()).collect();
    let graph = Graph::new(voters.len(), arcs.iter().copied().filter(|(from, to)| from < to));
    Instance::from_graph(graph, Nodes { ids, positions: None }, voters, districts)
}

fn has_more(line: &Numbers) -> bool {
    line.clone().next().is_some()
}

fn read_header(mut line: Numbers, limits: &Limits) -> Result<Header> {
    let vertices = line.one(&(1..=limits.provinces), || {
        format!("the number of vertices within {} limits", limits.owner)
    })?;
    let edges = line.one(&(0..=u32::MAX.into()), || "the number of edges".into())?;
    let flags = match line.next() {
        None => 0,
        Some(word) => {
            u8::from_str_radix(word.text, 2).ok().filter(|&flags| flags < 8).ok_or_else(|| {
                line.unexpected(word, "a METIS format code of up to three digits 0 or 1")
            })?
        }
    };
    if has_more(&line) {
        line.one(&(0..=1), || "the number of weights that a vertex has".into())
            .map_err(|error| error.with_hint("keep one weight a vertex: its voters"))?;
    }
    if let Some(word) = line.next() {
        return Err(line.unexpected(word, "the end of the header"));
    }
    Ok(Header {
        vertices,
        edges,
        has_sizes: flags & 4 != 0,
        has_weights: flags & 2 != 0,
        has_edge_weights: flags & 1 != 0,
    })
}

/// Returns the voters, which are 1 without weights, as in METIS.
fn read_vertex(
    line: &mut Numbers,
    vertex: u32,
    header: &Header,
    limits: &Limits,
    arcs: &mut Vec<(u32, u32)>,
) -> Result<u64> {
    let of_vertex = |what: &str| format!("{what} of vertex {}", vertex + 1);
    if header.has_sizes {
        line.one(&ANY, || of_vertex("the size"))?;
    }
    let mut voters = 1;
    if header.has_weights {
        voters = line.one(&limits.voters, || of_vertex("the voters"))?;
    }
    while let Some(word) = line.clone().next() {
        let neighbour = line.one(&(1..=header.vertices), || of_vertex("a neighbour"))? as u32 - 1;
        if neighbour == vertex {
            return Err(line.unexpected(word, "a neighbour other than the vertex itself"));
        }
        arcs.push((vertex, neighbour));
        if header.has_edge_weights {
            line.one(&ANY, || of_vertex("the weight of an edge"))?;
        }
    }
    Ok(voters)
}
