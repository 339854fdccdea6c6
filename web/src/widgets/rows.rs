//! Keys for the rows of a list whose items have none.

use leptos::prelude::*;

/// Lets a row, and whatever is typed in it, stay with its item while others are removed or swapped.
#[derive(Clone, Copy)]
pub struct Rows(RwSignal<Vec<usize>>);

impl Rows {
    /// The keys of a list that holds `most` items at most.
    pub fn new(most: usize) -> Self {
        Self(RwSignal::new((0..most).collect()))
    }

    /// The keys of the list's rows, while it has so many items.
    pub fn keys(self, count: usize) -> Vec<usize> {
        self.0.read().iter().copied().take(count).collect()
    }

    /// The place in the list of the row with this `key`.
    pub fn place(self, key: usize) -> usize {
        self.0.read().iter().position(|&other| other == key).unwrap_or(key)
    }

    /// Follows the removal of the item at `place`.
    pub fn remove(self, place: usize) {
        self.0.write()[place..].rotate_left(1);
    }

    /// Follows the swap of the items at two places.
    pub fn swap(self, one: usize, other: usize) {
        self.0.write().swap(one, other);
    }
}
