//! The files that are named after one case, and which of them is graded. D never decides that.

use std::cmp::Reverse;

use sha2::{Digest, Sha256};

use crate::check::Checked;
use crate::formats::plan::{PlanFile, longest_plan};
use crate::grading::model::{Reason, Rubric, SubmissionError, UnusedFile};
use crate::model::Plan;
use crate::suite::names::matching::Closeness;
use crate::support::text::printable;

/// This keeps the time linear in a submission with thousands of plans for one case.
const MAX_PLANS_COMPARED: usize = 64;

/// What a file holds, the likeliest to be meant as the plan first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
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
    attempt: Provenance,
    closeness: Closeness,
    content: Content,
}

/// A candidate without its plan, of which a submission may hold thousands.
struct Summary {
    path: String,
    attempt: Provenance,
    closeness: Closeness,
    content: Content,
    result: String,
    fingerprint: Option<[u8; 32]>,
}

#[derive(Default)]
pub struct Candidates {
    first: Option<Candidate>,
    others: Vec<Summary>,
}

pub enum Selection {
    Nothing,
    One(Candidate),
    Unclear(SubmissionError),
}

impl Candidate {
    pub fn read(
        rubric: &Rubric,
        (case, closeness): (usize, Closeness),
        (path, attempt): (&str, Provenance),
        bytes: &[u8],
    ) -> Self {
        let checked = rubric.check(case, path, bytes);
        let is_too_long = bytes.len() as u64 > longest_plan(&rubric.cases[case].instance);
        let content = match checked.outcome {
            Ok(_) => Content::Plan,
            Err(_) if is_too_long => Content::Other,
            Err(_) if bytes.trim_ascii().is_empty() => Content::Empty,
            Err(_) if rubric.is_the_instance(case, bytes) => Content::Instance,
            Err(_) if checked.plan.is_some() => Content::Plan,
            Err(_) if is_partial_plan(rubric, case, bytes) => Content::PartialPlan,
            Err(_) => Content::Other,
        };
        Self { path: path.into(), checked, attempt, closeness, content }
    }

    pub fn is_a_plan(&self) -> bool {
        self.content <= Content::PartialPlan
    }

    pub fn is_the_instance(&self) -> bool {
        self.content == Content::Instance
    }

    fn precedence(&self) -> impl Ord + use<> {
        let is_undecided = self.closeness != Closeness::Decided;
        let (group, depth) =
            (self.content.max(Content::PartialPlan), self.path.matches('/').count());
        (is_undecided, group, self.attempt, self.closeness, self.content, depth)
    }

    /// Whether it is graded in place of `other` because of a decision.
    fn overrules(&self, other: &Summary) -> bool {
        self.closeness == Closeness::Decided && other.closeness != Closeness::Decided
            || matches!(self.attempt, Provenance::Supplied(_)) && other.attempt != self.attempt
    }

    fn summary(&self) -> Summary {
        let result = match &self.checked.outcome {
            Ok(balance) => format!("D = {}", balance.disparity),
            Err(invalid) => format!("invalid: {}", invalid.fault()),
        };
        let Self { attempt, closeness, content, .. } = *self;
        Summary {
            path: self.path.clone(),
            attempt,
            closeness,
            content,
            result,
            fingerprint: self.fingerprint(),
        }
    }

    /// Valid plans are the same if they differ only in what they call their districts.
    fn fingerprint(&self) -> Option<[u8; 32]> {
        let plan = self.checked.plan.as_ref()?;
        let numbers = match self.checked.outcome {
            Ok(_) => canonical_form(plan),
            Err(_) => plan.districts().to_vec(),
        };
        let bytes: Vec<u8> = numbers.iter().flat_map(|number| number.to_le_bytes()).collect();
        let is_valid = u8::from(self.checked.outcome.is_ok());
        Some(Sha256::new().chain_update([is_valid]).chain_update(bytes).finalize().into())
    }
}

/// The districts of a valid plan, numbered in the order of their first provinces.
fn canonical_form(plan: &Plan) -> Vec<u32> {
    let (mut renumbered, mut used) = (vec![0; plan.districts().len() + 1], 0);
    let renumber = |&district: &u32| {
        let number = &mut renumbered[district as usize];
        if *number == 0 {
            used += 1;
            *number = used;
        }
        *number
    };
    plan.districts().iter().map(renumber).collect()
}

/// A log may hold only numbers too, but hardly so many, all of which are districts.
fn is_partial_plan(rubric: &Rubric, case: usize, bytes: &[u8]) -> bool {
    let instance = &rubric.cases[case].instance;
    let file = match PlanFile::read(bytes, instance, rubric.numbering) {
        Ok(file) => file,
        Err(unreadable) => return unreadable.is_faulty_plan,
    };
    let (numbers, provinces) = (file.plan.districts(), instance.provinces());
    (provinces / 2 + 1..=2 * provinces).contains(&numbers.len())
        && numbers.iter().skip(1).all(|&number| number as usize <= instance.districts())
}

impl Candidates {
    pub fn add(&mut self, mut candidate: Candidate) {
        let Some(first) = &mut self.first else { return self.first = Some(candidate) };
        if candidate.precedence() < first.precedence() {
            std::mem::swap(first, &mut candidate);
        }
        self.others.push(candidate.summary());
    }

    /// The files that hold plans, valid or not.
    pub fn plan_paths(&self) -> impl Iterator<Item = &str> {
        let first = self.first.iter().filter(|first| first.is_a_plan()).map(|first| &*first.path);
        let others = self.others.iter().filter(|other| other.content <= Content::PartialPlan);
        first.chain(others.map(|other| &*other.path))
    }

    pub fn has_plan(&self) -> bool {
        self.first.as_ref().is_some_and(Candidate::is_a_plan)
    }

    pub fn select(self, case_name: &str) -> (Selection, Vec<UnusedFile>) {
        let Some(first) = self.first else { return (Selection::Nothing, Vec::new()) };
        if self.others.is_empty() {
            return (Selection::One(first), Vec::new());
        }
        let (mut conflicting, mut set_aside) = (vec![first.summary()], Vec::new());
        for other in self.others {
            let is_same = |plan: &&Summary| {
                plan.fingerprint.is_some() && plan.fingerprint == other.fingerprint
            };
            let reason =
                match (other.content, conflicting.iter().take(MAX_PLANS_COMPARED).find(is_same)) {
                    (Content::Instance, _) => Reason::TheInstance,
                    (Content::Empty, _) => Reason::Empty,
                    (Content::Other, _) => Reason::NotAPlan,
                    _ if first.overrules(&other) => Reason::Overruled,
                    _ if other.attempt > first.attempt => Reason::EarlierAttempt,
                    (_, Some(same)) => Reason::SamePlanAs(same.path.clone()),
                    _ if other.closeness > first.closeness => {
                        Reason::LessExactThan(first.path.clone())
                    }
                    _ if first.content == Content::PartialPlan => Reason::NotWholeEither,
                    _ => {
                        conflicting.push(other);
                        continue;
                    }
                };
            set_aside.push(UnusedFile { file: other.path, reason });
        }
        let selection = match conflicting.len() {
            1 => Selection::One(first),
            _ => Selection::Unclear(different_plans(case_name, conflicting)),
        };
        (selection, set_aside)
    }
}

fn different_plans(case: &str, conflicting: Vec<Summary>) -> SubmissionError {
    let files = conflicting.into_iter().map(|plan| (printable(&plan.path), plan.result));
    SubmissionError::DifferentPlans { case: case.into(), files: files.collect() }
}
