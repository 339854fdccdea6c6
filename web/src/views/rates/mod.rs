//! Failure rates: what are our MTBF and repair time, from datasheets or from our logs?

mod converter;
mod findings;
mod log;
mod mapping;
mod parts;

use leptos::prelude::*;
use sparewise_core::input::{Input, Kind};

pub use log::LogSource;
pub use parts::PartsText;

use crate::state::app;
use crate::widgets::{group, switch, tabs};

pub fn view() -> AnyView {
    let app = app();
    let source = move || app.value(Input::RateSource) as usize;
    let names = if let Kind::Choice(options) = Input::RateSource.spec().kind {
        options.iter().map(|&(_, name)| name).collect()
    } else {
        Vec::new()
    };
    let choose = move |index: usize| _ = app.set(Input::RateSource, index as f64);
    group(
        "view",
        [
            group("sources", [tabs("Start from", names, source, choose)]),
            switch(source, |source| [log::view, parts::view, converter::view][source]()),
        ],
    )
}
