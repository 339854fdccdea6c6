//! The view's answer: how far each of the map's inputs can move before the choice changes.

use leptos::prelude::*;
use sparewise_core::explore::{Crossover, Effects};
use sparewise_core::scenario::Strategy;

use super::axes::AxisRole;
use super::exploration::Exploration;
use super::swept::{Swept, sweep};
use crate::state::{Answer, Freshness};
use crate::views::shared::described;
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
        let ((below, above), (low, high)) =
            (sweep.around(request.current?), request.axis.scale().ends());
        let end = |crossover: Option<&Crossover>, end: f64| {
            request.show(crossover.map_or(end, |at| at.value))
        };
        let (initial, rest) = request.axis.input().spec().label.split_at(1);
        let within = format!(
            "{}{rest} from {} to {}",
            initial.to_ascii_lowercase(),
            end(below, low),
            end(above, high)
        );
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
        let Some(best) = app.plan.read().best().map(|(best, _)| Strategy::from(best)) else {
            return Verdict::new(
                "No strategy trains in this scenario",
                "The map shows where one would.",
            );
        };
        let meaning = format!("{} means {}.", best.name(), described(&app.cluster.read(), &best));
        let mut ranges = sweeps.iter().filter_map(|sweep| StableRange::of(&*sweep.finished()?));
        let Some(StableRange { within, beyond }) = ranges.next() else {
            return Verdict::new(format!("{} is best for your scenario", best.name()), meaning);
        };
        let other = ranges
            .next()
            .map(|other| format!(" It also stays best for {}. {}", other.within, other.beyond));
        let switched = if exploration.effects.get() == Effects::ALL {
            ""
        } else {
            " These ranges count every effect; the map leaves some out."
        };
        Verdict::new(
            format!("{} stays best for {within}", best.name()),
            format!("{beyond}{} {meaning}{switched}", other.unwrap_or_default()),
        )
    };
    // The last verdict stays whole until both sweeps have caught up, so that old and new never mix.
    let verdict = Memo::new(move |last: Option<&Verdict>| match last {
        Some(last) if stale() => last.clone(),
        _ => current(),
    });
    let busy = move || sweeps.iter().any(|sweep| sweep.control.freshness() != Freshness::Final);
    view! { <Headline verdict stale attr:aria-busy=move || busy().to_string() /> }
}
