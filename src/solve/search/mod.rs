mod excerpt;
mod partition;

use self::excerpt::Excerpt;
use self::partition::Partition;
use super::bisect::bisect;
use super::bound::Bound;
use super::budget::{Budget, Exhausted};
use super::region::{Carver, Exchanger, Goal};
use super::window::Window;
use super::{Candidate, tune};
use crate::model::{Disparity, Instance};
use crate::random::Random;

pub fn search(
    instance: &Instance,
    best: &mut Candidate,
    bound: Bound,
    random: &mut Random,
    budget: &mut Budget,
    report: &dyn Fn(Disparity),
) -> Result<(), Exhausted> {
    let start = Candidate::new(instance, bisect(instance, &best.district_of, random, budget)?);
    if tune(31, 0) > 0 {
        eprintln!("bisect {} base {}", start.disparity, best.disparity);
    }
    let start = if tune(5, 0) == 1 { best.clone() } else { start };
    let mut s = Search {
        partition: Partition::new(instance, start.district_of.clone()),
        excerpt: Excerpt::new(instance.provinces()),
        carver: Carver::default(),
        exchanger: Exchanger::default(),
        random,
        districts: vec![],
        around: vec![],
    };
    let mut record = start.disparity;
    best.keep_better(start);
    let limits = bound.limits;
    let mut steps = 0u64;
    let mut last = 0;
    while best.disparity > bound.disparity {
        let (lo, hi) = (record.min_voters(), record.max_voters());
        let mut shrink = tune(6, 10);
        let mut low = (lo + (limits.min_voters() - lo) * shrink / 100).max(1);
        let mut stalls = 0;
        'round: loop {
            let excess = (hi - lo) - (hi - lo) * shrink / 100;
            let mut window = Window::beating(record, low);
            window.high = window.high.min(low + excess);
            while window.high < limits.max_voters() {
                low += (limits.max_voters() - window.high).div_ceil(2);
                low = low.min(limits.min_voters());
                window = Window::beating(record, low);
                if low == limits.min_voters() {
                    break;
                }
            }
            s.partition.set_window(window);
            let mut fewest = usize::MAX;
            let mut idle = 0;
            let mut tilt = 0i64;
            budget.spend(instance.districts())?;
            while idle < tune(7, 200) as usize + tune(8, 4) as usize * s.partition.outliers().len()
                && !s.partition.outliers().is_empty()
            {
                let outlier = s.random.pick(s.partition.outliers());
                if s.partition.totals[outlier as usize] > window.high {
                    tilt += 1
                } else {
                    tilt -= 1
                }
                s.repair(outlier, budget)?;
                steps += 1;
                idle += 1;
                if s.partition.outliers().len() < fewest {
                    fewest = s.partition.outliers().len();
                    idle = 0;
                    tilt = 0;
                }
            }
            let now = s.partition.disparity();
            if tune(31, 0) > 0 && budget.work() > last + 30_000_000 {
                last = budget.work();
                eprintln!(
                    "work {} steps {steps} rec {record} {lo} {hi} win {window:?} out {} now {} {} stalls {stalls}",
                    last >> 20,
                    s.partition.outliers().len(),
                    now.min_voters(),
                    now.max_voters()
                );
                for &o in s.partition.outliers().iter().take(2) {
                    eprintln!(
                        "    {} {:?}",
                        s.partition.totals[o as usize],
                        s.partition.members[o as usize]
                            .iter()
                            .map(|&p| (
                                p,
                                instance.voters()[p as usize] / 1000,
                                instance.graph().around(p as usize).len(),
                                s.partition.pressure[p as usize]
                            ))
                            .take(14)
                            .collect::<Vec<_>>()
                    );
                }
            }
            s.partition.pressure.iter_mut().for_each(|p| *p = *p * tune(9, 14) as u32 / 16);
            budget.spend(instance.provinces() / 16)?;
            if now < record {
                record = now;
                if now < best.disparity {
                    *best =
                        Candidate { disparity: now, district_of: s.partition.district_of.clone() };
                    report(now);
                }
                if s.partition.outliers().is_empty() || tune(10, 1) == 1 {
                    break 'round;
                }
            }
            stalls += 1;
            if stalls % 4 == 0 {
                shrink /= 2;
            }
            let step = 1 + s.random.between(0, window.width() / tune(11, 32));
            if tilt > idle as i64 / 2 {
                low = (low + step).min(limits.min_voters());
            } else if tilt < -(idle as i64) / 2 {
                low = low.saturating_sub(step).max(1);
            }
        }
    }
    Ok(())
}

struct Search<'a> {
    partition: Partition<'a>,
    excerpt: Excerpt,
    carver: Carver,
    exchanger: Exchanger,
    random: &'a mut Random,
    districts: Vec<u32>,
    around: Vec<u32>,
}

impl Search<'_> {
    fn repair(&mut self, outlier: u32, budget: &mut Budget) -> Result<(), Exhausted> {
        let Self { partition, excerpt, random, districts, around, .. } = self;
        let window = partition.window();
        let goal = Goal { window, entry: window.width() * tune(12, 16) / 16, weight: tune(13, 8) };
        let focus = partition.random_member(outlier, random);
        partition.pressure[focus] += 1;
        let mut outlier = outlier;
        let mut focus = focus;
        let heat: u64 = partition.members[outlier as usize]
            .iter()
            .map(|&p| partition.pressure[p as usize] as u64)
            .sum();
        while heat > tune(24, 1) && random.below(100) < tune(23, 25) as usize {
            around.clear();
            around.extend(partition.around(outlier));
            if around.is_empty() {
                break;
            }
            outlier = random.pick(around);
            focus = partition.random_member(outlier, random);
        }
        let size = |d: u32| partition.members[d as usize].len();
        districts.clear();
        districts.push(outlier);
        around.clear();
        around.extend(partition.around(outlier));
        if around.is_empty() {
            return budget.spend(10);
        }
        let boost = if heat > tune(27, 1000000) {
            (random.bits().trailing_zeros() as u64 / 2).min(tune(28, 4))
        } else {
            0
        };
        let is_carved = size(outlier) as u64 <= random.between(tune(14, 4), tune(15, 10));
        let wanted = if is_carved {
            random.between(tune(16, 2), tune(17, 5) + 2 * boost) as usize
        } else {
            2
        };
        let mut nodes = size(outlier);
        let mut sum = partition.totals[outlier as usize];
        while districts.len() < wanted
            && !around.is_empty()
            && (districts.len() < 2 || nodes < (tune(18, 24) + 6 * boost) as usize)
        {
            let mut next = random.pick(around);
            for _ in 0..tune(19, 1) {
                let other = random.pick(around);
                let mid = window.low.midpoint(window.high) * (districts.len() as u64 + 1);
                if (sum + partition.totals[other as usize]).abs_diff(mid)
                    < (sum + partition.totals[next as usize]).abs_diff(mid)
                {
                    next = other;
                }
            }
            districts.push(next);
            nodes += size(next);
            sum += partition.totals[next as usize];
            if districts.len() < wanted {
                around.extend(partition.around(next));
                around.retain(|d| !districts.contains(d));
            }
        }
        let melt = tune(29, 0) > 0 && heat > tune(32, 200) && random.one_in(tune(29, 0) as usize);
        budget.spend(excerpt.take(partition, districts, random))?;
        let goal = if melt {
            let m = window.width() * tune(33, 8);
            Goal {
                window: Window { low: window.low.saturating_sub(m).max(1), high: window.high + m },
                ..goal
            }
        } else {
            goal
        };
        let parts = if is_carved {
            self.carver.improve(
                &excerpt.region,
                &excerpt.parts,
                excerpt.node_of(focus),
                &goal,
                (tune(20, 2500) as usize) << (2 * boost),
                budget,
            )
        } else {
            self.exchanger.improve(
                &excerpt.region,
                [excerpt.parts[0], excerpt.parts[1]],
                &goal,
                (tune(21, 1000) as usize) << boost,
                random,
                budget,
            )
        };
        if let Some(parts) = parts {
            let r = &excerpt.region;
            let inner = |ps: &[u64]| {
                ps.iter()
                    .map(|&p| {
                        super::region::nodes_of(p)
                            .map(|n| (r.neighbours[n] & p).count_ones())
                            .sum::<u32>()
                    })
                    .sum::<u32>()
                    / 2
            };
            let phi = |ps: &[u64]| ps.iter().map(|p| 1000 / p.count_ones() as u64).sum::<u64>();
            if tune(26, 0) > 0
                && r.cost_of(&parts, &goal) == r.cost_of(&excerpt.parts, &goal)
                && phi(&parts) > phi(&excerpt.parts) + random.between(0, tune(26, 0))
            {
                return Ok(());
            }
            if tune(25, 0) > 0
                && r.cost_of(&parts, &goal) == r.cost_of(&excerpt.parts, &goal)
                && (inner(&parts)..inner(&excerpt.parts))
                    .any(|_| random.below(100) < tune(25, 0) as usize)
            {
                return Ok(());
            }
            excerpt.put_back(partition, districts, &parts);
        }
        Ok(())
    }
}
