//! The mean change of D that is shown beside the case gate. It informs, and never decides.

use serde::Serialize;

use super::estimate::Estimate;
use crate::model::Disparity;

/// New D over old D, across the cases that have both.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct MeanChange {
    pub cases: usize,
    pub ratio: f64,
    /// The 95% interval. One case has none.
    pub interval: Option<[f64; 2]>,
}

impl MeanChange {
    pub fn of(pairs: impl Iterator<Item = (Disparity, Disparity)>) -> Option<Self> {
        let log_ratio = |(old, new): (Disparity, Disparity)| {
            Some((new.approximate()? / old.approximate()?).log2())
        };
        let logs: Vec<f64> = pairs.filter_map(log_ratio).collect();
        let estimate = Estimate::of(&logs);
        let interval = (logs.len() > 1).then(|| estimate.interval());
        (!logs.is_empty()).then(|| Self { cases: logs.len(), ratio: estimate.ratio(), interval })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubling_and_octupling_average_to_quadrupling() {
        let pairs = [2, 8].map(|times| (Disparity::new(1, 1), Disparity::new(times, 1)));
        let change = MeanChange::of(pairs.into_iter()).unwrap();
        assert!((change.ratio - 4.0).abs() < 1e-9);
        assert!((change.interval.unwrap()[1].log2() - (2.0 + 12.706)).abs() < 1e-3);
    }
}
