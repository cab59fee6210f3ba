//! Plans as files: a list of district numbers or, for a graph, a table of ids and districts.

use std::borrow::Cow;

use super::table;
use crate::error::{Error, Place};
use crate::formats::files::{LARGEST_FILE, MIB};
use crate::formats::text::decode::decode;
use crate::formats::text::numbers::{Numbers, Word};
use crate::formats::text::whole_number::whole_number;
use crate::model::{Instance, Plan};
use crate::text::{counted, shortened};

/// The number of a file's first district.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbering {
    #[default]
    FromOne,
    /// As in the partition files of METIS.
    FromZero,
}

impl Numbering {
    pub fn first(self) -> u32 {
        u32::from(self == Self::FromOne)
    }

    /// The number in a [`Plan`] for a number in a file. What does not fit stays out of range.
    pub(super) fn in_plan(self, written: i64) -> u32 {
        let shifted = written.saturating_add(i64::from(1 - self.first()));
        u32::try_from(shifted).unwrap_or(u32::MAX)
    }
}

/// Why a file gave no list of districts.
pub enum Unreadable {
    Malformed(Error),
    WrongLength(Error),
}

impl From<Error> for Unreadable {
    fn from(error: Error) -> Self {
        Self::Malformed(error)
    }
}

/// A plan with the text that it came from, so that a fault can be traced to its line.
pub struct PlanFile<'a> {
    pub plan: Plan,
    text: Cow<'a, str>,
    layout: Layout,
}

enum Layout {
    List,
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
        let file =
            Self::parse(decode(&bytes[..bytes.len().min(cap as usize)])?, instance, numbering)?;
        if bytes.len() as u64 <= cap {
            return Ok(file);
        }
        let wanted = counted(instance.provinces(), "number");
        let error =
            Error::new(format!("the plan goes on past {} MiB, expected {wanted}", cap / MIB));
        Err(if file.plan.districts().len() > instance.provinces() {
            Unreadable::WrongLength(error)
        } else {
            Unreadable::Malformed(error)
        })
    }

    fn parse(
        text: Cow<'a, str>,
        instance: &Instance,
        numbering: Numbering,
    ) -> Result<Self, Unreadable> {
        if let Some(table) = table::read(&text, instance, numbering) {
            let (plan, rows) = table?;
            return Ok(Self { plan, text, layout: Layout::Table(rows) });
        }
        let fits = |plan: &Plan| plan.districts().len() == instance.provinces();
        let mut numbers = Numbers::new(&text);
        let list = read_list(&mut numbers, instance, numbering);
        if !list.as_ref().is_ok_and(fits)
            && let Some(mut numbers) = numbers.other_reading()
            && let Some(plan) = read_list(&mut numbers, instance, numbering).ok().filter(fits)
        {
            return Ok(Self { plan, text, layout: Layout::GroupedList });
        }
        Ok(Self { plan: list?, text, layout: Layout::List })
    }

    /// Where the plan's entry `index` stands, and how it is written if the file is a list.
    pub fn locate(&self, index: usize) -> Option<(Place, Option<String>)> {
        let mut numbers = Numbers::new(&self.text);
        let word = match &self.layout {
            Layout::Table(rows) => return Some((Place::of(&self.text, *rows.get(index)?), None)),
            Layout::List => numbers.nth(index)?,
            Layout::GroupedList => {
                numbers.by_ref().for_each(drop);
                numbers.other_reading()?.nth(index)?
            }
        };
        Some((Place::of(&self.text, word.offset), Some(shortened(word.text, 24))))
    }
}

fn read_list(
    numbers: &mut Numbers,
    instance: &Instance,
    numbering: Numbering,
) -> Result<Plan, Error> {
    let districts = instance.districts() as u64;
    let shift = 1 - numbering.first();
    let mut plan = numbers.room_for(instance.provinces());
    loop {
        numbers
            .read_in_bulk(&(0..=u64::MAX), usize::MAX, &mut plan, |number| number as u32 + shift);
        let Some(word @ Word { text, .. }) = numbers.next() else {
            return Ok(Plan::new(plan));
        };
        let number = whole_number(text, districts)
            .map_err(|refusal| numbers.refused(word, refusal, "a district number"))?;
        plan.push(numbering.in_plan(number));
    }
}
