//! The validator: the rules of a valid plan. Every command and judge comes through here.
//!
//! A plan needs a district for each province, numbers from 1 to K, no empty district, and no
//! district in pieces. A breadth-first search decides the last.
//! The other files of this module only explain a verdict.

mod checker;
mod disconnected;
mod excerpt;
mod fault;
#[cfg(test)]
mod tests;
mod wrong_numbers;

pub use checker::Source;
pub use disconnected::stray_provinces;
pub use fault::Problem;
pub use fault::{Fault, Invalid};

use self::checker::Checker;
use crate::formats::plan::{PlanFile, Unreadable};
use crate::model::{Disparity, Instance, Plan};
use crate::support::message::Message;

/// What a valid plan achieves.
#[derive(Clone, Debug)]
pub struct Balance {
    pub disparity: Disparity,
    /// District numbers, which count from 1 unless the plan's file counts from 0.
    pub largest: u32,
    pub smallest: u32,
    /// The same districts as the plan's file calls them, by number or by label.
    pub largest_name: String,
    pub smallest_name: String,
    warning: Option<Message>,
}

pub type Outcome = Result<Balance, Invalid>;

/// Says so if the plan's file seems to hold another plan too, which was not checked.
pub fn warning(outcome: &Outcome) -> Option<&Message> {
    outcome.as_ref().map_or_else(|invalid| &invalid.warning, |balance| &balance.warning).as_ref()
}

/// A checked file. The plan is there if it has an entry for each province, valid or not.
pub struct Checked {
    pub outcome: Outcome,
    pub plan: Option<Plan>,
}

/// Checks a plan, and gives its disparity.
///
/// # Errors
///
/// If the plan has the wrong length, or a district that is out of range, empty or in pieces.
pub fn check(instance: &Instance, plan: &Plan) -> Result<Disparity, Invalid> {
    outcome(instance, plan).map(|balance| balance.disparity)
}

/// Reads a solver's output, in any common encoding, and checks it as [`check`] does.
///
/// # Errors
///
/// As [`check`], and if the bytes are no list of integers.
pub fn check_output(instance: &Instance, output: &[u8]) -> Result<Disparity, Invalid> {
    let checked = check_file(instance, output, Source::default());
    checked.outcome.map(|balance| balance.disparity)
}

pub fn outcome(instance: &Instance, plan: &Plan) -> Outcome {
    Checker { instance, plan, file: None, source: Source::default() }.outcome()
}

pub fn check_file(instance: &Instance, bytes: &[u8], source: Source) -> Checked {
    match PlanFile::read(bytes, instance, source.numbering) {
        Ok(file) => {
            let outcome =
                Checker { instance, plan: &file.plan, file: Some(&file), source }.outcome();
            let is_whole = file.plan.districts().len() == instance.provinces();
            Checked { outcome, plan: is_whole.then_some(file.plan) }
        }
        Err(unreadable) => refused(unreadable, source),
    }
}

/// Checks the plan that a graph holds in the node field that was named for it.
pub fn check_field(instance: &Instance, source: Source) -> crate::support::error::Result<Checked> {
    use crate::formats::plan::node_field;
    Ok(match node_field::read(node_field::find(instance)?, instance, source.numbering) {
        Ok(plan) => {
            let outcome = Checker { instance, plan: &plan, file: None, source }.outcome();
            Checked { outcome, plan: Some(plan) }
        }
        Err(unreadable) => refused(unreadable, source),
    })
}

fn refused(unreadable: Unreadable, source: Source) -> Checked {
    let Unreadable { error, has_wrong_length, warning, .. } = unreadable;
    let fault = if has_wrong_length { Fault::WrongLength } else { Fault::Malformed };
    let mut invalid = Invalid::new(fault, vec![source.problem(error)]);
    invalid.warning = warning;
    Checked { outcome: Err(invalid), plan: None }
}

impl Checker<'_> {
    fn outcome(&self) -> Outcome {
        let (numbers, districts) = (self.plan.districts(), self.instance.districts());
        if numbers.len() != self.instance.provinces() {
            return Err(Invalid::new(Fault::WrongLength, vec![self.wrong_length()]));
        }
        let mut all_in_range = true;
        let mut is_empty = vec![true; districts];
        for &number in numbers {
            match is_empty.get_mut(number.wrapping_sub(1) as usize) {
                Some(is_empty) => *is_empty = false,
                None => all_in_range = false,
            }
        }
        let fault = if !all_in_range {
            Fault::DistrictOutOfRange
        } else if is_empty.contains(&true) {
            Fault::EmptyDistrict
        } else if !self.instance.is_each_district_connected(numbers) {
            Fault::DisconnectedDistrict
        } else {
            return Ok(self.balance());
        };
        let mut problems = self.out_of_range();
        problems.extend(self.empty_districts(&is_empty));
        problems.extend(self.split_districts());
        let mut invalid = Invalid::new(fault, problems);
        invalid.warning = self.warning();
        Err(invalid)
    }

    fn balance(&self) -> Balance {
        let totals = self.instance.totals(self.plan.districts().iter().map(|number| number - 1));
        let disparity = Disparity::of_totals(&totals);
        let [largest, smallest] = [disparity.max_voters(), disparity.min_voters()]
            .map(|voters| totals.iter().position(|&total| total == voters).unwrap_or(0) as u32 + 1);
        Balance {
            disparity,
            largest: self.as_written(largest),
            smallest: self.as_written(smallest),
            largest_name: self.district_name(largest),
            smallest_name: self.district_name(smallest),
            warning: self.warning(),
        }
    }

    fn warning(&self) -> Option<Message> {
        self.file?.warning.clone()
    }
}
