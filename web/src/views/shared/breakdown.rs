//! A breakdown of GPU time as a chart.

use sparewise_core::Breakdown;

use crate::charts::{Chart, Drawing, Ink};

/// The names of a breakdown's slices.
pub fn slice_names() -> Vec<&'static str> {
    Breakdown::default().slices().map(|(name, _)| name).collect()
}

/// One stacked bar for each named breakdown.
pub fn breakdown_chart(rows: Vec<(String, Breakdown)>) -> Chart {
    let bar = |(name, breakdown): (String, Breakdown)| {
        (
            name,
            breakdown
                .slices()
                .enumerate()
                .map(|(index, (_, share))| (Ink::Slice(index), share))
                .collect(),
        )
    };
    let legend = slice_names()
        .into_iter()
        .enumerate()
        .map(|(index, name)| (Ink::Slice(index), name.into()))
        .collect();
    Chart { drawing: Drawing::Bars(rows.into_iter().map(bar).collect()), legend }
}
