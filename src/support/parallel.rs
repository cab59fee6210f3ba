//! Running independent jobs on rayon's threads.

use rayon::prelude::*;

/// Applies `job` to every item, in parallel. The results keep the order of the items.
///
/// Jobs can differ much in length, so a free thread may take any single one.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    job: impl Fn(T) -> R + Sync + Send,
) -> Vec<R> {
    Vec::from_iter(items).into_par_iter().with_max_len(1).map(job).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_job_runs_once_and_keeps_its_place() {
        let squares: Vec<u32> = (0..1000).map(|n| n * n).collect();
        assert_eq!(super::map(0..1000, |n| n * n), squares);
    }
}
