//! Geometric means with their confidence intervals. They inform; they never decide.

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, StudentsT};

use crate::model::Disparity;

/// A mean of binary logarithms, and its standard error.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub mean: f64,
    pub error: f64,
    pub freedom: usize,
}

impl Estimate {
    pub fn of(logs: &[f64]) -> Self {
        let (count, freedom) = (logs.len() as f64, logs.len().saturating_sub(1));
        let mean = logs.iter().sum::<f64>() / count;
        let variance = logs.iter().map(|log| (log - mean).powi(2)).sum::<f64>() / freedom as f64;
        Self { mean, error: (variance / count).sqrt(), freedom }
    }

    pub fn ratio(self) -> f64 {
        self.mean.exp2()
    }

    /// How far the mean stays below the truth with this probability, by Student's t.
    pub fn margin(self, probability: f64) -> f64 {
        // Past this, t hardly changes, and the crate loses digits.
        let student = StudentsT::new(0.0, 1.0, self.freedom.min(10_000) as f64);
        student.map_or(f64::INFINITY, |student| student.inverse_cdf(probability) * self.error)
    }

    /// The 95% interval of the ratio.
    pub fn interval(self) -> [f64; 2] {
        let margin = self.margin(0.975);
        [self.mean - margin, self.mean + margin].map(f64::exp2)
    }
}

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
    fn margins_match_the_tables() {
        for (freedom, tabled) in [(2, 4.303), (10, 2.228), (120, 1.980), (5_000_000, 1.960)] {
            let margin = Estimate { mean: 0.0, error: 1.0, freedom }.margin(0.975);
            assert!((margin - tabled).abs() < 1e-3, "{freedom}: {margin}");
        }
    }

    #[test]
    fn doubling_and_octupling_average_to_quadrupling() {
        let pairs = [2, 8].map(|times| (Disparity::new(1, 1), Disparity::new(times, 1)));
        let change = MeanChange::of(pairs.into_iter()).unwrap();
        assert!((change.ratio - 4.0).abs() < 1e-9);
        assert!((change.interval.unwrap()[1].log2() - (2.0 + 12.706)).abs() < 1e-3);
    }
}
