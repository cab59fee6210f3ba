//! Plans as files: a list of district numbers or, for a graph, a table of ids and districts.

use std::borrow::Cow;

use super::numbering::Numbering;
use super::table::{self, Rows};
use super::unreadable::Unreadable;
use crate::error::{Error, Place};
use crate::formats::files::{LARGEST_FILE, MIB};
use crate::formats::text::decode::{decode, lines};
use crate::formats::text::numbers::{Numbers, Word};
use crate::formats::text::whole_number::whole_number;
use crate::model::{Instance, Plan};
use crate::text::{counted, shortened};

/// A plan with the text that it came from, so that a fault can be traced to its line.
pub struct PlanFile<'a> {
    pub plan: Plan,
    /// The node field by which a table names the provinces.
    pub id_field: Option<String>,
    text: Cow<'a, str>,
    layout: Layout,
}

enum Layout {
    /// From this offset on.
    List(usize),
    GroupedList,
    /// The offset of each province's row.
    Table(Vec<usize>),
}

/// No plan is longer than this, however it is padded; nothing past it is read.
pub fn longest_plan(instance: &Instance) -> u64 {
    (8 * MIB + 256 * instance.provinces() as u64).min(LARGEST_FILE)
}

impl<'a> PlanFile<'a> {
    pub fn read(
        bytes: &'a [u8],
        instance: &Instance,
        numbering: Numbering,
    ) -> Result<Self, Unreadable> {
        let cap = longest_plan(instance);
        let text = decode(&bytes[..bytes.len().min(cap as usize)])?;
        let file = Self::parse(text, instance, numbering);
        if bytes.len() as u64 <= cap {
            return file;
        }
        let wanted = counted(instance.provinces(), "number");
        let error =
            Error::new(format!("the plan goes on past {} MiB, expected {wanted}", cap / MIB));
        Err(match file {
            Ok(file) if file.plan.districts().len() > instance.provinces() => {
                Unreadable::WrongLength(error)
            }
            // The faults of a table may all come from its being cut short.
            _ if instance.nodes().is_some() => {
                error.with_hint("of a table, keep only the ids and the districts").into()
            }
            Ok(_) => error.into(),
            Err(fault) => fault,
        })
    }

    fn parse(
        mut text: Cow<'a, str>,
        instance: &Instance,
        numbering: Numbering,
    ) -> Result<Self, Unreadable> {
        let fits = |plan: &Plan| plan.districts().len() == instance.provinces();
        let list = |numbers: &mut Numbers, most| read_list(numbers, instance, numbering, most);
        let mut start = 0;
        if let Some(nodes) = instance.nodes() {
            blank_out_fences(&mut text);
            start = table::after_lone_title(&text, nodes);
            // A table has too many numbers for a list, which shows without reading them all.
            let opening = list(&mut numbers_from(&text, start), instance.provinces() + 1);
            if let Some(plan) = opening.ok().filter(fits) {
                return Ok(Self { plan, id_field: None, text, layout: Layout::List(start) });
            }
            if let Some(rows) = table::read(&text, instance, numbering) {
                let Rows { plan, offsets, id_field } = rows?;
                return Ok(Self { plan, id_field, text, layout: Layout::Table(offsets) });
            }
        }
        let mut numbers = numbers_from(&text, start);
        let whole = list(&mut numbers, usize::MAX);
        if !whole.as_ref().is_ok_and(fits)
            && let Some(mut numbers) = numbers.other_reading()
            && let Some(plan) = list(&mut numbers, usize::MAX).ok().filter(fits)
        {
            return Ok(Self { plan, id_field: None, text, layout: Layout::GroupedList });
        }
        Ok(Self { plan: whole?, id_field: None, text, layout: Layout::List(start) })
    }

    /// Where the plan's entry `index` stands, and how it is written if the file is a list.
    pub fn locate(&self, index: usize) -> Option<(Place, Option<String>)> {
        let word = match &self.layout {
            Layout::Table(rows) => return Some((Place::of(&self.text, *rows.get(index)?), None)),
            Layout::List(start) => numbers_from(&self.text, *start).nth(index)?,
            Layout::GroupedList => {
                let mut numbers = Numbers::new(&self.text);
                numbers.by_ref().for_each(drop);
                numbers.other_reading()?.nth(index)?
            }
        };
        Some((Place::of(&self.text, word.offset), Some(shortened(word.text, 24))))
    }
}

/// Markdown's fences come along with what is pasted from a page. Places in the text stay true.
fn blank_out_fences(text: &mut Cow<str>) {
    if text.contains("```") {
        let fences = lines(text).filter(|(_, line)| line.starts_with("```") && line.len() < 16);
        let spans: Vec<_> = fences.map(|(start, line)| start..start + line.len()).collect();
        for span in spans {
            text.to_mut().replace_range(span.clone(), &" ".repeat(span.len()));
        }
    }
}

fn numbers_from(text: &str, start: usize) -> Numbers<'_> {
    if start == 0 { Numbers::new(text) } else { Numbers::within(text, start, text.len()) }
}

/// Stops after `most` numbers.
fn read_list(
    numbers: &mut Numbers,
    instance: &Instance,
    numbering: Numbering,
    most: usize,
) -> Result<Plan, Error> {
    let districts = instance.districts() as u64;
    let shift = 1 - numbering.first();
    let mut plan = numbers.room_for(instance.provinces());
    loop {
        numbers.read_in_bulk(&(0..=u64::MAX), most, &mut plan, |number| number as u32 + shift);
        let Some(word @ Word { text, .. }) = numbers.next().filter(|_| plan.len() < most) else {
            return Ok(Plan::new(plan));
        };
        let number = whole_number(text, districts)
            .map_err(|refusal| numbers.refused(word, refusal, "a district number"))?;
        plan.push(numbering.in_plan(number));
    }
}
