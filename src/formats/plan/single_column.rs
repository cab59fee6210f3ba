//! A graph's plan as one column under a title, with a line for each node in node order.

use super::district_cells::plan_in_node_order;
use super::numbering::Numbering;
use super::table::{Rows, bare};
use super::titles::is_like_district;
use super::unreadable::Unreadable;
use crate::formats::text::decode::{line_at, lines};
use crate::model::{Instance, PlanColumns};
use crate::support::error::Place;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::quoted;

/// R's titles for a vector, and for the first column of a matrix.
const R_TITLES: [&str; 2] = ["x", "V1"];
/// A spreadsheet may end each line with its separator.
const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// Where the first line that is not blank ends, if it is the title of a column of districts.
pub fn title_end(text: &str, columns: &PlanColumns) -> Option<usize> {
    let (start, title) = cells(text, 0).next()?;
    let end = start + line_at(text, start)?.0.len();
    let is_title = match &columns.districts {
        Some(name) => title.eq_ignore_ascii_case(name),
        // A first line such as CD1 is a label if it comes again.
        None => {
            is_one_word(title)
                && (R_TITLES.iter().any(|known| known.eq_ignore_ascii_case(title))
                    || is_like_district(title))
                && cells(text, end).all(|(_, cell)| cell != title)
        }
    };
    is_title.then_some(end)
}

/// The plan in the lines from `start` on. `None` if a line has several cells.
pub fn read(
    text: &str,
    start: usize,
    instance: &Instance,
    numbering: Numbering,
) -> Option<Result<Rows, Unreadable>> {
    if !lines(&text[start..]).all(|(_, line)| is_one_cell(line.trim().trim_end_matches(SEPARATORS)))
    {
        return None;
    }
    let (offsets, cells): (Vec<usize>, Vec<&str>) = cells(text, start).unzip();
    let place = |index| offsets.get(index).map(|&offset| Place::of(text, offset));
    let plan = plan_in_node_order(cells.iter().copied(), place, instance, numbering);
    Some(plan.map(|plan| Rows { plan, offsets, id_field: None, warning: None }))
}

/// Advice for a column that begins with something that is not known as a title.
pub fn title_hint(text: &str, provinces: usize) -> Option<Message> {
    let (_, first) = cells(text, 0).next()?;
    let is_word = is_one_word(first) && first.contains(char::is_alphabetic);
    match cells(text, 0).count().checked_sub(provinces)? {
        1 if first == "0" => Some(
            "the first line may be the title that pandas gives a column; call it \"district\""
                .into(),
        ),
        _ if !is_word => None,
        0 => {
            Some("a list holds numbers; put the title \"district\" above a column of labels".into())
        }
        1 => Some(
            Message::from("if this line is a title, remove it or ")
                + Mention::SetTo(Setting::DistrictField, quoted(first)),
        ),
        _ => None,
    }
}

/// The offset and the cell of each line that is not blank.
fn cells(text: &str, start: usize) -> impl Iterator<Item = (usize, &str)> {
    let filled = lines(&text[start..]).filter(|(_, line)| !line.trim().is_empty());
    filled.map(move |(offset, line)| {
        (start + offset, bare(line.trim_end().trim_end_matches(SEPARATORS)))
    })
}

fn is_one_word(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
}

fn is_one_cell(line: &str) -> bool {
    match line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(quoted) => !quoted.contains('"'),
        None => {
            let has_several_numbers = line.contains(' ') && !line.contains(char::is_alphabetic);
            !has_several_numbers && !line.contains(['"', ',', ';', '|', '\t'])
        }
    }
}
