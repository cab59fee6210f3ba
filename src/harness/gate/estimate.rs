//! A geometric mean with its confidence interval, by Student's t. It informs, and never decides.

use std::f64::consts::FRAC_PI_2;

/// A mean of binary logarithms, and its standard error.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub mean: f64,
    pub standard_error: f64,
    pub degrees_of_freedom: usize,
}

impl Estimate {
    pub fn of(logs: &[f64]) -> Self {
        let (count, degrees_of_freedom) = (logs.len() as f64, logs.len().saturating_sub(1));
        let mean = logs.iter().sum::<f64>() / count;
        let variance =
            logs.iter().map(|log| (log - mean).powi(2)).sum::<f64>() / degrees_of_freedom as f64;
        Self { mean, standard_error: (variance / count).sqrt(), degrees_of_freedom }
    }

    pub fn ratio(self) -> f64 {
        self.mean.exp2()
    }

    /// With this probability, the true mean is no more than this above the estimate.
    pub fn margin(self, probability: f64) -> f64 {
        match self.degrees_of_freedom {
            0 => f64::INFINITY,
            degrees => student_t_quantile(probability, degrees) * self.standard_error,
        }
    }

    /// The 95% interval of the ratio.
    pub fn interval(self) -> [f64; 2] {
        let margin = self.margin(0.975);
        [self.mean - margin, self.mean + margin].map(f64::exp2)
    }
}

/// The quantile of Student's t for a probability above a half, to about five digits.
///
/// With t = sqrt(n) tan(a), the density of the angle a is proportional to cos(a)^(n - 1). That is
/// integrated by the midpoint rule until it holds the wanted share of its whole.
fn student_t_quantile(probability: f64, degrees_of_freedom: usize) -> f64 {
    const STEPS: u32 = 20_000;
    const STEP: f64 = FRAC_PI_2 / STEPS as f64;
    // Past this, t hardly changes, and the density would be too narrow for the steps.
    let n = degrees_of_freedom.min(10_000) as f64;
    let densities = (0..STEPS).map(|step| ((f64::from(step) + 0.5) * STEP).cos().powf(n - 1.0));
    let mut remaining = (2.0 * probability - 1.0) * densities.clone().sum::<f64>();
    let mut angle = 0.0;
    for density in densities {
        angle += STEP * (remaining / density).min(1.0);
        remaining -= density;
        if remaining <= 0.0 {
            break;
        }
    }
    n.sqrt() * angle.tan()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn margins_match_the_tables() {
        for (degrees_of_freedom, row) in [
            (1, [3.078, 12.706, 31.821]),
            (2, [1.886, 4.303, 6.965]),
            (10, [1.372, 2.228, 2.764]),
            (120, [1.289, 1.980, 2.358]),
            (5_000_000, [1.282, 1.960, 2.326]),
        ] {
            for (probability, tabled) in [0.9, 0.975, 0.99].into_iter().zip(row) {
                let margin = Estimate { mean: 0.0, standard_error: 1.0, degrees_of_freedom }
                    .margin(probability);
                assert!(
                    (margin - tabled).abs() < 1e-3,
                    "{degrees_of_freedom}, {probability}: {margin}"
                );
            }
        }
    }
}
