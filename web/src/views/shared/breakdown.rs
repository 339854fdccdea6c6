//! Breakdowns of GPU time, side by side.

use sparewise_core::Breakdown;
use sparewise_core::plan::every_slice;
use sparewise_core::wording::{Noun, Words};

use crate::charts::{Chart, Drawing, Ink};

/// The slices that are worth showing for some breakdowns, with their names.
pub struct Slices(Vec<(usize, String)>);

impl Slices {
    /// Those that any of `breakdowns` has. The worked example keeps all of the paper's.
    pub fn new(words: Words, blocks: Noun, breakdowns: &[Breakdown]) -> Self {
        let papers = if words.is_papers() { Breakdown::default().slices().count() } else { 1 };
        let is_shown = |index: usize| {
            index < papers || breakdowns.iter().any(|one| every_slice(one)[index].1 > 0.0)
        };
        let all = every_slice(&Breakdown::default()).into_iter().enumerate();
        Self(
            all.filter(|&(index, _)| is_shown(index))
                .map(|(index, (name, _))| (index, words.slice(name, blocks)))
                .collect(),
        )
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, name)| name.as_str())
    }

    /// The share of each in `breakdown`.
    pub fn shares(&self, breakdown: &Breakdown) -> impl Iterator<Item = f64> {
        let all = every_slice(breakdown);
        self.0.iter().map(move |&(index, _)| all[index].1)
    }

    /// One stacked bar for each named breakdown.
    pub fn chart(&self, rows: Vec<(String, Breakdown)>) -> Chart {
        let inks = || self.0.iter().map(|&(index, _)| Ink::Slice(index));
        let bar = |(name, breakdown): (String, Breakdown)| {
            (name, inks().zip(self.shares(&breakdown)).collect())
        };
        Chart {
            drawing: Drawing::Bars(rows.into_iter().map(bar).collect()),
            legend: inks().zip(self.names().map(String::from)).collect(),
        }
    }
}
