//! The geometric mean change of D with its confidence interval. It informs; it never decides.

use serde::Serialize;

use crate::model::Disparity;

/// New D over old D, across the cases that have both.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct MeanChange {
    pub cases: usize,
    pub ratio: f64,
    /// The 95% interval from Student's t on the paired logarithms. One case has none.
    pub interval: Option<[f64; 2]>,
}

impl MeanChange {
    pub fn of(pairs: impl Iterator<Item = (Disparity, Disparity)>) -> Option<Self> {
        let log_ratio = |(old, new): (Disparity, Disparity)| {
            Some((new.approximate()? / old.approximate()?).ln())
        };
        let logs: Vec<f64> = pairs.filter_map(log_ratio).collect();
        let count = logs.len() as f64;
        let mean = logs.iter().sum::<f64>() / count;
        let interval = (logs.len() > 1).then(|| {
            let variance = logs.iter().map(|log| (log - mean).powi(2)).sum::<f64>() / (count - 1.0);
            let margin = student_975(logs.len() - 1) * (variance / count).sqrt();
            [(mean - margin).exp(), (mean + margin).exp()]
        });
        (!logs.is_empty()).then(|| Self { cases: logs.len(), ratio: mean.exp(), interval })
    }
}

/// The 97.5th percentile of Student's t: a table, then Fisher's expansion, good to three digits.
fn student_975(freedom: usize) -> f64 {
    const TABLE: [f64; 9] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262];
    let n = freedom as f64;
    let expansion = 1.959_964 + 2.372_27 / n + 2.822_5 / n.powi(2) + 2.555_8 / n.powi(3);
    TABLE.get(freedom - 1).copied().unwrap_or(expansion)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_expansion_matches_the_tables() {
        for (freedom, tabled) in [(10, 2.228), (30, 2.042), (120, 1.980)] {
            assert!((student_975(freedom) - tabled).abs() < 1e-3);
        }
    }

    #[test]
    fn doubling_and_octupling_average_to_quadrupling() {
        let pairs = [2, 8].map(|times| (Disparity::new(1, 1), Disparity::new(times, 1)));
        let change = MeanChange::of(pairs.into_iter()).unwrap();
        assert!((change.ratio - 4.0).abs() < 1e-9);
        assert!((change.interval.unwrap()[1].log2() - (2.0 + 12.706)).abs() < 1e-9);
    }
}
