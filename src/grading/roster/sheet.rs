//! A roster's bytes as rows of cells, also after a spreadsheet has saved it in its own way.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use csv::ReaderBuilder;

use crate::error::{Error, Place, Result};
use crate::formats::decode;
use crate::model::Decimal;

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
        DELIMITERS.into_iter().filter(is_used).map(|delimiter| Self::new(text, delimiter))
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

pub fn error_at(line: usize, cause: String) -> Error {
    Error::new(cause).at(Place { line, column: 1 })
}

/// A number without a sign, whose last `.` or `,` is its decimal mark.
pub fn number(cell: &str) -> Option<Decimal> {
    let (whole, fraction) = cell.rsplit_once(['.', ',']).unwrap_or((cell, "0"));
    let whole = whole.replace(['.', ',', '\'', '’', ' ', '\u{a0}', '\u{202f}'], "");
    let is_plain = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    (is_plain(&whole) && is_plain(fraction)).then(|| format!("{whole}.{fraction}").parse().ok())?
}
