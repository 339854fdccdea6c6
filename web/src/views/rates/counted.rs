//! An MTBF from a count of failures.

use leptos::prelude::*;
use sparewise_core::fleet::Observation;
use sparewise_core::input::{Input, Section};
use sparewise_core::scenario::RatesSettings;
use sparewise_core::units::in_hours;
use sparewise_core::wording::settings;

use crate::state::use_app;

use crate::widgets::{ApplyButton, Card, Fields, Hint};

#[component]
pub(super) fn CountedCard() -> impl IntoView {
    let app = use_app();
    let rates = move || *app.document.read().scenario.rates();
    let carried = move || [observation(&rates()).as_input(rates().confidence)];
    let about = move || {
        let meaning = if rates().seen_failures > 0 {
            " That is the 90% interval, which is what a range means."
        } else {
            ""
        };
        settings(app.words.get(), &carried()) + meaning
    };
    view! {
        <Card title="From a count of failures">
            <Fields section=Section::Counting />
            <Hint text=move || verdict(&rates()) />
            <div class="row">
                <ApplyButton on_press=move || app.apply(&untrack(carried)) />
                <Hint text=about />
            </div>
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
    let seen = observation(rates);
    let level = Input::Confidence.show(rates.confidence);
    let (low, high) = seen.interval(rates.confidence);
    let estimate = match seen.failures {
        0 => format!("Nothing failed in {}.", in_hours(seen.exposure)),
        _ => format!(
            "The MTBF is {}, and with {level} confidence from {} to {}.",
            in_hours(seen.mtbf()),
            in_hours(low),
            in_hours(high)
        ),
    };
    let bound = in_hours(seen.at_least(rates.confidence));
    format!(
        "{estimate} One-sided at {level}, the MTBF is at least {bound}. This assumes a constant rate."
    )
}
