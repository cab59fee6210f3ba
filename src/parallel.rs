//! Running independent jobs on rayon's threads.

use std::sync::Mutex;

use rayon::prelude::*;

use crate::error::Result;

/// Applies `job` to every item, in parallel. The results keep the order of the items.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    let _never_fails = try_for_each_index(slots.len(), &|index| {
        let (item, result) = &mut *slots[index].lock().unwrap();
        *result = item.take().map(&job);
        Ok(())
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

/// Runs `job` for 0 to `count - 1`, and starts no more once one has failed. It is not generic, so
/// that rayon's code is compiled once and not again for every caller.
pub fn try_for_each_index(count: usize, job: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    (0..count).into_par_iter().with_max_len(1).try_for_each(job)
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_job_runs_once_and_keeps_its_place() {
        let squares: Vec<u32> = (0..1000).map(|n| n * n).collect();
        assert_eq!(super::map(0..1000, |n| n * n), squares);
    }
}
