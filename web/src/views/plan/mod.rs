//! Plan: which strategy, how many spares, and where does the GPU time go?

mod breakdown;
mod money;
mod sizing;
mod spares;
mod strategies;
mod summary;

use leptos::prelude::*;

pub use breakdown::breakdown;
pub use strategies::brief_table;
pub use summary::summary;

use crate::widgets::{answer, group};

pub fn view() -> AnyView {
    group(
        "view",
        [
            answer(summary),
            summary::period_advice(),
            strategies::card(),
            group("pair", [breakdown(), spares::curve()]),
            spares::policies(),
            money::section(),
            sizing::section(),
        ],
    )
}
