//! Delta debugging: proposing smaller, still legal, versions of an instance.
//!
//! As in ddmin, each kind of step is tried on the whole instance, then on its halves, its quarters
//! and so on. Every candidate is smaller than the instance by [`size`], so the search ends.

use std::collections::HashSet;
use std::ops::Range;

use crate::model::{DisjointSets, Grid, Instance, Pieces};
use crate::suite::digest::instance_digest;

/// Above this many blocks, only the coarse steps are tried. The fine ones are many, and an instance
/// that is still so large after bisection most likely needs its size.
const MAX_BLOCKS_FOR_FINE_STEPS: usize = 1000;

/// One way to make an instance smaller.
#[derive(Clone)]
enum Step {
    DropRows(Range<usize>),
    DropColumns(Range<usize>),
    /// Each of these provinces joins a neighbour.
    Merge(Range<usize>),
    SetDistricts(usize),
    /// Each of these provinces loses a share of its voters, 1 / `divisor`, but keeps at least one.
    CutVoters {
        provinces: Range<usize>,
        divisor: u64,
    },
}

/// Goes round the steps until a whole round has brought no smaller failing instance.
#[derive(Default)]
pub struct Reducer {
    /// The steps for the current instance. With `true`, K falls by the number of provinces that the
    /// step removes, which keeps a bug that needs K = N.
    steps: Vec<(Step, bool)>,
    next_step: usize,
    steps_without_progress: usize,
    /// The digests of all candidates so far, since different steps can give the same one.
    tried: HashSet<String>,
}

impl Reducer {
    /// The solver failed on the last candidate too, which is now the instance to shrink.
    pub fn candidate_was_kept(&mut self) {
        self.steps.clear();
        // A step that worked may well work again.
        self.next_step -= 1;
        self.steps_without_progress = 0;
    }

    /// `None` when no step gives a smaller instance that has not been tried.
    pub fn next_candidate(&mut self, instance: &Instance) -> Option<Instance> {
        let grid = instance.grid()?;
        if self.steps.is_empty() {
            self.steps = steps(instance, grid);
        }
        while self.steps_without_progress < self.steps.len() {
            if self.next_step >= self.steps.len() {
                self.next_step = 0;
            }
            let (step, lowers_districts) = &self.steps[self.next_step];
            self.next_step += 1;
            self.steps_without_progress += 1;
            if let Some(candidate) = apply(step, *lowers_districts, instance, grid)
                && size(&candidate) < size(instance)
                && self.tried.insert(instance_digest(&candidate))
            {
                return Some(candidate);
            }
        }
        None
    }
}

/// Compared in order: blocks, provinces, districts, voters.
fn size(instance: &Instance) -> (Option<usize>, usize, usize, u64) {
    let blocks = instance.grid().map(|grid| grid.blocks.len());
    (blocks, instance.provinces(), instance.districts(), instance.voters().iter().sum())
}

/// The instance in which `province` has joined a neighbour, and brought its voters along.
pub fn merged(instance: &Instance, province: usize) -> Option<Instance> {
    let (grid, mut voters) = (instance.grid()?, instance.voters().to_vec());
    let neighbour = *instance.graph().around(province).first()? as usize;
    let together = voters[province] + voters[neighbour];
    // The merged province gets the voters of one of the two, so both are given the sum.
    (voters[province], voters[neighbour]) = (together, together);
    let joined = Instance::on_grid(grid.clone(), voters, instance.districts()).ok()?;
    apply(&Step::Merge(province..province + 1), false, &joined, grid)
}

/// `0..length` whole, then in halves, quarters and so on, `halvings` times or down to single items.
fn ranges(length: usize, halvings: usize) -> impl Iterator<Item = Range<usize>> {
    let widths =
        std::iter::successors(Some(length), |&width| (width > 1).then(|| width.div_ceil(2)));
    widths.take(1 + halvings).flat_map(move |width| {
        (0..length).step_by(width).map(move |start| start..length.min(start + width))
    })
}

/// All steps for this instance, in the order of trying: rows and columns, provinces, K, voters.
fn steps(instance: &Instance, grid: &Grid) -> Vec<(Step, bool)> {
    let (provinces, districts) = (instance.provinces(), instance.districts());
    let halvings = if grid.blocks.len() > MAX_BLOCKS_FOR_FINE_STEPS { 3 } else { 6 };
    let ranges = |length| ranges(length, halvings);
    // Each with the number of parts that its side was divided into.
    let mut cuts: Vec<(usize, Step)> = Vec::new();
    cuts.extend(
        ranges(grid.height()).map(|rows| (grid.height() / rows.len(), Step::DropRows(rows))),
    );
    cuts.extend(
        ranges(grid.width).map(|columns| (grid.width / columns.len(), Step::DropColumns(columns))),
    );
    // Rows and columns together, the largest parts first.
    cuts.sort_by_key(|&(parts, _)| parts);
    let removals = cuts.into_iter().map(|(_, step)| step).chain(ranges(provinces).map(Step::Merge));
    let fewer_districts = [1, 2, districts / 2, districts - 1].map(Step::SetDistricts);
    // All but one voter, half of them, and a tenth.
    let fewer_voters = [1, 2, 10].into_iter().flat_map(|divisor| {
        ranges(provinces).map(move |provinces| Step::CutVoters { provinces, divisor })
    });
    let others = fewer_districts.into_iter().chain(fewer_voters).map(|step| (step, false));
    removals.flat_map(|step| [(step.clone(), false), (step, true)]).chain(others).collect()
}

/// `None` if the step leaves no legal instance.
fn apply(
    step: &Step,
    lowers_districts: bool,
    instance: &Instance,
    grid: &Grid,
) -> Option<Instance> {
    let (mut voters, mut districts) = (instance.voters().to_vec(), instance.districts());
    let without = |is_dropped: &dyn Fn((usize, usize)) -> bool| {
        let kept = (0..grid.blocks.len()).filter(|&block| !is_dropped(grid.row_and_column(block)));
        kept.map(|block| grid.blocks[block]).collect()
    };
    let mut map = grid.clone();
    match step {
        Step::DropRows(rows) => map.blocks = without(&|(row, _)| rows.contains(&row)),
        Step::DropColumns(columns) => {
            map = Grid {
                width: grid.width - columns.len(),
                blocks: without(&|(_, column)| columns.contains(&column)),
            };
        }
        Step::Merge(provinces) => {
            let mut merged = DisjointSets::new(voters.len());
            for province in provinces.clone() {
                merged.join(province as u32, *instance.graph().around(province).first()?);
            }
            map.blocks.iter_mut().for_each(|province| *province = merged.root(*province));
        }
        Step::SetDistricts(fewer) => districts = *fewer,
        Step::CutVoters { provinces, divisor } => {
            voters[provinces.clone()]
                .iter_mut()
                .for_each(|count| *count = (*count - count.div_ceil(*divisor)).max(1));
        }
    }
    if map.blocks.is_empty() {
        return None;
    }
    let (map, voters) = renumbered(&map, &voters);
    if lowers_districts {
        districts = districts.checked_sub(instance.provinces().checked_sub(voters.len())?)?;
    }
    let districts = districts.min(voters.len());
    // Dropping rows can cut provinces apart, and so make more of them.
    let is_smaller = voters.len() <= instance.provinces();
    Instance::on_grid(map, voters, districts).ok().filter(|_| is_smaller)
}

/// Makes each connected piece of the map a province, with the voters of the one it came from. The
/// provinces keep their order, on which a bug may depend.
fn renumbered(map: &Grid, voters: &[u64]) -> (Grid, Vec<u64>) {
    let pieces = Pieces::find(map, |block| map.blocks[block]);
    let old_province = |piece: usize| map.blocks[pieces.first_cell[piece] as usize] as usize;
    let mut order: Vec<usize> = (0..pieces.count()).collect();
    order.sort_by_key(|&piece| old_province(piece));
    let mut new_province = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&piece, province)| new_province[piece] = province);
    let blocks = pieces.of_cell.iter().map(|&piece| new_province[piece as usize]).collect();
    (
        Grid { width: map.width, blocks },
        order.iter().map(|&piece| voters[old_province(piece)]).collect(),
    )
}
