//! A graph's plan as districting tools export it: rows of a node id and a district, in any order.

mod columns;

use std::cell::LazyCell;
use std::collections::HashMap;

use csv::{ReaderBuilder, StringRecord};

use super::file::{Numbering, Unreadable};
use crate::error::{Error, Place};
use crate::formats::text::decode::lines;
use crate::formats::text::whole_number::{is_invisible, whole_number};
use crate::model::{Instance, Plan};
use crate::text::{counted, listed, quoted};

/// Cells past these are not looked at.
const MOST_COLUMNS: usize = 1000;
/// A text with a longer line is no table, and cutting it into cells would cost much memory.
const LONGEST_LINE: usize = 1 << 16;

type Table = Result<(Plan, Vec<usize>), Unreadable>;

struct Row {
    offset: usize,
    cells: Vec<String>,
}

/// The plan and the offset of each province's row, or `None` if the text is no such table.
pub fn read(text: &str, instance: &Instance, numbering: Numbering) -> Option<Table> {
    let nodes = instance.nodes()?;
    if lines(text).any(|(_, line)| line.len() > LONGEST_LINE) {
        return None;
    }
    let start = if text.starts_with("sep=") { lines(text).nth(1)?.0 } else { 0 };
    // Two rows for headers, and one more to show that there are too many.
    let read_rows =
        |delimiter| rows(text, start, delimiter).take(instance.provinces() + 3).collect::<Vec<_>>();
    let ids = LazyCell::new(|| {
        (0..instance.provinces()).map(|at| nodes.id(at).into()).collect::<Vec<String>>()
    });
    let index = LazyCell::new(|| Index::new(&ids));
    let pairs = |rows: Vec<Row>| {
        columns::by_header(&rows, text, |id| index.province(id).is_some())
            .or_else(|| columns::by_position(rows, instance.provinces()).map(Ok))
    };
    let is_present = |delimiter: &u8| text.as_bytes().contains(delimiter);
    let delimiters = [b',', b';', b'\t', b'|'].into_iter().filter(is_present);
    let rows = delimiters.map(read_rows).find_map(pairs)?;
    let plan = |rows: Vec<Row>| assign(text, &rows, instance, &index, numbering);
    Some(rows.map_err(Unreadable::from).and_then(plan))
}

fn rows(text: &str, start: usize, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    let is_padding = |c: char| c.is_whitespace() || is_invisible(c) || c == '"';
    let row = move |record: StringRecord| {
        let after_last = start + record.position().map_or(0, |position| position.byte() as usize);
        let line_ends =
            text.as_bytes()[after_last..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n'));
        let cells = record.iter().map(|cell| cell.trim_matches(is_padding));
        Row {
            offset: after_last + line_ends.count(),
            cells: cells.take(MOST_COLUMNS).map(String::from).collect(),
        }
    };
    let records = builder.from_reader(&text.as_bytes()[start..]).into_records();
    records
        .map_while(Result::ok)
        .map(row)
        .filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
}

fn assign(
    text: &str,
    rows: &[Row],
    instance: &Instance,
    index: &Index,
    numbering: Numbering,
) -> Table {
    let ids = index.ids;
    let (mut plan, mut offsets) = (vec![0; ids.len()], vec![None; ids.len()]);
    for (position, Row { offset, cells }) in rows.iter().enumerate() {
        let mistake = |cause: String| Error::new(cause).at(Place::of(text, *offset));
        let [id, district] = &cells[..] else {
            let found = counted(cells.len(), "cell");
            let error = mistake(format!("found {found}, expected a node id and a district"));
            let hint = "a wider table needs a header in which one column is called district";
            return Err(error.or_hint((cells.len() > 2).then_some(hint)).into());
        };
        let number = whole_number(district, instance.districts() as u64);
        match (index.province(id), number) {
            (None, Err(_)) if position == 0 => {} // A header.
            (None, _) => {
                let hint = format!(
                    "the graph's ids look like {}; --id-field takes them from another field",
                    quoted(&ids[0])
                );
                return Err(mistake(format!("found {}, expected a node id", quoted(id)))
                    .with_hint(hint)
                    .into());
            }
            (Some(_), Err(refusal)) => {
                let error =
                    mistake(format!("found {}, expected a district number", quoted(district)));
                return Err(error.or_hint(refusal.hint()).into());
            }
            (Some(province), Ok(number)) => {
                if let Some(earlier) = offsets[province].replace(*offset) {
                    let (name, line) =
                        (instance.province_name(province), Place::of(text, earlier).line);
                    return Err(
                        mistake(format!("{name} already has a district, on line {line}")).into()
                    );
                }
                plan[province] = numbering.in_plan(number);
            }
        }
    }
    let Some(offsets) = offsets.iter().copied().collect() else {
        let absent = (0..ids.len()).filter(|&province| offsets[province].is_none());
        let names = listed(absent.map(|province| instance.province_name(province)));
        return Err(Unreadable::WrongLength(Error::new(format!(
            "the table has no row for {names}"
        ))));
    };
    Ok((Plan::new(plan), offsets))
}

/// Each id, and each id as a spreadsheet leaves it, without leading zeros, where that is unique.
struct Index<'a> {
    ids: &'a [String],
    spellings: HashMap<&'a str, Option<usize>>,
}

impl<'a> Index<'a> {
    fn new(ids: &'a [String]) -> Self {
        let mut spellings = HashMap::new();
        for (province, id) in ids.iter().enumerate() {
            let shortest = id.trim_start_matches('0');
            spellings.entry(shortest).and_modify(|taken| *taken = None).or_insert(Some(province));
        }
        // An empty cell is not the id "0".
        spellings.remove("");
        spellings.extend(ids.iter().enumerate().map(|(province, id)| (&**id, Some(province))));
        Self { ids, spellings }
    }

    fn province(&self, id: &str) -> Option<usize> {
        let spellings = [id, id.strip_suffix(".0").unwrap_or(id)];
        spellings.into_iter().find_map(|id| *self.spellings.get(id)?)
    }
}
