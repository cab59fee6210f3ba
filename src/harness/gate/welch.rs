//! How large the change of a suite is, by Welch's method. It informs, and never decides.

use super::estimate::Estimate;
use super::sample::Sample;
use crate::harness::running::logarithm::{doublings, mean};

/// The mean of the cases' log ratios. If every case has repeats, its error is only the noise that
/// they show. Otherwise, every difference between the cases counts as noise.
pub fn estimate(samples: &[Sample]) -> Estimate {
    let log_ratios: Vec<_> = samples.iter().map(Sample::log_ratio).map(doublings).collect();
    let across_cases = Estimate::of(&log_ratios);
    let parts: Vec<_> = samples.iter().map(variance_parts).collect();
    if parts.iter().any(Vec::is_empty) {
        return across_cases;
    }
    let noisy_freedom = |parts: &Vec<(f64, f64)>| -> f64 {
        parts.iter().filter(|(variance, _)| *variance > 0.0).map(|(_, freedom)| freedom).sum()
    };
    let has_only_pairs = parts.iter().map(noisy_freedom).fold(0.0, f64::max) == 1.0;
    let parts = parts.concat();
    let variance: f64 = parts.iter().map(|(variance, _)| variance).sum();
    let standard_error = variance.sqrt() / samples.len() as f64;
    let degrees_of_freedom = welch_satterthwaite(&parts);
    let within_cases = Estimate { standard_error, degrees_of_freedom, ..across_cases };
    // If each case shows its noise in only one pair of results, a noisy case too often looks quiet.
    // It still stands out from the other cases, so the wider of the two estimates is taken.
    if has_only_pairs && across_cases.margin(0.975) > within_cases.margin(0.975) {
        return across_cases;
    }
    within_cases
}

/// The independent parts of the variance of a case's log ratio, in doublings squared, each with its
/// degrees of freedom. Empty without repeats.
fn variance_parts(sample @ Sample { old, new, is_paired }: &Sample) -> Vec<(f64, f64)> {
    let part = |logs: &[i64], other: &[i64]| {
        let (count, centre) = (logs.len() as f64, mean(logs).unwrap_or_default());
        let squares: f64 = logs.iter().map(|log| doublings(log - centre).powi(2)).sum();
        // The variance of a mean is that of one result, divided by the count. If the other side
        // has a single result, which shows no noise, it is taken to be as noisy as one of these.
        let weight = 1.0 / count + if other.len() == 1 { 1.0 } else { 0.0 };
        (logs.len() > 1).then(|| (weight * squares / (count - 1.0), count - 1.0))
    };
    if *is_paired {
        let changes = Vec::from_iter(new.iter().zip(old).map(|(new, old)| new - old));
        // A difference that is the same on every copy is one result, and hides its luck.
        let shows_noise = old == new || sample.strata().len() > 1;
        return part(&changes, &changes).filter(|_| shows_noise).into_iter().collect();
    }
    part(old, new).into_iter().chain(part(new, old)).collect()
}

/// The degrees of freedom of a sum of estimated variances, by the Welch-Satterthwaite equation.
///
/// Adding up those of the parts would be too many: where one noisy case makes most of the sum, the
/// sum is known only as well as that case's few repeats show it.
fn welch_satterthwaite(parts: &[(f64, f64)]) -> usize {
    let sum: f64 = parts.iter().map(|(variance, _)| variance).sum();
    let denominator: f64 = parts.iter().map(|(variance, freedom)| variance.powi(2) / freedom).sum();
    // Rounded down, as is usual, but not from a hair below a whole number. Without any noise the
    // quotient is not a number, and any answer will do.
    (sum.powi(2) / denominator + 1e-9).max(1.0) as usize
}
