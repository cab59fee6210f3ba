//! Aligning a table's columns, and fitting them to a terminal's width.

use console::{Alignment, measure_text_width, pad_str};

use super::rows::{Column, Rows};
use crate::text::listed;

const GAP: &str = "  ";
/// Names are cut to the first before any column is left out, and to the second after.
const NAME_WIDTHS: [usize; 2] = [24, 10];
/// So many columns from the left say what a row is about.
const ALWAYS_SHOWN: usize = 4;

/// Without a width, as for a pipe, every column is drawn whole.
pub fn draw(rows: &Rows, width: Option<usize>) -> String {
    let mut shown: Vec<(&Column, usize)> =
        rows.columns.iter().map(|column| (column, widest(column))).collect();
    let left_out = width.map(|width| fit(&mut shown, rows.spare, width)).unwrap_or_default();
    let line = |cell: &dyn Fn(&Column) -> &str| {
        let cells = shown.iter().map(|&(column, width)| {
            let side = if column.is_numeric { Alignment::Right } else { Alignment::Left };
            pad_str(&cut(cell(column), width), width, side, None).into_owned()
        });
        cells.collect::<Vec<_>>().join(GAP).trim_end().to_owned()
    };
    let mut lines = vec![line(&|column| &column.title)];
    lines.extend((0..rows.each().count()).map(|row| line(&|column| &column.cells[row])));
    if !left_out.is_empty() {
        lines.push(format!("(add | cat to see {})", listed(left_out)));
    }
    lines.join("\n")
}

fn widest(column: &Column) -> usize {
    column
        .cells
        .iter()
        .chain([&column.title])
        .map(|cell| measure_text_width(cell))
        .max()
        .unwrap_or(0)
}

/// Narrows and removes columns, and returns the titles of those removed.
fn fit<'a>(shown: &mut Vec<(&'a Column, usize)>, spare: &[&str], most: usize) -> Vec<&'a str> {
    let mut left_out = Vec::new();
    while excess(shown, most, NAME_WIDTHS[0]) > 0 {
        let titled = |title: &&str| shown.iter().position(|(column, _)| column.title == *title);
        let last_number = || {
            shown.iter().rposition(|(column, _)| column.is_numeric).filter(|&at| at >= ALWAYS_SHOWN)
        };
        let Some(at) = spare.iter().find_map(titled).or_else(last_number) else { break };
        left_out.insert(0, &*shown.remove(at).0.title);
    }
    for _ in 0..excess(shown, most, usize::MAX) {
        let names = shown.iter_mut().filter(|(column, _)| !column.is_numeric);
        let widest = names.map(|(_, width)| width).max().filter(|width| **width > NAME_WIDTHS[1]);
        widest.into_iter().for_each(|width| *width -= 1);
    }
    left_out
}

/// By how much a line is too long if no name is wider than `names`.
fn excess(shown: &[(&Column, usize)], most: usize, names: usize) -> usize {
    let width = |&(column, width): &(&Column, usize)| {
        GAP.len() + if column.is_numeric { width } else { width.min(names) }
    };
    shown.iter().map(width).sum::<usize>().saturating_sub(most + GAP.len())
}

/// The middle goes, since names tend to differ at their ends.
fn cut(text: &str, width: usize) -> String {
    if measure_text_width(text) <= width {
        return text.into();
    }
    let starts = || text.char_indices().map(|(at, _)| at);
    let heads = starts().map(|at| &text[..at]);
    let head =
        heads.take_while(|head| measure_text_width(head) < width.div_ceil(2)).last().unwrap_or("");
    let fits = |tail: &&str| measure_text_width(head) + measure_text_width(tail) < width;
    format!("{head}…{}", starts().map(|at| &text[at..]).find(fits).unwrap_or(""))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wide_table() -> Rows {
        let names = ["選挙区割りの長い長い長い長い長い長い名前 (101)", "short"];
        let rows = Rows::default().words("name", names.iter());
        (1..=40).fold(rows, |rows, case| {
            rows.numbers(&format!("case{case}"), [Some(case), None].into_iter())
        })
    }

    #[test]
    fn a_terminal_gets_what_fits_and_hears_of_the_rest() {
        let table = draw(&wide_table().sparing(&["case2"]), Some(50));
        let lines: Vec<_> = table.lines().collect();
        assert_eq!(lines[1], "選挙区割りの長…長い名前 (101)      1      3      4");
        assert!(lines[..3].iter().all(|line| measure_text_width(line) == 50), "{table}");
        assert!(lines[3].ends_with("and 29 more)"), "{table}");
    }

    #[test]
    fn a_pipe_gets_every_column_whole() {
        let table = draw(&wide_table(), None);
        assert!(table.contains("長い長い長い長い長い長い名前 (101)") && table.contains("case40"));
        assert_eq!(table.lines().count(), 3);
    }
}
