//! A few rows of the map with their district numbers, to show a fault in a message.

use std::ops::Range;

use crate::model::Grid;

const MAX_ROWS: usize = 7;
const MAX_COLUMNS: usize = 11;
const MARGIN: usize = 2;

/// The map around both `ends`, or around `stray` alone if they are far apart. A part of a larger
/// map gets a caption, and brackets around the ends.
pub fn excerpt(
    grid: &Grid,
    ends: [usize; 2],
    stray: usize,
    district: impl Fn(usize) -> u32,
) -> Vec<String> {
    let [one, other, stray] = [ends[0], ends[1], stray].map(|block| grid.row_and_column(block));
    let rows = span([one.0, other.0], stray.0, MAX_ROWS, grid.height());
    let columns = span([one.1, other.1], stray.1, MAX_COLUMNS, grid.width);
    let is_whole = rows.len() * columns.len() == grid.blocks.len();
    let blocks = |row: usize| columns.clone().map(move |column| row * grid.width + column);
    // A number that fits nowhere is explained as out of range; here it is only in the way.
    let label = |block| match district(block) {
        10_000_000.. => "?".into(),
        number => number.to_string(),
    };
    let width = rows.clone().flat_map(blocks).map(|block| label(block).len()).max().unwrap_or(1);
    let cell = |block| match label(block) {
        label if is_whole => format!("{label:>width$} "),
        label if ends.contains(&block) => format!("[{label:>width$}]"),
        label => format!(" {label:>width$} "),
    };
    let caption = (!is_whole).then(|| {
        format!(
            "districts in rows {} to {}, columns {} to {}:",
            rows.start + 1,
            rows.end,
            columns.start + 1,
            columns.end
        )
    });
    let lines =
        rows.clone().map(|row| blocks(row).map(cell).collect::<String>().trim_end().to_owned());
    caption.into_iter().chain(lines).collect()
}

fn span(ends: [usize; 2], stray: usize, max_len: usize, len: usize) -> Range<usize> {
    let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
    let (low, high) = if high - low < max_len { (low, high) } else { (stray, stray) };
    if len <= max_len {
        return 0..len;
    }
    low.saturating_sub(MARGIN)..(high + 1 + MARGIN).min(len)
}
