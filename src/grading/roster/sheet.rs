//! A roster's bytes as rows of cells, also after a spreadsheet has saved it in its own way.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use csv::ReaderBuilder;

use crate::error::{Error, Place, Result};
use crate::formats::decode;
use crate::model::Decimal;

const ESCAPED_QUOTE: &str = "\\\"";
const DELIMITERS: [u8; 4] = *b",;\t|";
/// A title and notes may stand above the header.
pub const MAX_ROWS_ABOVE_HEADER: usize = 20;

pub struct Sheet {
    /// The rows that are not empty.
    pub rows: Vec<Row>,
}

pub struct Row {
    pub line: usize,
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

    /// Up to the last cell that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1)
    }
}

/// Excel saves in the computer's code page, and Moodle needs its column titles back unchanged.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let text = decode::decode(bytes)?;
    let is_marked = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0xef, 0xbb, 0xbf, ..]);
    if is_marked || bytes.contains(&0) || str::from_utf8(bytes).is_ok() {
        return Ok(text.trim_start_matches('\u{feff}').into());
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    Ok(detector.guess(None, Utf8Detection::Deny).decode(bytes).0.into_owned())
}

impl Sheet {
    pub fn with_each_delimiter(text: &str) -> impl Iterator<Item = Self> {
        let is_used = |delimiter: &u8| text.as_bytes().contains(delimiter);
        DELIMITERS.into_iter().filter(is_used).map(|delimiter| {
            let sheet = Self::new(text, delimiter);
            let is_ragged = sheet.rows.windows(2).any(|it| it[0].cells.len() != it[1].cells.len());
            match is_ragged && delimiter == b',' && text.contains(ESCAPED_QUOTE) {
                true => Self::new(&without_escaped_quotes(text), delimiter),
                false => sheet,
            }
        })
    }

    /// Puts the columns whose titles are in `order` into that order, in the places that they have.
    pub fn sort_columns(&mut self, header: usize, order: &[&str]) {
        let position = |title: &&str| {
            self.rows[header].cells().position(|cell| cell.eq_ignore_ascii_case(title))
        };
        let sources: Vec<usize> = order.iter().filter_map(position).collect();
        let targets = (0..self.rows[header].cells.len()).filter(|it| sources.contains(it));
        let moves: Vec<(usize, usize)> = sources.iter().copied().zip(targets).collect();
        for row in self.rows[header..].iter_mut().filter(|_| moves.iter().any(|it| it.0 != it.1)) {
            row.cells.resize(row.cells.len().max(moves[moves.len() - 1].1 + 1), String::new());
            let old = row.cells.clone();
            moves.iter().for_each(|&(source, target)| row.cells[target] = old[source].clone());
        }
    }

    fn new(text: &str, delimiter: u8) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(delimiter);
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let records = builder.from_reader(text.as_bytes()).into_records().map_while(Result::ok);
        let rows = records.map(|record| Row {
            line: record.position().map_or(1, |position| position.line() as usize),
            cells: record.iter().map(String::from).collect(),
        });
        Self { rows: rows.filter(|row| row.width() > 0).collect() }
    }
}

/// Moodle does not double a quote that follows a backslash, so a student's online text can break its
/// row. Such a quote is taken for the end of its cell only where a date or the row's end follows.
fn without_escaped_quotes(text: &str) -> String {
    let ends_cell = |rest: &str| {
        let is_next_cell =
            rest.starts_with(",-") || rest.starts_with(",\"") && !rest.starts_with(",\"\"");
        rest.is_empty() || rest.starts_with(['\r', '\n']) || is_next_cell
    };
    let mut parts = text.split(ESCAPED_QUOTE);
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, rest| text + if ends_cell(rest) { "\"" } else { "'" } + rest)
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
