//! One file, read as the plan of one case.

use std::cmp::Reverse;
use std::path::Path;

use super::reason::Reason;
use crate::check::{Checked, Source, check_file};
use crate::formats::decode::require_text;
use crate::formats::instance::{ReadOptions, read_instance};
use crate::formats::plan::{Numbering, PlanFile, longest_plan};
use crate::suite::Case;
use crate::suite::digest::instance_digest;
use crate::suite::names::matching::Closeness;
use crate::support::message::for_command;

/// What a file holds, the likeliest to be meant as the plan first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Content {
    /// A district for each province, valid or not.
    Plan,
    /// District numbers, but too few or too many, or a table with a faulty row. To pass over these
    /// would be to pick the better.
    PartialPlan,
    Other,
    Empty,
    Instance,
}

/// Where a file is from. A plan takes the place of those that come later in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Provenance {
    /// By the teacher, in this row of the decisions.
    Supplied(Reverse<usize>),
    /// With the number of times that the student handed in again afterwards.
    HandedIn(usize),
}

pub struct Candidate {
    pub path: String,
    pub checked: Checked,
    pub closeness: Closeness,
    pub(super) attempt: Provenance,
    pub(super) content: Content,
    pub(super) is_text: bool,
    /// Why it does not count for the case, if what it holds must bear out its name and does not.
    pub objection: Option<Reason>,
}

impl Candidate {
    /// Valid or not.
    pub fn is_a_plan(&self) -> bool {
        self.content <= Content::PartialPlan
    }
}

pub struct PlanReader<'a> {
    pub case: &'a Case,
    /// How the case's own file is read.
    pub read: &'a ReadOptions,
    pub numbering: Numbering,
}

impl PlanReader<'_> {
    pub fn check(&self, path: &str, bytes: &[u8]) -> Checked {
        let source = Source { name: Some(Path::new(path)), numbering: self.numbering };
        check_file(&self.case.instance, bytes, source)
    }

    pub fn candidate(
        &self,
        (path, attempt): (&str, Provenance),
        closeness: Closeness,
        bytes: &[u8],
    ) -> Candidate {
        let checked = self.check(path, bytes);
        let content = match checked.outcome {
            Ok(_) => Content::Plan,
            Err(_) if bytes.len() as u64 > longest_plan(&self.case.instance) => Content::Other,
            Err(_) if bytes.trim_ascii().is_empty() => Content::Empty,
            Err(_) if self.is_the_instance(bytes) => Content::Instance,
            Err(_) if checked.plan.is_some() => Content::Plan,
            Err(_) if self.is_partial_plan(bytes) => Content::PartialPlan,
            Err(_) => Content::Other,
        };
        // A graph and its plan may both be called `iowa.json`, so that name promises no plan.
        let promises_plan = closeness.promises_plan();
        let is_json = || path.to_lowercase().ends_with(".json");
        let objection = match (closeness, content) {
            (Closeness::Decided, _) => None,
            (Closeness::OnlyFile, _) => Some(Reason::NoCase),
            (_, Content::Plan) => None,
            (_, Content::Instance) if !promises_plan || is_json() => Some(Reason::TheInstance),
            (Closeness::InName, _) => self.what_it_lacks(bytes),
            (_, Content::PartialPlan) => None,
            _ => (!promises_plan).then_some(Reason::NotAPlan),
        };
        let is_text = require_text(bytes).is_ok();
        Candidate { path: path.into(), checked, closeness, attempt, content, is_text, objection }
    }

    /// Without the file's name, which stands beside a reason already.
    fn what_it_lacks(&self, bytes: &[u8]) -> Option<Reason> {
        let source = Source { name: None, numbering: self.numbering };
        let why = check_file(&self.case.instance, bytes, source).outcome.err()?.summary();
        Some(Reason::NotAPlanOf { case: self.case.name.clone(), why: why.line(for_command) })
    }

    /// Whatever its encoding, spacing and thresholds.
    fn is_the_instance(&self, bytes: &[u8]) -> bool {
        read_instance(bytes, self.read)
            .is_ok_and(|read| instance_digest(&read) == instance_digest(&self.case.instance))
    }

    /// A log may hold only numbers too, but hardly so many, all of which are districts.
    fn is_partial_plan(&self, bytes: &[u8]) -> bool {
        let instance = &self.case.instance;
        let file = match PlanFile::read(bytes, instance, self.numbering) {
            Ok(file) => file,
            Err(unreadable) => return unreadable.is_faulty_plan,
        };
        let (numbers, provinces) = (file.plan.districts(), instance.provinces());
        (provinces / 2 + 1..=2 * provinces).contains(&numbers.len())
            && numbers.iter().skip(1).all(|&number| number as usize <= instance.districts())
    }
}
