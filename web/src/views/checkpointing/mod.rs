//! Checkpointing: how often should we save, and what does the protocol cost at this scale?

mod cycles;
mod headline;
mod interval;
mod palette;
mod phases;
mod scale;
mod timeout;

use leptos::prelude::*;
use sparewise_core::plan::periods::at_best_periods;
use sparewise_core::protocol::{Curves, GivenTimes, Parameters};
use sparewise_core::scenario::Cluster;

use crate::state::{Background, Focus, use_app};
use crate::views::shared::DecidedView;
use crate::widgets::{Hint, Progress};
use cycles::CyclesCard;
use headline::{BestPeriods, IntervalHeadline, PlannedHeadline};
use interval::IntervalCard;
use phases::PhasesCard;
use scale::ScaleCard;
use timeout::TimeoutCard;

const SCOPE: &str = "The simulated protocol is that of one synchronous job at its full size, with one tier. It knows no drift, slow-downs, planned restarts, incidents or queues.";

#[component]
pub fn CheckpointingView() -> impl IntoView {
    let app = use_app();
    // The protocol has nothing to add to the times of a job that it does not describe.
    let is_plans = move || {
        let is_beyond = app.decided.focus.read().as_ref().is_some_and(|focus| {
            focus.performance.elastic || focus.performance.durable_period.is_some()
        });
        is_beyond && GivenTimes::of(&app.document.read().scenario).is_complete()
    };
    let best: BestPeriods = Background::prompt(
        move || Some((app.decided.cluster.get(), app.decided.focus.get()?)),
        async |(cluster, focus): &(Cluster, Focus), _: &_| {
            at_best_periods(cluster, &focus.report).await
        },
    );
    let derived = Memo::new(move |_| {
        Some(Parameters::derived(
            &app.decided.scenario(),
            &app.decided.focus.read().as_ref()?.performance,
        ))
    });
    view! {
        <DecidedView>
            <Show when=is_plans fallback=move || view! { <Simulated best /> }>
                <PlannedHeadline best />
                <Progress label="Planning" work=best.control.joined(app.decided.work) />
            </Show>
            <Show when=move || derived.read().is_some()><TimeoutCard system=derived /></Show>
            <Hint text=SCOPE />
        </DecidedView>
    }
}

#[component]
fn Simulated(best: BestPeriods) -> impl IntoView {
    let app = use_app();
    let system = Memo::new(move |_| {
        let best = best.latest()?;
        let (_, focus) = &*best.request;
        Some(Parameters::new(&app.decided.scenario(), &focus.performance, best.value.as_ref()))
    });
    let curves = Background::new(
        move || system.get(),
        Curves::new,
        |_, curves, _| curves.has_intervals().then(|| curves.clone()),
    )
    .fed_by(best.control);
    view! {
        <IntervalHeadline curves best />
        <Progress label="Simulation" work=curves.control.joined(best.control.joined(app.decided.work)) />
        <Show when=move || curves.latest().is_some()>
            <IntervalCard curves />
            <PhasesCard curves />
            <CyclesCard system />
            <ScaleCard curves />
        </Show>
    }
}
