//! Dividing a patch into connected districts within a window, or showing that this is impossible.
//!
//! A [`race`] finds the node with the fewest possible districts. Each of them is taken out in turn,
//! and the pieces that it leaves are divided one by one. What is learnt of a piece is kept.

mod growth;
mod patch;
mod race;

use std::cmp::Reverse;
use std::collections::HashMap;

pub use self::patch::{MOST_NODES, Patch};

use self::growth::Task;
use self::patch::{Set, members};
use self::race::Race;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::window::Window;

/// This many fill a table of 50 MB.
const MOST_KNOWN: usize = 900_000;
/// A wrong choice costs more in a larger piece, so its race lasts the cube of its nodes over this.
const LAST_LAP_DIVISOR: usize = 24;
const LONGEST_LAP: usize = 16_384;
/// A piece on the rim can nearly always be divided, whichever node goes first.
const LAST_LAP_ON_THE_RIM: usize = 64;
/// The work of looking at what a district leaves.
const VISIT: usize = 30;

/// A piece with its number of districts, which is `None` if and only if it is on the rim.
type Question = (Set, Option<u64>);
type Answer = Result<Option<Vec<Set>>, Exhausted>;

enum Known {
    Impossible(Window),
    Divided(Vec<Set>),
}

pub struct Cover {
    patch: Patch,
    window: Window,
    known: HashMap<Question, Known>,
    /// The races that the budget cut short in this window.
    paused: HashMap<Question, Race>,
    /// How often each node was lately left without any district.
    blame: [u32; MOST_NODES],
}

impl Cover {
    pub fn new(patch: Patch) -> Self {
        let (known, paused) = (HashMap::new(), HashMap::new());
        Self { patch, window: Window { low: 0, high: 0 }, known, paused, blame: [0; MOST_NODES] }
    }

    /// For a patch that is the whole map: the district of each province in some plan within the
    /// window. Asked again for the same window, it goes on from where the budget ran out.
    pub fn plan(
        &mut self,
        districts: usize,
        window: Window,
        budget: &mut Budget,
    ) -> Result<Option<Vec<u32>>, Exhausted> {
        self.aim(window);
        let parts = self.divide(self.patch.all, Some(districts as u64), budget)?;
        Ok(parts.map(|parts| {
            let mut district_of = vec![0; self.patch.provinces.len()];
            for (district, part) in (0..).zip(parts) {
                members(part)
                    .for_each(|node| district_of[self.patch.provinces[node] as usize] = district);
            }
            district_of
        }))
    }

    /// Whether any number of districts within the window, which may go on past the rim, can cover
    /// the patch.
    pub fn is_possible(&mut self, window: Window, budget: &mut Budget) -> Result<bool, Exhausted> {
        self.aim(window);
        Ok(self.divide(self.patch.all, None, budget)?.is_some())
    }

    fn aim(&mut self, window: Window) {
        if std::mem::replace(&mut self.window, window) != window {
            self.paused.clear();
            self.blame = self.blame.map(|blame| blame / 2);
        }
    }

    /// Divides the smallest piece of `rest` and then the others, sharing out `districts` in every way.
    fn divide(&mut self, rest: Set, districts: Option<u64>, budget: &mut Budget) -> Answer {
        let Some(piece) = self.patch.pieces(rest).min_by_key(|piece| piece.count_ones()) else {
            return Ok(districts.is_none_or(|districts| districts == 0).then(Vec::new));
        };
        // Without this memory, many pieces with a choice of counts would take exponential time.
        let counts = self.counts(piece, rest, districts);
        let is_remembered = counts.len() > 1 && districts.is_some();
        if is_remembered && self.is_known_impossible((rest, districts)) {
            return Ok(None);
        }
        for count in counts {
            let Some(parts) = self.divide_piece((piece, count), budget)? else { continue };
            let others = districts.zip(count).map(|(districts, count)| districts - count);
            match self.divide(rest ^ piece, others, budget)? {
                Some(more) => return Ok(Some([parts, more].concat())),
                None if districts.is_none() => break,
                None => {}
            }
        }
        if is_remembered {
            self.known.insert((rest, districts), Known::Impossible(self.window));
        }
        Ok(None)
    }

    fn is_known_impossible(&self, question: Question) -> bool {
        matches!(self.known.get(&question), Some(Known::Impossible(wider)) if wider.contains(self.window))
    }

    /// The numbers of districts that the voters allow `piece`, if `rest` is to have `districts`.
    fn counts(&self, piece: Set, rest: Set, districts: Option<u64>) -> Vec<Option<u64>> {
        if piece & self.patch.rim != 0 {
            return vec![None];
        }
        let (window, voters) = (self.window, self.patch.voters_of(piece));
        let beyond = self.patch.voters_of(rest ^ piece);
        let leaves_enough = |&count: &u64| {
            districts.is_none_or(|districts| {
                count <= districts
                    && window.times((districts - count) as usize).distance(beyond) == 0
            })
        };
        let most = (voters / window.low).min(piece.count_ones().into());
        (voters.div_ceil(window.high).max(1)..=most).filter(leaves_enough).map(Some).collect()
    }

    fn divide_piece(&mut self, question: Question, budget: &mut Budget) -> Answer {
        let (piece, districts) = question;
        if districts == Some(1) {
            return Ok(Some(vec![piece]));
        }
        if piece & !self.patch.rim == 0 {
            return Ok(Some(Vec::new()));
        }
        match self.known.get(&question) {
            Some(Known::Impossible(wider)) if wider.contains(self.window) => return Ok(None),
            Some(Known::Divided(parts))
                if parts.iter().all(|&part| self.patch.fits(part, self.window)) =>
            {
                return Ok(Some(parts.clone()));
            }
            _ => {}
        }
        let mut race = self.paused.remove(&question).unwrap_or_else(|| self.race(question));
        let Ok(answer) = self.try_each(question, &mut race, budget) else {
            self.paused.insert(question, race);
            return Err(Exhausted);
        };
        if self.known.len() >= MOST_KNOWN {
            self.known.clear();
        }
        let known = answer.clone().map_or(Known::Impossible(self.window), Known::Divided);
        self.known.insert(question, known);
        Ok(answer)
    }

    fn race(&self, (piece, districts): Question) -> Race {
        let mut seeds: Vec<usize> = members(piece & !self.patch.rim).collect();
        seeds.sort_by_key(|&seed| Reverse(self.blame[seed]));
        // With two districts, every node lists the same divisions.
        if districts == Some(2) {
            seeds.truncate(1);
        }
        let last_lap = ((piece.count_ones() as usize).pow(3) / LAST_LAP_DIVISOR).min(LONGEST_LAP);
        Race::new(seeds, if districts.is_some() { last_lap } else { LAST_LAP_ON_THE_RIM })
    }

    fn try_each(&mut self, question: Question, race: &mut Race, budget: &mut Budget) -> Answer {
        let (piece, districts) = question;
        let Some(task) = Task::new(&self.patch, piece, districts, self.window) else {
            return Ok(None);
        };
        let others = districts.map(|districts| districts - 1);
        let mut is_stranded = true;
        while let Some(district) = race.district(&self.patch, &task, budget)? {
            is_stranded = false;
            if let Some(mut parts) = self.divide(piece ^ district, others, budget)? {
                parts.push(district);
                return Ok(Some(parts));
            }
            race.reject();
            budget.spend(VISIT)?;
        }
        if is_stranded && districts != Some(2) {
            self.blame[race.winner()] = self.blame[race.winner()].saturating_add(1);
        }
        Ok(None)
    }
}
