//! Checkpointing: how often should we save, and what does the protocol cost at this scale?

mod cycles;
mod interval;
mod palette;
mod phases;
mod scale;
mod timeout;

use leptos::prelude::*;
use sparewise_core::protocol::{Curves, Parameters};
use sparewise_core::scenario::Recovery;

use crate::state::{Background, Focus, use_app};
use crate::widgets::{Hint, Progress};
use cycles::CyclesCard;
use interval::{IntervalCard, IntervalHeadline};
use phases::PhasesCard;
use scale::ScaleCard;
use timeout::TimeoutCard;

#[component]
pub fn CheckpointingView() -> impl IntoView {
    let app = use_app();
    let system = Memo::new(move |_| {
        let system =
            |focus: &Focus| Parameters::new(&app.document.read().scenario, &focus.performance);
        app.focus.read().as_ref().map(system)
    });
    let curves = Background::new(
        move || system.get(),
        Curves::new,
        |_, curves, _| curves.has_intervals().then(|| curves.clone()),
    );
    let scope = move || {
        let cluster = app.cluster.read();
        let ignored = cluster.recovery == Recovery::Elastic || cluster.drift > 0.0;
        let note = if ignored { " Elastic recovery and drift do not apply here." } else { "" };
        format!(
            "Nodes, failures, detection and the interval come from the scenario; save and restart times follow from the protocol, whose defaults are assumed.{note}"
        )
    };
    view! {
        <div class="view">
            <IntervalHeadline curves />
            <Progress label="Simulation" work=curves.control />
            <Show when=move || curves.latest().is_some()>
                <IntervalCard curves />
                <PhasesCard curves />
                <CyclesCard system />
                <ScaleCard curves />
            </Show>
            <Show when=move || system.read().is_some()><TimeoutCard system /></Show>
            <Hint text=scope />
        </div>
    }
}
