//! The contest's text format: `H W N K`, the map, the voters, and optionally `X Y`.

use super::last_line::read_last_line;
use crate::formats::text::numbers::{Numbers, words_per_line};
use crate::model::{Grid, Instance, Limits, Plan};
use crate::support::error::{Error, Place, Result};
use crate::support::text::counted;

pub fn read(text: &str, limits: &Limits) -> Result<Instance> {
    let mut numbers = Numbers::new(text);
    let first = read_numbers(&mut numbers, limits);
    let other = numbers.other_reading();
    match (first, other.map(|mut numbers| read_numbers(&mut numbers, limits))) {
        (Ok(_), Some(Ok(_))) => {
            Err(Error::new("its commas may separate numbers or thousands: both readings fit")
                .with_hint("write the numbers without commas"))
        }
        (Ok(instance), _) | (_, Some(Ok(instance))) => Ok(instance),
        // The reading that came further is the likelier one. Only the last checks have no place.
        (Err(first), Some(Err(other)))
            if other.line().unwrap_or(usize::MAX) > first.line().unwrap_or(usize::MAX) =>
        {
            Err(other)
        }
        (Err(error), _) => Err(error),
    }
}

pub(super) struct Header {
    pub height: usize,
    pub width: usize,
    pub provinces: usize,
    pub districts: usize,
}

fn read_numbers(numbers: &mut Numbers, limits: &Limits) -> Result<Instance> {
    let header = read_header(numbers, limits)?;
    let map_offset = numbers.offset();
    read_body(numbers, &header, limits)
        .map_err(|error| error.or_hint(layout_hint(numbers.text(), map_offset, &header)))
}

pub(super) fn read_header(numbers: &mut Numbers, limits: &Limits) -> Result<Header> {
    let owner = limits.owner;
    let mut field = |max: u64, what: &dyn Fn() -> String| numbers.one(&(1..=max), what);
    let height = field(limits.side, &|| format!("the height H within {owner} limits"))?;
    let widest = limits.side.min(limits.blocks / height);
    let width = field(widest, &|| format!("the width W within {owner} limits"))?;
    let provinces = field(limits.provinces.min(height * width), &|| {
        format!("the number of provinces N within H x W and {owner} limits")
    })?;
    let districts = field(provinces, &|| "the number of districts K".into())?;
    let [height, width, provinces, districts] =
        [height, width, provinces, districts].map(|size| size as usize);
    Ok(Header { height, width, provinces, districts })
}

fn read_body(numbers: &mut Numbers, header: &Header, limits: &Limits) -> Result<Instance> {
    let &Header { height, width, provinces, districts } = header;
    let blocks = numbers.many(
        height * width,
        &(1..=provinces as u64),
        |number| number as u32 - 1,
        |block| {
            format!(
                "the province at row {}, column {} of the map",
                block / width + 1,
                block % width + 1
            )
        },
    )?;
    let voters = numbers.many(
        provinces,
        &limits.voters,
        |voters| voters,
        |province| format!("the voters of province {}", province + 1),
    )?;
    let thresholds = read_last_line(numbers, provinces)?;
    Ok(Instance::on_grid(Grid { width, blocks }, voters, districts)?.with_thresholds(thresholds))
}

/// One missing or extra number shifts all that follow, so the error surfaces far from its cause.
fn layout_hint(text: &str, map_offset: usize, header: &Header) -> Option<String> {
    const MAX_BYTES_EXAMINED: usize = 4 << 20;
    let map = Some(&text[map_offset..]).filter(|map| map.len() <= MAX_BYTES_EXAMINED)?;
    let blocks = Numbers::new(map).take(header.height * header.width);
    let rows: Vec<_> = words_per_line(map).take(header.height).collect();
    let has_rows = rows.iter().any(|row| row.1 == header.width);
    match rows.iter().find(|row| row.1 != header.width) {
        Some(&(offset, words)) if has_rows => Some(format!(
            "line {} has {}, but the map has {} of {}",
            Place::of(text, map_offset + offset).line,
            counted(words, "number"),
            counted(header.height, "row"),
            header.width,
        )),
        Some(&(_, words)) if words == header.height && words > 1 => {
            Some(format!("the rows have {words} numbers; are H and W swapped?"))
        }
        _ => blocks
            .map(|word| word.text)
            .any(|number| number == "0")
            .then(|| "provinces are numbered from 1, not from 0".into()),
    }
}

/// The instance in the contest's exact layout, or `None` for a graph, which has no map of blocks.
pub fn write_instance(instance: &Instance) -> Option<String> {
    let mut text = write_without_thresholds(instance)?;
    if let Some(thresholds) = instance.thresholds() {
        text += &format!("{} {}\n", thresholds.x(), thresholds.y());
    }
    Some(text)
}

pub fn write_without_thresholds(instance: &Instance) -> Option<String> {
    let grid = instance.grid()?;
    let (provinces, districts) = (instance.provinces(), instance.districts());
    let mut text = format!("{} {} {provinces} {districts}\n", grid.height(), grid.width);
    for row in grid.rows() {
        push_line(&mut text, row.iter().map(|&province| u64::from(province) + 1), ' ');
    }
    push_line(&mut text, instance.voters().iter().copied(), '\n');
    Some(text)
}

/// The plan as the contest wants it: one district number a line.
pub fn write_plan(plan: &Plan) -> String {
    let mut text = String::with_capacity(3 * plan.districts().len());
    push_line(&mut text, plan.districts().iter().map(|&number| number.into()), '\n');
    text
}

fn push_line(text: &mut String, numbers: impl Iterator<Item = u64>, separator: char) {
    for number in numbers {
        push_digits(text, number);
        text.push(separator);
    }
    text.pop();
    text.push('\n');
}

/// Several times faster than `write!`.
fn push_digits(text: &mut String, number: u64) {
    if number >= 10 {
        push_digits(text, number / 10);
    }
    text.push(char::from(b'0' + (number % 10) as u8));
}
