//! Which of a case's candidates is its plan. D never decides that.

use sha2::{Digest, Sha256};

use super::candidate::{Candidate, Content, Provenance};
use super::reason::{Reason, UnusedFile};
use crate::model::Plan;
use crate::suite::names::matching::Closeness;

/// This keeps the time linear in a submission with thousands of plans for one case.
const MAX_PLANS_COMPARED: usize = 64;

/// A candidate without its plan, of which a submission may hold thousands.
struct Summary {
    path: String,
    attempt: Provenance,
    closeness: Closeness,
    content: Content,
    result: String,
    fingerprint: Option<[u8; 32]>,
}

pub struct Candidates {
    first: Option<Candidate>,
    others: Vec<Summary>,
    /// With one case, a lone text file is the plan whatever speaks against it.
    is_only_case: bool,
    rejected_texts: usize,
    last_rejected_text: Option<Candidate>,
}

pub enum Selection {
    Nothing,
    One(Box<Candidate>),
    /// Different plans: the path of each, and its result in words.
    Unclear(Vec<(String, String)>),
}

impl Candidate {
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

impl Candidates {
    pub fn new(is_only_case: bool) -> Self {
        let (first, others) = (None, Vec::new());
        Self { first, others, is_only_case, rejected_texts: 0, last_rejected_text: None }
    }

    pub fn add(&mut self, mut candidate: Candidate) {
        if candidate.objection.is_some() {
            if self.is_only_case && candidate.is_text {
                self.rejected_texts += 1;
                self.last_rejected_text = Some(candidate);
            }
            return;
        }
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

    pub fn select(self) -> (Selection, Vec<UnusedFile>) {
        let lone_text = self.last_rejected_text.filter(|_| self.rejected_texts == 1);
        let Some(first) = self.first.or(lone_text) else { return (Selection::Nothing, Vec::new()) };
        if self.others.is_empty() {
            return (Selection::One(first.into()), Vec::new());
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
            1 => Selection::One(first.into()),
            _ => {
                Selection::Unclear(conflicting.into_iter().map(|it| (it.path, it.result)).collect())
            }
        };
        (selection, set_aside)
    }
}
