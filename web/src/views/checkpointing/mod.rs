//! Checkpointing: how often should we save, and what does the protocol cost at this scale?

mod cycles;
mod headline;
mod interval;
mod palette;
mod phases;
mod scale;
mod timeout;

use leptos::prelude::*;
use sparewise_core::protocol::{Curves, GivenTimes, Parameters};

use crate::state::{Background, use_app};
use crate::views::shared::CentralNote;
use crate::widgets::{Hint, Progress};
use cycles::CyclesCard;
use headline::{IntervalHeadline, PlannedHeadline};
use interval::IntervalCard;
use phases::PhasesCard;
use scale::ScaleCard;
use timeout::TimeoutCard;

const SCOPE: &str = "The simulated protocol is synchronous, has one tier, and knows no drift, slow-downs, planned restarts or incidents.";

#[component]
pub fn CheckpointingView() -> impl IntoView {
    let app = use_app();
    // The protocol has nothing to add to the times of a job that it does not describe.
    let is_plans = move || {
        let is_beyond = app.focus.read().as_ref().is_some_and(|focus| {
            focus.performance.elastic || focus.performance.durable_period.is_some()
        });
        is_beyond && GivenTimes::of(&app.document.read().scenario).is_complete()
    };
    let derived = Memo::new(move |_| {
        Some(Parameters::derived(
            &app.document.read().scenario,
            &app.focus.read().as_ref()?.performance,
        ))
    });
    view! {
        <div class="view">
            <CentralNote />
            <Show when=is_plans fallback=Simulated><PlannedHeadline /></Show>
            <Show when=move || derived.read().is_some()><TimeoutCard system=derived /></Show>
            <Hint text=SCOPE />
        </div>
    }
}

#[component]
fn Simulated() -> impl IntoView {
    let app = use_app();
    let system = Memo::new(move |_| {
        let focus = app.focus.get()?;
        Some(Parameters::new(&app.document.read().scenario, &focus.strategy, &focus.performance))
    });
    let curves = Background::new(
        move || system.get(),
        Curves::new,
        |_, curves, _| curves.has_intervals().then(|| curves.clone()),
    );
    view! {
        <IntervalHeadline curves />
        <Progress label="Simulation" work=curves.control />
        <Show when=move || curves.latest().is_some()>
            <IntervalCard curves />
            <PhasesCard curves />
            <CyclesCard system />
            <ScaleCard curves />
        </Show>
    }
}
