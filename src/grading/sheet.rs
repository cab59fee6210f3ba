//! A table's bytes as rows of cells, also after a spreadsheet has saved it in its own way.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use csv::ReaderBuilder;

use crate::formats::files::MIB;
use crate::formats::{decode, quotes};
use crate::model::Decimal;
use crate::support::error::{Error, Place, Result};
use crate::support::message::Message;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// A title and notes may stand above the header.
pub const MAX_ROWS_ABOVE_HEADER: usize = 20;

/// A gradebook of 5,000 students and 1,000 assignments is within all three limits.
pub const MAX_SHEET_BYTES: u64 = 32 * MIB;
const MAX_ROWS: usize = 100_000;
/// The rows times the widest of them.
const MAX_CELLS: usize = 8_000_000;
/// The header and the row below it lie within this many bytes.
const OPENING_BYTES: usize = MIB as usize;

pub struct Sheet {
    /// The rows that are not empty.
    pub rows: Vec<Row>,
    pub delimiter: u8,
}

pub struct Row {
    pub line: usize,
    /// As a spreadsheet counts, for which a cell of several lines is in one row.
    pub number: usize,
    cells: Vec<String>,
}

impl Row {
    /// Without spaces around it. A row that is too short has empty cells.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.trim())
    }

    /// The column in which this header has the title.
    pub fn column(&self, title: &str) -> Option<usize> {
        self.cells().position(|cell| cell.eq_ignore_ascii_case(title))
    }

    /// The later lines of its cells, as the rows that they would be without quotes.
    pub fn rows_within_cells(&self, delimiter: u8) -> impl Iterator<Item = Self> {
        self.cells.iter().flat_map(|cell| cell.lines().skip(1)).map(move |text| {
            let cells = text.split(char::from(delimiter)).map(String::from).collect();
            Self { cells, ..*self }
        })
    }

    /// Up to the last cell that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1)
    }
}

/// Excel saves in the computer's code page, and Moodle needs its column titles back unchanged.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() as u64 > MAX_SHEET_BYTES {
        return Err(too_large(format!("{} MiB", MAX_SHEET_BYTES / MIB)));
    }
    // Only the first line tells text from binary data, since students can type anything.
    let first_line = bytes.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let is_marked = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0xef, 0xbb, 0xbf, ..]);
    let text = match str::from_utf8(bytes) {
        Ok(text) if !first_line.contains(&0) => {
            decode::require_text(first_line).map(|()| text.into())?
        }
        _ if is_marked || bytes.contains(&0) => decode::decode(bytes)?,
        _ => {
            decode::require_text(first_line)?;
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&bytes[..bytes.len().min(OPENING_BYTES)], bytes.len() <= OPENING_BYTES);
            detector.guess(None, Utf8Detection::Deny).decode(bytes).0
        }
    };
    Ok(text.trim_start_matches('\u{feff}').trim_end_matches('\x1a').into())
}

fn too_large(limit: String) -> Error {
    Error::new(format!("larger than the limit of {limit} for a roster or a table of decisions"))
}

impl Sheet {
    /// The first rows, as each delimiter divides them, in which to look for a header.
    pub fn openings(text: &str) -> impl Iterator<Item = Self> {
        let text = with_line_feeds(&text[..text.floor_char_boundary(OPENING_BYTES)]);
        DELIMITERS.into_iter().map(move |delimiter| {
            let records = records(&text, delimiter).take(MAX_ROWS_ABOVE_HEADER + 1);
            Self { rows: records.map(Row::from).collect(), delimiter }
        })
    }

    pub fn read(text: &str, delimiter: u8) -> Result<Self> {
        let (text, mut rows, mut widest) = (with_line_feeds(text), Vec::new(), 0);
        require_closed_quotes(&text, delimiter)?;
        for record in records(&text, delimiter) {
            widest = widest.max(record.cells.len());
            if rows.len() >= MAX_ROWS || (rows.len() + 1).saturating_mul(widest) > MAX_CELLS {
                return Err(too_large(format!("{MAX_ROWS} rows or {MAX_CELLS} cells")));
            }
            rows.push(record.into());
        }
        Ok(Self { rows, delimiter })
    }

    /// Whether all rows from this one on have equally many cells.
    pub fn is_rectangle_from(&self, first: usize) -> bool {
        let rows = self.rows.get(first..).unwrap_or_default();
        rows.iter().all(|row| row.cells.len() == rows[0].cells.len())
    }

    /// Puts the columns whose titles are in `order` into that order, in the places that they have.
    pub fn sort_columns(&mut self, header: usize, order: &[&str]) {
        let position = |title: &&str| self.rows[header].column(title);
        let sources: Vec<usize> = order.iter().filter_map(position).collect();
        let targets = (0..self.rows[header].cells.len()).filter(|it| sources.contains(it));
        let moves: Vec<(usize, usize)> = sources.iter().copied().zip(targets).collect();
        for row in self.rows[header..].iter_mut().filter(|_| moves.iter().any(|it| it.0 != it.1)) {
            row.cells.resize(row.cells.len().max(moves[moves.len() - 1].1 + 1), String::new());
            let old = row.cells.clone();
            moves.iter().for_each(|&(source, target)| row.cells[target] = old[source].clone());
        }
    }
}

/// A row whose cells are not yet taken apart, which needs much less memory.
struct Record {
    line: usize,
    number: usize,
    cells: csv::StringRecord,
}

impl From<Record> for Row {
    fn from(Record { line, number, cells }: Record) -> Self {
        Self { line, number, cells: cells.iter().map(String::from).collect() }
    }
}

pub fn require_closed_quotes(text: &str, delimiter: u8) -> Result<()> {
    let Some(at) = quotes::find_unclosed(text, delimiter) else { return Ok(()) };
    // With a letter in place of the quote, its row is the last that is not empty.
    let row = records(&(with_line_feeds(&text[..at]) + "a"), delimiter).last();
    Err(in_row(row.map_or(1, |row| row.number), quotes::unclosed(&text[at + 1..])))
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Those that are not empty.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = Record> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    let records = builder.from_reader(text.as_bytes()).into_records().map_while(Result::ok);
    let mut lines_within_cells = 0;
    records.filter_map(move |cells| {
        // Its position is before the empty lines above it.
        let position = cells.position()?;
        let from_there = text.as_bytes()[position.byte() as usize..].iter();
        let line = position.line() as usize + from_there.take_while(|&&it| it == b'\n').count();
        let number = line - lines_within_cells;
        lines_within_cells += cells.as_slice().matches('\n').count();
        (!cells.as_slice().trim().is_empty()).then_some(Record { line, number, cells })
    })
}

pub fn in_row(row: usize, error: Error) -> Error {
    Error::new(Message::from(format!("row {row}: ")) + error.message())
}

pub fn error_at(line: usize, cause: String) -> Error {
    Error::new(cause).at(Place { line, column: 1 })
}

/// A number without a sign, whose last `.` or `,` is its decimal mark. A plain space is never part
/// of one, since Moodle writes a scale of numbers as `1 2 3`.
pub fn number(cell: &str) -> Option<Decimal> {
    let (whole, fraction) = cell.rsplit_once(['.', ',']).unwrap_or((cell, "0"));
    let whole = whole.replace(['.', ',', '\'', '’', '\u{a0}', '\u{202f}'], "");
    let is_plain = |part: &str| part.starts_with(|c: char| c.is_ascii_digit());
    (is_plain(&whole) && is_plain(fraction)).then(|| format!("{whole}.{fraction}").parse().ok())?
}

/// How many digits a number has after its decimal mark.
pub fn places(cell: &str) -> u32 {
    let fraction = number(cell).and(cell.rsplit_once(['.', ',']));
    fraction.map_or(0, |(_, fraction)| fraction.len() as u32)
}
