//! Choosing the windows to ask for, by bisection, until the narrowest that a plan fits is known.

use crate::model::Disparity;
use crate::solve::window::Window;

/// Plans whose smallest district has `least..=most` voters.
#[derive(Clone, Copy)]
struct Range {
    least: u64,
    most: u64,
    /// Once a single size is known to have a plan: the least that its largest district may have.
    floor: Option<u64>,
}

pub struct Narrowing {
    /// See [`crate::solve::bound::Bound::limits`].
    limits: Disparity,
    record: Disparity,
    /// The most promising is last.
    ranges: Vec<Range>,
}

impl Narrowing {
    pub fn new(limits: Disparity) -> Self {
        let ranges = vec![Range { least: 1, most: limits.min_voters(), floor: None }];
        Self { limits, record: Disparity::new(1, 0), ranges }
    }

    /// The lowest disparity, or `known` if that is lower. `find` gives that of some plan within a
    /// window, if there is one. After an error of `find`, a new call goes on from there.
    pub fn optimum<E>(
        &mut self,
        known: Disparity,
        mut find: impl FnMut(Window) -> Result<Option<Disparity>, E>,
    ) -> Result<Disparity, E> {
        self.record = self.record.min(known);
        while let Some(&Range { least, most, floor }) = self.ranges.last() {
            let lowest_high = floor.unwrap_or(self.limits.max_voters());
            let low = least.max(Window::beating_up_to(self.record, lowest_high).low);
            let high = Window::beating(self.record, most).high;
            if low > most {
                self.ranges.pop();
                continue;
            }
            let high = floor.map_or(high, |floor| floor.midpoint(high));
            let found = find(Window { low, high })?;
            self.ranges.pop();
            self.record = found.map_or(self.record, |found| found.min(self.record));
            let range = |least, most, floor| Range { least, most, floor };
            match found {
                None => self.ranges.extend(floor.map(|_| range(low, most, Some(high + 1)))),
                Some(_) if low == most => self.ranges.push(range(low, most, Some(lowest_high))),
                Some(_) => {
                    let middle = low.midpoint(most);
                    self.ranges.extend([range(low, middle, None), range(middle + 1, most, None)]);
                }
            }
        }
        Ok(self.record)
    }
}
