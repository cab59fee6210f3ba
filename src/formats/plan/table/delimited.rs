//! Text to a sheet, with whichever delimiter sets its node ids apart.

use csv::{ReaderBuilder, StringRecord};

use super::keys::Key;
use super::sheet::Sheet;
use crate::formats::text::decode::line_at;

/// In the order of preference. A comma may also be a decimal mark, and a space is in many cells.
const DELIMITERS: [u8; 6] = *b"\t;|,: ";
/// The delimiter is chosen by this many rows.
const OPENING_ROWS: usize = 200;
const OPENING_COLUMNS: usize = 8;

pub struct Delimited<'t> {
    pub sheet: Sheet<'t>,
    /// Whether the delimiter alone suggests a table, as a space or a colon does not.
    pub is_deliberate: bool,
}

pub fn read<'t>(text: &'t str, keys: &[Key]) -> Option<Delimited<'t>> {
    let start = if text.starts_with("sep=") { line_at(text, 0)?.1 } else { 0 };
    let is_present = |delimiter: &u8| text.as_bytes().contains(delimiter);
    let try_out = |delimiter| {
        let opening = cut(text, start, delimiter, delimiter == b' ', OPENING_ROWS);
        let has_id = |&row: &usize| {
            let mut cells = opening.cells(row).take(OPENING_COLUMNS);
            cells.any(|cell| keys.iter().any(|key| key.province(cell).is_some()))
        };
        let wide = opening.sample(OPENING_ROWS);
        // Tabs that line up two columns may come several at once.
        let is_narrow = wide.iter().all(|&row| opening.filled(row).count() <= 2);
        let squeezes = delimiter == b' ' || delimiter == b'\t' && is_narrow;
        (delimiter, squeezes, [wide.iter().filter(|row| has_id(row)).count(), wide.len()])
    };
    let trials: Vec<_> = DELIMITERS.into_iter().filter(is_present).map(try_out).collect();
    // By the rows that hold an id or, if few do, by those that are cut at all.
    let best = |measure: usize| trials.iter().map(|trial| trial.2[measure]).max();
    let measure = usize::from(4 * best(0)? <= best(1)?);
    let enough = 3 * best(measure)?;
    let &(delimiter, squeezes, _) = trials.iter().find(|trial| 4 * trial.2[measure] >= enough)?;
    let sheet = cut(text, start, delimiter, squeezes, usize::MAX);
    Some(Delimited { sheet, is_deliberate: !b": ".contains(&delimiter) })
}

/// If it `squeezes`, a run of delimiters counts as one.
fn cut(text: &str, start: usize, delimiter: u8, squeezes: bool, most_rows: usize) -> Sheet<'_> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    let mut reader = builder.from_reader(&text.as_bytes()[start..]);
    let (mut sheet, mut record) = (Sheet::new(text), StringRecord::new());
    while sheet.rows().len() < most_rows && reader.read_record(&mut record).is_ok_and(|more| more) {
        let after_last = start + record.position().map_or(0, |position| position.byte() as usize);
        let line_ends =
            text.as_bytes()[after_last..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n'));
        let cells = record.iter().filter(|cell| !(squeezes && cell.is_empty()));
        sheet.push(after_last + line_ends.count(), cells);
    }
    sheet
}
