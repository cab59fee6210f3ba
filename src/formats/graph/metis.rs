//! METIS graph files: `n m [fmt [ncon]]`, then a line a vertex with its weight and its neighbours.

use crate::formats::options::ReadOptions;
use crate::formats::text::bulk_digits;
use crate::formats::text::decode::line_at;
use crate::formats::text::numbers::Numbers;
use crate::formats::text::whole_number::{Refusal, rounded_number, whole_number};
use crate::model::{Graph, Instance, Limits, Nodes};
use crate::support::error::{Error, Place, Result};
use crate::support::text::decimal_comma_hint;

const ANY: std::ops::RangeInclusive<u64> = 0..=i64::MAX as u64 - 1;

struct Header {
    vertices: u64,
    edges: u64,
    has_sizes: bool,
    has_weights: bool,
    has_edge_weights: bool,
    rounds_weights: bool,
}

/// The lines that are no comments.
#[derive(Clone)]
struct Lines<'a> {
    text: &'a str,
    at: usize,
    skips_blanks: bool,
}

impl<'a> Iterator for Lines<'a> {
    type Item = Numbers<'a>;

    fn next(&mut self) -> Option<Numbers<'a>> {
        loop {
            let (line, next) = line_at(self.text, self.at)?;
            let numbers = Numbers::within(self.text, self.at, self.at + line.len());
            self.at = next;
            if !line.trim_start().starts_with('%') && (!self.skips_blanks || has_more(&numbers)) {
                return Some(numbers);
            }
        }
    }
}

/// The vertices that have been read, with their neighbours as the file lists them.
struct Vertices<'a> {
    header: &'a Header,
    limits: &'a Limits,
    voters: Vec<u64>,
    starts: Vec<u32>,
    targets: Vec<u32>,
}

/// What a METIS file holds: an instance but for its number of districts.
pub struct WeightedGraph {
    graph: Graph,
    voters: Vec<u64>,
}

impl WeightedGraph {
    pub fn into_instance(self, options: &ReadOptions) -> Result<Instance> {
        let districts = options.graph_districts()?;
        let instance = Instance::from_nodes(self.graph, Nodes::default(), self.voters, districts)?;
        Ok(instance.with_plan_columns(options.plan_columns()))
    }
}

/// Whether a text that could not be read was more likely meant as METIS than as a contest file,
/// whose first line always has four numbers, and which has more lines than the first of them says.
pub fn is_likely(text: &str) -> bool {
    let mut lines = Lines { text, at: 0, skips_blanks: true };
    let header: Vec<&str> =
        lines.next().into_iter().flatten().take(5).map(|word| word.text).collect();
    match header[..] {
        [_, _] | [_, _, _] => true,
        [vertices, _, code, _] => {
            format_flags(code).is_some()
                && (code.starts_with('0') || vertices.parse() == Ok(lines.count()))
        }
        _ => false,
    }
}

pub fn read(text: &str, options: &ReadOptions, limits: &Limits) -> Result<WeightedGraph> {
    let mut lines = Lines { text, at: 0, skips_blanks: true };
    let first_line = lines.next().unwrap_or_else(|| Numbers::new(""));
    let header_offset = first_line.offset();
    let rounds_weights = options.round_voters == Some(true);
    let header = Header { rounds_weights, ..read_header(first_line, limits)? };
    // A blank line is a vertex without neighbours, unless every vertex must have a number.
    lines.skips_blanks = header.has_sizes || header.has_weights;

    let Vertices { voters, starts, targets, .. } = read_vertices(lines.clone(), &header, limits)?;
    let arcs = targets.len() as u64;
    let graph = Graph::from_lists(starts, targets).map_err(|(from, to)| {
        let cause = format!(
            "vertex {0} lists {1} as a neighbour, but {1} does not list {0}",
            from + 1,
            to + 1
        );
        Error::new(cause).at(Place::of(text, lines.nth(from).map_or(0, |line| line.offset())))
    })?;
    if arcs != 2 * header.edges {
        let cause =
            format!("the header says {} edges, but the vertices list {}", header.edges, arcs / 2);
        let hint = (arcs == header.edges).then_some("count each edge once, not at both ends");
        return Err(Error::new(cause).at(Place::of(text, header_offset)).or_hint(hint));
    }
    Ok(WeightedGraph { graph, voters })
}

fn format_flags(code: &str) -> Option<u8> {
    u8::from_str_radix(code, 2).ok().filter(|&flags| flags < 8)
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
        Some(word) => format_flags(word.text).ok_or_else(|| {
            line.unexpected(word, "a METIS format code of up to three digits 0 or 1")
        })?,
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
        rounds_weights: false,
    })
}

fn read_vertices<'a>(
    mut lines: Lines,
    header: &'a Header,
    limits: &'a Limits,
) -> Result<Vertices<'a>> {
    let (text, count) = (lines.text, header.vertices as usize);
    let whole = Numbers::new(text);
    let (voters, targets) =
        (whole.room_for(count), whole.room_for((header.edges as usize).saturating_mul(2)));
    let mut vertices =
        Vertices { header, limits, voters, starts: whole.room_for(count + 1), targets };
    vertices.starts.push(0);
    let mut numbers = Vec::new();
    for vertex in 1..=count {
        if let Some(next) = bulk_digits::read_line(text.as_bytes(), lines.at, &mut numbers)
            && let Some(voters) = vertices.read_plain_line(&mut numbers)
        {
            lines.at = next;
            vertices.finish(voters);
            continue;
        }
        let Some(line) = lines.next() else {
            let cause = format!("found the end of the file, expected vertex {vertex} of {count}");
            return Err(Error::new(cause).at(Place::of(text, text.len())));
        };
        let comma_hint = decimal_comma_hint(&text[line.offset()..lines.at.min(text.len())]);
        let voters = vertices.read_any_line(line).map_err(|error| error.or_hint(comma_hint))?;
        vertices.finish(voters);
    }
    match lines.find_map(|mut line| Some((line.next()?, line))) {
        None => Ok(vertices),
        Some((word, line)) => {
            Err(line.unexpected(word, &format!("the end of the file after vertex {count}")))
        }
    }
}

impl Vertices<'_> {
    /// As [`Self::read_any_line`], but takes nothing from a line with any fault.
    fn read_plain_line(&mut self, numbers: &mut [u32]) -> Option<u64> {
        let Header { vertices, has_sizes, has_weights, has_edge_weights, .. } = *self.header;
        let (leading, edges) =
            numbers.split_at_mut_checked(usize::from(has_sizes) + usize::from(has_weights))?;
        let voters = leading.last().filter(|_| has_weights).map_or(1, |&voters| voters.into());
        let count = edges.len() >> u8::from(has_edge_weights);
        if has_edge_weights {
            (0..count).for_each(|edge| edges[edge] = edges[2 * edge]);
        }
        let targets = edges[..count].iter().map(|neighbour| neighbour.wrapping_sub(1));
        let is_other = |target| u64::from(target) < vertices && target != self.voters.len() as u32;
        let is_sound = self.limits.voters.contains(&voters)
            && (!has_edge_weights || edges.len() % 2 == 0)
            && targets.clone().all(is_other);
        is_sound.then(|| {
            self.targets.extend(targets);
            voters
        })
    }

    /// Takes the neighbours, and returns the voters, which are 1 without weights, as in METIS.
    fn read_any_line(&mut self, mut line: Numbers) -> Result<u64> {
        let (header, vertex) = (self.header, self.voters.len() as u64 + 1);
        let of_vertex = |what: &str| format!("{what} of vertex {vertex}");
        if header.has_sizes {
            line.one(&ANY, || of_vertex("the size"))?;
        }
        let mut voters = 1;
        if header.has_weights {
            voters = self.weight(&mut line, || of_vertex("the voters"))?;
        }
        while let Some(word) = line.clone().next() {
            let neighbour = line.one(&(1..=header.vertices), || of_vertex("a neighbour"))?;
            if neighbour == vertex {
                return Err(line.unexpected(word, "a neighbour other than the vertex itself"));
            }
            self.targets.push(neighbour as u32 - 1);
            if header.has_edge_weights {
                line.one(&ANY, || of_vertex("the weight of an edge"))?;
            }
        }
        Ok(voters)
    }

    fn weight(&self, line: &mut Numbers, what: impl Fn() -> String) -> Result<u64> {
        let (range, word) = (&self.limits.voters, line.clone().next().map_or("", |word| word.text));
        if self.header.rounds_weights
            && let Ok(Ok(voters)) = rounded_number(word).map(u64::try_from)
            && range.contains(&voters)
        {
            line.next();
            return Ok(voters);
        }
        line.one(range, what).map_err(|error| {
            let hint = whole_number(word, *range.end()).err().and_then(Refusal::voters_hint);
            hint.into_iter().fold(error, Error::with_hint)
        })
    }

    fn finish(&mut self, voters: u64) {
        self.voters.push(voters);
        self.starts.push(self.targets.len() as u32);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 3000, failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_fast_path_agrees_with_the_careful_one(
            flags in 0..8u8,
            body in "(( ?[1-4]( [1-4]){0,3}|[1-4]( [1-4]){0,3}\t|0{6,9}[0-5]|%|1x|)(\n|\r\n|\r)){3,6}",
        ) {
            // A semicolon separates as a space does, but only the careful reader knows it.
            let outcome = |space: &str| {
                let body = body.replace(' ', space);
                let mut lines = Lines { text: &(body + "        "), at: 0, skips_blanks: false };
                lines.skips_blanks = flags > 1;
                let header = read_header(Numbers::new(&format!("4 3 {flags:b}")), &Limits::CONTEST)?;
                read_vertices(lines, &header, &Limits::CONTEST).map(|all| (all.voters, all.starts, all.targets))
            };
            prop_assert_eq!(format!("{:?}", outcome(" ")), format!("{:?}", outcome(";")));
        }
    }
}
