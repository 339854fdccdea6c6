//! Breakdowns of GPU time, side by side.

use sparewise_core::Breakdown;
use sparewise_core::plan::Slice;
use sparewise_core::wording::{Noun, Words};

use crate::charts::{Chart, Drawing, Ink};

/// The slices that are worth showing for some breakdowns, with their names.
pub struct Slices(Vec<(Slice, String)>);

impl Slices {
    /// Those that any of `breakdowns` has. The worked example keeps all of the paper's.
    pub fn new(words: Words, blocks: Noun, breakdowns: &[Breakdown]) -> Self {
        let is_shown = |slice: &Slice| {
            *slice == Slice::Training
                || words.is_papers() && slice.is_in_paper()
                || breakdowns.iter().any(|breakdown| slice.share(breakdown) > 0.0)
        };
        let shown = Slice::ALL.into_iter().filter(is_shown);
        Self(shown.map(|slice| (slice, words.slice(slice, blocks))).collect())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, name)| name.as_str())
    }

    /// The share of each in `breakdown`.
    pub fn shares(&self, breakdown: &Breakdown) -> impl Iterator<Item = f64> {
        self.0.iter().map(|(slice, _)| slice.share(breakdown))
    }

    /// One stacked bar for each named breakdown.
    pub fn chart(&self, rows: Vec<(String, Breakdown)>) -> Chart {
        let inks = || self.0.iter().map(|&(slice, _)| Ink::Slice(slice as usize));
        let bar = |(name, breakdown): (String, Breakdown)| {
            (name, inks().zip(self.shares(&breakdown)).collect())
        };
        Chart {
            drawing: Drawing::Bars(rows.into_iter().map(bar).collect()),
            legend: inks().zip(self.names().map(String::from)).collect(),
        }
    }
}
