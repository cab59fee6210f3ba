//! Plans as files: a list of district numbers or, for a graph, a table of ids and districts.

use std::borrow::Cow;

use super::numbering::Numbering;
use super::single_column;
use super::table::{self, Rows};
use super::unreadable::Unreadable;
use crate::formats::files::{MAX_FILE_BYTES, MIB};
use crate::formats::text::decode::{decode, lines};
use crate::formats::text::numbers::Numbers;
use crate::formats::text::whole_number::whole_number;
use crate::model::{Instance, Plan};
use crate::support::error::{Error, Place};
use crate::support::message::Message;
use crate::support::text::{counted, shortened};

/// A plan with the text that it came from, so that a fault can be traced to its line.
pub struct PlanFile<'a> {
    pub plan: Plan,
    /// The node field by which a table names the provinces.
    pub id_field: Option<String>,
    /// Names another column of a table that may be the plan that was meant.
    pub warning: Option<Message>,
    text: Cow<'a, str>,
    form: PlanForm,
}

enum PlanForm {
    /// From this offset on.
    List(usize),
    /// A list in which `1,234` is one number.
    GroupedList,
    /// The offset of each province's row.
    Table(Vec<usize>),
}

/// No plan is longer than this, however it is padded; nothing past it is read.
pub fn longest_plan(instance: &Instance) -> u64 {
    (8 * MIB + 256 * instance.provinces() as u64).min(MAX_FILE_BYTES)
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
                Unreadable::wrong_length(error)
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
        let reader = ListReader { instance, numbering };
        if instance.nodes().is_none() {
            let (plan, form) = reader.read_whole(&text, 0)?;
            return Ok(Self { plan, id_field: None, warning: None, text, form });
        }
        blank_out_fences(&mut text);
        if let Some(plan) = reader.read_exact(&mut Numbers::new(&text)) {
            return Ok(Self { plan, id_field: None, warning: None, text, form: PlanForm::List(0) });
        }
        let title_end = single_column::title_end(&text, instance.plan_columns());
        let is_titled_list =
            title_end.is_some_and(|end| reader.read_exact(&mut numbers_from(&text, end)).is_some());
        let table = if is_titled_list { None } else { table::read(&text, instance, numbering) };
        if let Some(rows) =
            table.or_else(|| single_column::read(&text, title_end?, instance, numbering))
        {
            let Rows { plan, offsets, id_field, warning } = rows?;
            return Ok(Self { plan, id_field, warning, text, form: PlanForm::Table(offsets) });
        }
        let (plan, form) = reader.read_whole(&text, title_end.unwrap_or(0)).map_err(|error| {
            let hint =
                title_end.is_none().then(|| single_column::title_hint(&text, instance.provinces()));
            hint.flatten().into_iter().fold(error, Error::with_hint)
        })?;
        Ok(Self { plan, id_field: None, warning: None, text, form })
    }

    /// Where the plan's entry `index` stands, and how it is written if the file is a list.
    pub fn locate(&self, index: usize) -> Option<(Place, Option<String>)> {
        let word = match &self.form {
            PlanForm::Table(rows) => return Some((Place::of(&self.text, *rows.get(index)?), None)),
            PlanForm::List(start) => numbers_from(&self.text, *start).nth(index)?,
            PlanForm::GroupedList => {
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

/// Reads a plan that is a list of district numbers.
struct ListReader<'a> {
    instance: &'a Instance,
    numbering: Numbering,
}

impl ListReader<'_> {
    /// All the numbers from `start` on. Commas mark thousands only if that gives the right count.
    fn read_whole(&self, text: &str, start: usize) -> Result<(Plan, PlanForm), Error> {
        let mut numbers = numbers_from(text, start);
        let plan = self.read_up_to(&mut numbers, usize::MAX);
        if !plan.as_ref().is_ok_and(|plan| self.fits(plan))
            && let Some(plan) =
                numbers.other_reading().and_then(|mut other| self.read_exact(&mut other))
        {
            return Ok((plan, PlanForm::GroupedList));
        }
        Ok((plan?, PlanForm::List(start)))
    }

    /// The plan, if there is a number for each province and nothing else.
    fn read_exact(&self, numbers: &mut Numbers) -> Option<Plan> {
        self.read_up_to(numbers, self.instance.provinces() + 1).ok().filter(|plan| self.fits(plan))
    }

    fn fits(&self, plan: &Plan) -> bool {
        plan.districts().len() == self.instance.provinces()
    }

    fn read_up_to(&self, numbers: &mut Numbers, max_count: usize) -> Result<Plan, Error> {
        let shift = 1 - self.numbering.first();
        let mut plan = numbers.room_for(self.instance.provinces());
        loop {
            numbers.read_in_bulk(&(0..=u64::MAX), max_count, &mut plan, |number| {
                number as u32 + shift
            });
            let Some(word) = numbers.next().filter(|_| plan.len() < max_count) else {
                return Ok(Plan::new(plan));
            };
            let number = whole_number(word.text, self.instance.districts() as u64)
                .map_err(|refusal| numbers.refused(word, refusal, "a district number"))?;
            plan.push(self.numbering.in_plan(number));
        }
    }
}
