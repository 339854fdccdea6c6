//! The view's answer: how far each of the map's inputs can move before the choice changes.

use leptos::prelude::*;
use sparewise_core::explore::Effects;
use sparewise_core::scenario::Strategy;

use super::axes::AxisRole;
use super::exploration::Exploration;
use super::swept::{Swept, sweep};
use crate::state::{Answer, Freshness};
use crate::widgets::{Headline, Verdict};

/// The range in which the scenario's winner stays.
struct StableRange {
    /// Such as "time to repair from 15 min to 38 h".
    within: String,
    /// A sentence on who leads outside it.
    beyond: String,
}

impl StableRange {
    /// `None` if the scenario is off the axis.
    fn of(Answer { request, value: sweep }: &Swept) -> Option<Self> {
        let current = request.current?;
        let (low, high) = request.axis.scale().ends();
        let within = |low: f64, high: f64| {
            let label = request.words().within_sentence(request.axis.input());
            format!("{label} from {} to {}", request.show(low), request.show(high))
        };
        // With one strategy, the choice that can change is its number of spares.
        if request.cluster.pinned_spares.is_some() && request.strategies.len() == 1 {
            return None;
        }
        if let Some((_, from, to)) = sweep.steady_spares(current) {
            return Some(Self { within: within(from, to), beyond: String::new() });
        }
        let (below, above) = sweep.around(current);
        let within = within(below.map_or(low, |at| at.value), above.map_or(high, |at| at.value));
        let beyond = match (
            below.map(|at| request.name(at.below)),
            above.map(|at| request.name(at.above)),
        ) {
            (None, None) => "That is the whole axis.".into(),
            (Some(lower), None) => format!("Below that, {lower} leads."),
            (None, Some(higher)) => format!("Above that, {higher} leads."),
            (Some(lower), Some(higher)) => {
                format!("Below that, {lower} leads; above it, {higher}.")
            }
        };
        Some(Self { within, beyond })
    }
}

#[component]
pub(super) fn StabilityHeadline(exploration: Exploration) -> impl IntoView {
    let app = exploration.app;
    let sweeps = [AxisRole::Up, AxisRole::Across].map(|role| sweep(exploration, role));
    let stale = move || sweeps.iter().any(|sweep| sweep.control.is_stale());
    let current = move || {
        let plan = app.decided.central.read();
        let words = app.words.get();
        let Some((best, job)) = plan.best().map(|(best, job)| (Strategy::from(best), job)) else {
            return Verdict::new(
                "No strategy trains in this scenario",
                "The map shows where one would.",
            );
        };
        let (choice, meaning) = match exploration.strategies.read().len() {
            1 => (
                format!(
                    "Holding {}{}",
                    words.block(&best).spare(job.reserved_blocks),
                    words.per_zone()
                ),
                "The map shows the goodput.".into(),
            ),
            _ => (format!("Running {}", words.name(&best).to_ascii_lowercase()), String::new()),
        };
        let mut ranges = sweeps.iter().filter_map(|sweep| StableRange::of(&*sweep.finished()?));
        let Some(StableRange { within, beyond }) = ranges.next() else {
            let is_pinned = app.decided.cluster.read().pinned_spares.is_some()
                && exploration.strategies.read().len() == 1;
            return Verdict::new(
                format!(
                    "{choice} is {}",
                    if is_pinned { "what you have pinned" } else { "best for your scenario" }
                ),
                meaning,
            );
        };
        let other = ranges
            .next()
            .map(|other| format!(" It also stays best for {}. {}", other.within, other.beyond));
        let switched = if exploration.effects.get() == Effects::ALL {
            ""
        } else {
            " These ranges count every effect; the map leaves some out."
        };
        let choice = if app.decided.cluster.read().has_ranges() {
            format!("At the central values, {}", choice[..1].to_ascii_lowercase() + &choice[1..])
        } else {
            choice
        };
        Verdict::new(
            format!("{choice} stays best for {within}"),
            format!("{beyond}{} {meaning}{switched}", other.unwrap_or_default()),
        )
    };
    // The last verdict stays whole until both sweeps have caught up, so that old and new never mix.
    let verdict = Memo::new(move |last: Option<&Verdict>| match last {
        Some(last) if sweeps.iter().any(|sweep| sweep.control.is_behind()) => last.clone(),
        _ => current(),
    });
    let busy = move || sweeps.iter().any(|sweep| sweep.control.freshness() != Freshness::Final);
    view! { <Headline verdict stale attr:aria-busy=move || busy().to_string() /> }
}
