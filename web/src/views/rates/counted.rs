//! An MTBF from a count of failures.

use leptos::prelude::*;
use sparewise_core::fleet::Observation;
use sparewise_core::input::{Input, Section};
use sparewise_core::scenario::RatesSettings;

use crate::state::use_app;
use crate::views::shared::hours;
use crate::widgets::{ApplyButton, Card, Fields, Hint};

#[component]
pub(super) fn CountedCard() -> impl IntoView {
    let app = use_app();
    let rates = move || *app.document.read().scenario.rates();
    let apply = move || {
        let rates = rates();
        let seen = observation(&rates);
        let mtbf = if seen.failures == 0 { seen.at_least(rates.confidence) } else { seen.mtbf() };
        app.apply(&[Input::TrayMtbf.near(mtbf, 5)]);
    };
    view! {
        <Card title="From a count of failures">
            <Fields section=Section::Counting />
            <Hint text=move || verdict(&rates()) />
            <div class="row"><ApplyButton on_press=apply /></div>
        </Card>
    }
}

fn observation(rates: &RatesSettings) -> Observation {
    Observation {
        failures: rates.seen_failures,
        exposure: rates.seen_time * f64::from(rates.seen_units),
    }
}

fn verdict(rates: &RatesSettings) -> String {
    let (seen, level) = (observation(rates), Input::Confidence.show(rates.confidence));
    let (low, high) = seen.interval(rates.confidence);
    let estimate = match seen.failures {
        0 => format!("Nothing failed in {}.", hours(seen.exposure)),
        _ => format!(
            "The MTBF is {}, and with {level} confidence from {} to {}.",
            hours(seen.mtbf()),
            hours(low),
            hours(high)
        ),
    };
    let bound = hours(seen.at_least(rates.confidence));
    format!(
        "{estimate} One-sided at {level}, the MTBF is at least {bound}. This assumes a constant rate."
    )
}
