//! Sorting of short lists. Each instance of the library's sort adds about 2 kB to the page, so these share one.

use alloc::vec::Vec;
use core::cmp::Ordering;

fn indices_by(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    order
}

/// Indices into `scores`, from the highest to the lowest. Ties keep their order.
pub fn ranking(scores: &[f64]) -> Vec<usize> {
    indices_by(scores.len(), &|a, b| scores[b].total_cmp(&scores[a]))
}

/// `items` in rising order. Ties keep theirs.
pub fn sorted_by<T: Copy>(items: &[T], compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    indices_by(items.len(), &|a, b| compare(&items[a], &items[b]))
        .into_iter()
        .map(|index| items[index])
        .collect()
}
