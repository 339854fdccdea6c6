//! The scenario panel, which feeds every view.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::document::View;
use sparewise_core::input::{Input, Part, Section};
use sparewise_core::scenario::Cluster;
use sparewise_core::units::format::{counted, whole};
use sparewise_core::wording::Words;

use super::presets::PresetPicker;
use super::strategies::{SetAsideNote, StrategyEditor};
use crate::state::use_app;
use crate::views::describe::DescribeButton;
use crate::widgets::{Field, Fields, Fold, Hint};

/// The sections that people change first.
const MAIN: [Section; 3] = [Section::Cluster, Section::Failures, Section::Checkpoints];

#[component]
pub(super) fn ScenarioPanel(view: Memo<View>) -> impl IntoView {
    // On a narrow screen the answer comes first, and the inputs open on demand.
    let expanded = RwSignal::new(false);
    let fold = |section: Section| view! { <SectionFold section /> };
    let others = move || {
        Part::Cluster.sections().filter(|section| !MAIN.contains(section)).map(fold).collect_view()
    };
    view! {
        <aside aria-label="Scenario" class:expanded=move || expanded.get()>
            <button
                type="button"
                class="expand"
                aria-expanded=move || expanded.get().to_string()
                on:click=move |_| expanded.set(!expanded.get_untracked())
            >
                "Scenario inputs"
            </button>
            <div class="inputs">
                <DescribeButton class="wide-button" />
                <PresetPicker />
                <SetAsideNote />
                <For each=move || [view.get()] key=|&view| view let:view>
                    <OwnSections view />
                </For>
                <div>{MAIN.map(fold)}</div>
                <Fold title="More inputs">{others()}</Fold>
            </div>
        </aside>
    }
}

/// The sections that only one view reads.
#[component]
fn OwnSections(view: View) -> impl IntoView {
    let (title, sections): (&str, Vec<Section>) = match view {
        View::Simulate => ("The simulation's inputs", Part::Simulation.sections().collect()),
        View::Checkpointing => {
            ("The protocol's inputs", Part::Protocol.sections().chain([Section::Bursts]).collect())
        }
        View::Plan | View::Explore | View::Measure | View::Compare => return None,
    };
    let folds =
        move || sections.iter().map(|&section| view! { <SectionFold section /> }).collect_view();
    Some(view! { <div class="own"><Fold title>{folds()}</Fold></div> })
}

/// A section, unless none of its inputs does anything here.
#[component]
fn SectionFold(section: Section) -> impl IntoView {
    let app = use_app();
    let applies = move || {
        section.inputs().any(|input| app.applies(input))
            || section == Section::Strategies && has_strategies(&app.cluster.read())
    };
    // In Checkpointing, it is among the protocol's inputs.
    let has_steps =
        move || section == Section::Checkpoints && app.page.read().view != View::Checkpointing;
    view! {
        <Show when=applies>
            <Fold
                title=section.title()
                open=section == Section::Failures
                summary=move || summary(&app.document.read().scenario, section)
            >
                {(section == Section::Strategies).then(StrategyEditor)}
                {(section == Section::Gains).then(|| view! {
                    <Hint text="These formulas apply to every strategy that has no measured gains." />
                })}
                <Fields section class="column" />
                <Show when=has_steps><Field input=Input::StepTime /></Show>
            </Fold>
        </Show>
    }
}

/// Whether there is any choice among strategies, or a list of them.
fn has_strategies(cluster: &Cluster) -> bool {
    cluster.hardware.trays > 1 || !cluster.strategies.listed().is_empty()
}

/// What a folded section holds, in a few words.
fn summary(scenario: &Scenario, section: Section) -> String {
    let cluster = scenario.cluster();
    let shown = |input: Input| input.shown(scenario);
    match section {
        Section::Failures | Section::Times => String::new(),
        Section::Checkpoints => shown(Input::Checkpoint),
        Section::Cluster => {
            let racks = counted(cluster.hardware.racks, Words::new(cluster).rack().word());
            let zones = if cluster.hardware.zones > 1 {
                format!("{} × ", shown(Input::Zones))
            } else {
                String::new()
            };
            format!("{zones}{racks} × {} GPUs", whole(cluster.hardware.rack_gpus()))
        }
        Section::Durable => shown(Input::DurableCheckpoint),
        Section::Losses => {
            let losses = [
                (Input::SoftMtbf, "soft faults"),
                (Input::JobMtbf, "crashes"),
                (Input::Slowdown, "slow-downs"),
                (Input::PlannedEvery, "planned restarts"),
                (Input::IncidentEvery, "incidents"),
            ];
            let counted: Vec<&str> = losses
                .iter()
                .filter(|(input, _)| input.is_changed(scenario))
                .map(|&(_, name)| name)
                .collect();
            if counted.is_empty() { "none".into() } else { counted.join(", ") }
        }
        Section::Job => {
            let size = cluster.job.size.map(|gpus| match cluster.job.count {
                Some(1) => counted(gpus, "GPU"),
                Some(jobs) => format!("{} jobs of {}", whole(jobs), counted(gpus, "GPU")),
                None => format!("jobs of {}", counted(gpus, "GPU")),
            });
            let groups =
                cluster.job.group_gpus.map(|_| format!("groups of {} GPUs", shown(Input::Group)));
            let facts: Vec<String> = size.into_iter().chain(groups).collect();
            if facts.is_empty() { "any size".into() } else { facts.join(", in ") }
        }
        Section::Lending if cluster.other_work.worth > 0.0 => format!("at {}", shown(Input::Lend)),
        Section::Lending => "none".into(),
        Section::Preemptions => match cluster.job.preempt_every {
            Some(_) => format!("every {}", shown(Input::PreemptEvery)),
            None => "none".into(),
        },
        Section::Strategies => match cluster.fitting_strategies().len() {
            0 => "automatic".into(),
            listed => format!("{listed} listed"),
        },
        Section::Gains => {
            let listed = cluster.fitting_strategies();
            match listed.iter().filter(|strategy| strategy.measured.is_some()).count() {
                0 => "by formula".into(),
                measured if measured == listed.len() => "given".into(),
                _ => "mixed".into(),
            }
        }
        Section::Recovery => shown(Input::Recovery).to_ascii_lowercase(),
        Section::Model if cluster.failures.drift > 0.0 => {
            format!("{}, drift {}", shown(Input::Model).to_ascii_lowercase(), shown(Input::Drift))
        }
        Section::Model => shown(Input::Model).to_ascii_lowercase(),
        _ if section.inputs().any(|input| input.is_changed(scenario)) => "changed".into(),
        Section::Simulation => String::new(),
        _ => "assumed".into(),
    }
}
