//! Stable sorting that compiles quickly.
//!
//! The standard library's sort is large, and is compiled anew for every closure that it is given.
//! That adds up to a noticeable part of the first build. Use it only where sorting itself is hot.

use std::cmp::Ordering;

/// Gives the same order as the standard `sort`, `sort_by` and `sort_by_key`.
pub trait MergeSort<T> {
    fn merge_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn merge_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.merge_sort_by(|a, b| key(a).cmp(&key(b)));
    }

    fn merge_sort(&mut self)
    where
        T: Ord,
    {
        self.merge_sort_by(T::cmp);
    }
}

impl<T> MergeSort<T> for [T] {
    fn merge_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        tiny_sort::stable::sort_by(self, compare);
    }
}

#[cfg(test)]
mod tests {
    use super::MergeSort;

    #[test]
    fn equal_keys_keep_their_order() {
        let mut numbers: Vec<u32> = (0..1000).map(|n| n * 7919 % 1000).collect();
        let mut expected = numbers.clone();
        expected.sort_by_key(|n| n % 10);
        numbers.merge_sort_by_key(|n| n % 10);
        assert_eq!(numbers, expected);
    }
}
