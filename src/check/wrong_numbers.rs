//! Explaining a list of the wrong length, or with the wrong numbers in it.

use super::checker::Checker;
use super::fault::Problem;
use crate::formats::plan::Numbering;
use crate::support::error::Error;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{counted, listed};

const MAX_OUT_OF_RANGE_SHOWN: usize = 3;

impl Checker<'_> {
    pub(super) fn wrong_length(&self) -> Problem {
        let (found, wanted) = (self.plan.districts().len(), self.instance.provinces());
        let cause =
            format!("found {}, expected {wanted}, one for each province", counted(found, "number"));
        // The first number too many, or the last of too few.
        let error = self.placed(Error::new(cause), wanted.min(found.saturating_sub(1)));
        self.source.problem(error.or_hint(self.length_hint()))
    }

    fn length_hint(&self) -> Option<&'static str> {
        let (numbers, provinces) = (self.plan.districts(), self.instance.provinces());
        let blocks = self.instance.grid().map(|grid| grid.blocks.len());
        let counts_up =
            |first: u32| numbers.iter().step_by(2).copied().eq(first..first + provinces as u32);
        let is_a_size =
            |number: u32| [provinces, self.instance.districts()].contains(&(number as usize));
        Some(match numbers.len() {
            0 => "the plan is empty; does the solver print to standard output?",
            found if found == 2 * provinces && (counts_up(0) || counts_up(1)) => {
                "print only the districts, without the province numbers before them"
            }
            found if Some(found) == blocks => {
                "this looks like a painted map; print one district a province, not one a block"
            }
            found if blocks.is_some_and(|blocks| found == 4 + blocks + provinces) => {
                "this looks like the instance, not a plan"
            }
            found if found == provinces + 1 && numbers[0] == 1 - self.source.numbering.first() => {
                "the first number, 0, may be the title that pandas gives a column; if so, remove it, or save with header=False"
            }
            found if found == provinces + 1 && is_a_size(numbers[0]) => {
                "if the first number is a count, leave it out"
            }
            _ => return None,
        })
    }

    fn placed(&self, error: Error, index: usize) -> Error {
        match self.file.and_then(|file| file.locate(index)) {
            Some((place, _)) => error.at(place),
            None => error,
        }
    }

    pub(super) fn out_of_range(&self) -> Vec<Problem> {
        let (numbers, last) = (self.plan.districts(), self.instance.districts() as u32);
        let mut strays =
            (0..numbers.len()).filter(|&province| !(1..=last).contains(&numbers[province]));
        let explain = |(order, province): (usize, usize)| {
            let (place, spelling) = self.file.and_then(|file| file.locate(province)).unzip();
            let number = spelling.flatten().unwrap_or_else(|| match numbers[province] {
                0 if self.source.numbering == Numbering::FromZero => "-1".into(),
                u32::MAX => "out of range".into(),
                number => self.district_name(number),
            });
            let expected = match self.plan.labels() {
                [] => format!("{} to {}", self.as_written(1), self.as_written(last)),
                _ => format!("one of {}", listed((1..=last).map(|at| self.district_name(at)))),
            };
            let name = self.province_name(province);
            let error = Error::new(format!("{name} is in district {number}, expected {expected}"))
                .or_hint((order == 0).then(|| self.range_hint()).flatten());
            self.source.problem(place.into_iter().fold(error, Error::at))
        };
        let mut problems: Vec<_> =
            strays.by_ref().take(MAX_OUT_OF_RANGE_SHOWN).enumerate().map(explain).collect();
        if let more @ 1.. = strays.count() {
            problems.push(Problem::new(format!("{} out of range", counted(more, "more number"))));
        }
        problems
    }

    fn range_hint(&self) -> Option<Message> {
        let (numbers, last) = (self.plan.districts(), self.instance.districts() as u32);
        if let labels @ [_, ..] = self.plan.labels() {
            let districts = counted(last, "district");
            return Some(
                format!("the plan has {} different labels for {districts}", labels.len()).into(),
            );
        }
        let is_shifted =
            |first: u32| numbers.iter().all(|number| (first..first + last).contains(number));
        Some(match self.source.numbering {
            Numbering::FromOne if is_shifted(0) && self.instance.grid().is_some() => {
                "districts are numbered from 1, not from 0".into()
            }
            Numbering::FromOne if is_shifted(0) => {
                let lead = "districts are numbered from 1; for a file that counts from 0, as METIS and Districtr do, ";
                Message::from(lead) + Mention::Set(Setting::ZeroBased)
            }
            Numbering::FromZero if is_shifted(2) => {
                Message::from("this plan counts from 1; ") + Mention::Unset(Setting::ZeroBased)
            }
            _ => return None,
        })
    }

    pub(super) fn empty_districts(&self, is_empty: &[bool]) -> Option<Problem> {
        let empty = (1..).zip(is_empty).filter(|&(_, &is_empty)| is_empty);
        let numbers = empty.map(|(number, _)| self.as_written(number));
        let labels = self.plan.labels().len();
        let headline = match numbers.clone().count() {
            0 => return None,
            _ if labels > 0 => {
                let names = listed((1..=labels as u32).map(|number| self.district_name(number)));
                format!("the plan has only {}: {names}", counted(labels, "district"))
            }
            1 => format!("district {} has no province", listed(numbers)),
            _ => format!("districts {} have no province", listed(numbers)),
        };
        let details = vec![format!("a plan must use all {} districts", is_empty.len()).into()];
        Some(Problem { details, ..Problem::new(headline) })
    }
}
