//! Rows of cells, and how delimited text (CSV and its relatives) is cut into them.

use std::ops::Range;

use csv::{ReaderBuilder, StringRecord};

use crate::formats::plan::unreadable::Unreadable;
use crate::formats::quotes;
use crate::formats::text::decode::line_at;
use crate::formats::text::whole_number::is_invisible;
use crate::model::Labels;
use crate::support::error::{Error, Place};

/// Cells past these are not looked at.
const MAX_COLUMNS: usize = 1000;
/// In the order of preference. A comma may also be a decimal mark, and a space is in many cells.
const DELIMITERS: [u8; 6] = *b"\t;|,: ";
/// The delimiter is chosen by this many rows and columns at the start.
const TRIAL_ROWS: usize = 200;
const TRIAL_COLUMNS: usize = 8;

pub struct Sheet<'t> {
    text: &'t str,
    cells: Labels,
    /// The first cell of each row, and then the number of cells.
    starts: Vec<u32>,
    offsets: Vec<u32>,
    ends_blank: Vec<bool>,
    /// Its offset. The text is then cut as if it had no quotes, to see whether it is a table.
    unclosed_quote: Option<usize>,
}

impl<'t> Sheet<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            cells: Labels::default(),
            starts: vec![0],
            offsets: Vec::new(),
            ends_blank: Vec::new(),
            unclosed_quote: None,
        }
    }

    /// Cuts the text at the delimiter that sets node ids apart, and gives that delimiter too.
    pub fn from_delimited(text: &'t str, is_id: impl Fn(&str) -> bool) -> Option<(Self, u8)> {
        let present =
            DELIMITERS.into_iter().filter(|delimiter| text.as_bytes().contains(delimiter));
        let trials: Vec<Trial> =
            present.map(|delimiter| Trial::new(text, delimiter, &is_id)).collect();
        let most_with_id = trials.iter().map(|trial| trial.rows_with_id).max()?;
        let most_cut = trials.iter().map(|trial| trial.rows_cut).max()?;
        // If few rows hold an id, the ids are wrong, and the rows that are cut at all decide.
        let is_nearly_best = |trial: &&Trial| match 4 * most_with_id > most_cut {
            true => 4 * trial.rows_with_id >= 3 * most_with_id,
            false => 4 * trial.rows_cut >= 3 * most_cut,
        };
        let &Trial { delimiter, merges_runs, .. } = trials.iter().find(is_nearly_best)?;
        Some((Self::cut(text, delimiter, merges_runs, usize::MAX), delimiter))
    }

    fn cut(text: &'t str, delimiter: u8, merges_runs: bool, max_rows: usize) -> Self {
        let excel_line = line_at(text, 0).filter(|_| text.starts_with("sep="));
        let start = excel_line.map_or(0, |(_, next)| next.min(text.len()));
        // A trial must not cost a pass over the whole text.
        let is_whole = max_rows == usize::MAX;
        let unclosed_quote = is_whole.then(|| quotes::find_unclosed(text, delimiter)).flatten();
        let mut builder = ReaderBuilder::new();
        builder
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .quoting(unclosed_quote.is_none());
        let mut reader = builder.from_reader(&text.as_bytes()[start..]);
        let (mut sheet, mut record) = (Self::new(text), StringRecord::new());
        while sheet.rows().len() < max_rows
            && reader.read_record(&mut record).is_ok_and(|more| more)
        {
            let after_last =
                start + record.position().map_or(0, |position| position.byte() as usize);
            let line_ends = text.as_bytes()[after_last..]
                .iter()
                .take_while(|byte| matches!(byte, b'\r' | b'\n'));
            let cells = record.iter().filter(|cell| !(merges_runs && cell.is_empty()));
            sheet.push(after_last + line_ends.count(), cells);
        }
        Self { unclosed_quote, ..sheet }
    }

    pub fn require_closed_quotes(&self) -> Result<(), Unreadable> {
        let Some(at) = self.unclosed_quote else { return Ok(()) };
        let error = quotes::unclosed(&self.text[at + 1..]).at(Place::of(self.text, at));
        Err(Unreadable { is_faulty_plan: true, ..error.into() })
    }

    /// Adds the row at `offset` in the text, without its last empty cells, if any cell is filled.
    pub fn push(&mut self, offset: usize, cells: impl Iterator<Item = impl AsRef<str>>) {
        let (first, mut blanks) = (self.cells.len(), 0);
        for cell in cells.take(MAX_COLUMNS) {
            match bare(cell.as_ref()) {
                "" => blanks += 1,
                cell => {
                    (0..std::mem::take(&mut blanks)).for_each(|_| self.cells.push(""));
                    self.cells.push(cell);
                }
            }
        }
        if self.cells.len() > first {
            self.starts.push(self.cells.len() as u32);
            self.offsets.push(offset as u32);
            self.ends_blank.push(blanks > 0);
        }
    }

    pub fn rows(&self) -> Range<usize> {
        0..self.offsets.len()
    }

    pub fn width(&self, row: usize) -> usize {
        (self.starts[row + 1] - self.starts[row]) as usize
    }

    /// Whether empty cells followed those that [`Self::width`] counts.
    pub fn ends_blank(&self, row: usize) -> bool {
        self.ends_blank[row]
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        let is_there = column < self.width(row);
        if is_there { self.cells.get(self.starts[row] as usize + column) } else { "" }
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.width(row)).map(move |column| self.cell(row, column))
    }

    pub fn filled(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells(row).filter(|cell| !cell.is_empty())
    }

    pub fn offset(&self, row: usize) -> usize {
        self.offsets[row] as usize
    }

    pub fn is_comment(&self, row: usize) -> bool {
        let line = &self.text.as_bytes()[self.offset(row)..];
        [&b"# "[..], b"##", b"//"].iter().any(|mark| line.starts_with(mark))
    }

    /// Whether a few long rows among very many would make each column costly to read.
    pub fn is_ragged(&self) -> bool {
        let widest = self.rows().map(|row| self.width(row)).max().unwrap_or(0);
        widest as u64 * self.rows().len() as u64 > 4 * self.cells.len() as u64 + (1 << 20)
    }

    /// At most `count` rows from all over the sheet that could hold an id and a district.
    pub fn sample(&self, count: usize) -> Vec<usize> {
        let is_wide = |&row: &usize| self.width(row) > 1 && !self.is_comment(row);
        let rows: Vec<usize> = self.rows().filter(is_wide).collect();
        let count = count.min(rows.len());
        (0..count)
            .map(|step| rows[(step as u64 * rows.len() as u64 / count as u64) as usize])
            .collect()
    }

    pub fn place(&self, row: usize) -> Place {
        Place::of(self.text, self.offset(row))
    }

    pub fn error(&self, row: usize, cause: impl AsRef<str>) -> Error {
        Error::new(cause.as_ref()).at(self.place(row))
    }
}

/// What one delimiter makes of the first rows.
struct Trial {
    delimiter: u8,
    /// Whether a run of delimiters counts as one.
    merges_runs: bool,
    rows_cut: usize,
    rows_with_id: usize,
}

impl Trial {
    fn new(text: &str, delimiter: u8, is_id: impl Fn(&str) -> bool) -> Self {
        let sheet = Sheet::cut(text, delimiter, delimiter == b' ', TRIAL_ROWS);
        let rows = sheet.sample(TRIAL_ROWS);
        let has_id = |&&row: &&usize| sheet.cells(row).take(TRIAL_COLUMNS).any(&is_id);
        // Tabs that line up two columns may come several at once.
        let has_two_columns = rows.iter().all(|&row| sheet.filled(row).count() <= 2);
        Self {
            delimiter,
            merges_runs: delimiter == b' ' || delimiter == b'\t' && has_two_columns,
            rows_cut: rows.len(),
            rows_with_id: rows.iter().filter(has_id).count(),
        }
    }
}

/// Without padding, quotes, or the `="01"` that keeps a spreadsheet from dropping zeros.
pub fn bare(cell: &str) -> &str {
    let is_padding = |c: char| c.is_whitespace() || is_invisible(c) || matches!(c, '"' | '\'');
    cell.strip_prefix("=\"").unwrap_or(cell).trim_matches(is_padding)
}
