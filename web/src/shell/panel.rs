//! The scenario panel, which feeds every view.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::document::View;
use sparewise_core::input::{Input, Section};
use sparewise_core::scenario::Inputs;
use sparewise_core::units::format::whole;

use super::{presets, strategies};
use crate::state::App;
use crate::views::{checkpointing, simulate};
use crate::widgets::{field, fold, group, hint, switch, when};

/// The sections that every view shows.
const SECTIONS: [Section; 8] = [
    Section::Failures,
    Section::Recovery,
    Section::Cluster,
    Section::Job,
    Section::Strategies,
    Section::Gains,
    Section::Elastic,
    Section::Model,
];

pub(super) fn panel(app: App) -> AnyView {
    let own_sections = move |index: usize| {
        let (sections, note): (&[Section], _) = match View::ALL[index].0 {
            View::Simulate => {
                (&simulate::SECTIONS, "These four sections apply to the simulation only.")
            }
            View::Checkpointing => (
                &checkpointing::SECTIONS,
                "These five sections describe the protocol. Their defaults are assumed.",
            ),
            _ => (&[], ""),
        };
        let folds = sections.iter().map(|&section| section_fold(app, section));
        group(
            if sections.is_empty() { "" } else { "own" },
            [hint(move || note.into())].into_iter().chain(folds).collect::<Vec<_>>(),
        )
    };
    // On a narrow screen the answer comes first, and the inputs open on demand.
    let expanded = RwSignal::new(false);
    view! {
        <aside aria-label="Scenario" class:expanded=move || expanded.get()>
            <button type="button" class="expand" aria-expanded=move || expanded.get().to_string() on:click=move |_| expanded.set(!expanded.get_untracked())>
                "Scenario inputs"
            </button>
            <div class="inputs">
                {presets::picker(app)}
                {strategies::set_aside(app)}
                {switch(move || app.document.read().view as usize, own_sections)}
                {group("", SECTIONS.map(|section| section_fold(app, section)))}
            </div>
        </aside>
    }
    .into_any()
}

fn section_fold(app: App, section: Section) -> AnyView {
    let content = move || {
        if section == Section::Strategies {
            strategies::editor(app)
        } else {
            let control = |input: Input| {
                when(move || applies(&app.document.read().scenario, input), move || field(input))
            };
            let note = hint(move || {
                if section == Section::Gains {
                    "These formulas apply to every strategy that has no measured gains."
                } else {
                    ""
                }
                .into()
            });
            group(
                "column",
                [note]
                    .into_iter()
                    .chain(Input::in_section(section).into_iter().map(control))
                    .collect::<Vec<_>>(),
            )
        }
    };
    fold(
        section.title(),
        section <= Section::Recovery,
        move || summary(&app.document.read().scenario, section),
        content,
    )
}

/// Whether `input` is shown. Those that only refine another are hidden while that one is off.
fn applies(scenario: &Scenario, input: Input) -> bool {
    match input {
        Input::MinCheckpoint => {
            scenario.optional(Input::Checkpoint).is_none() || scenario.optional(input).is_some()
        }
        Input::Stall | Input::MaxMissing | Input::ElasticCost => scenario.is_on(Input::Recovery),
        Input::RepairSpread => scenario.count(Input::RepairTimes) == 2,
        Input::BurstFactor | Input::BurstWindow => scenario.value(Input::BurstChance) > 0.0,
        _ => true,
    }
}

/// What a folded section holds, in a few words.
fn summary(scenario: &Scenario, section: Section) -> String {
    let (shown, listed) = (|input| scenario.shown(input), scenario.listed());
    match section {
        Section::Failures | Section::Recovery => String::new(),
        Section::Cluster => {
            let rack = scenario.value(Input::Trays) * scenario.value(Input::GpusPerTray);
            format!(
                "{} × {} racks × {} GPUs",
                shown(Input::Zones),
                shown(Input::Racks),
                whole(rack)
            )
        }
        Section::Job if scenario.count(Input::Group) == 0 => "no groups".into(),
        Section::Job => format!("groups of {} GPUs", shown(Input::Group)),
        Section::Strategies if listed.is_empty() => "automatic".into(),
        Section::Strategies => format!("{} listed", listed.len()),
        Section::Gains => {
            match listed.iter().filter(|strategy| strategy.measured.is_some()).count() {
                0 => "by formula",
                measured if measured == listed.len() => "measured",
                _ => "mixed",
            }
            .into()
        }
        Section::Elastic => shown(Input::Recovery).to_ascii_lowercase(),
        Section::Model if scenario.value(Input::Drift) > 0.0 => {
            format!("{}, drift {}", shown(Input::Model).to_ascii_lowercase(), shown(Input::Drift))
        }
        Section::Model => shown(Input::Model).to_ascii_lowercase(),
        _ if Input::in_section(section)
            .iter()
            .any(|&input| scenario.value(input) != input.spec().default) =>
        {
            "changed".into()
        }
        _ if section == Section::Simulation => String::new(),
        _ => "assumed".into(),
    }
}
