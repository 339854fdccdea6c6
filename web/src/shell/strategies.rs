//! Adding, editing and removing strategies.

use leptos::prelude::*;
use sparewise_core::InputError;
use sparewise_core::input::Input;
use sparewise_core::scenario::{Editor, Inputs, MAX_STRATEGIES, Strategies, Strategy};

use crate::state::App;
use crate::widgets::{button, checkbox, entry, field, group, hint, select, switch, when};

const PARTS: [&str; 4] = ["Block GPUs", "Spare GPUs", "Hardware gain", "Model gain"];

pub(super) fn editor(app: App) -> AnyView {
    let listed = Memo::new(move |_| app.planned.read().listed());
    let mode = move || {
        (
            vec!["Search automatically".into(), "My own list".into()],
            usize::from(!listed.read().is_empty()),
        )
    };
    let choose_mode = move |own: usize| {
        let shown = app.plan.read_untracked().strategies.iter().map(Strategy::from).collect();
        _ = set(app, &if own == 1 { Strategies::Listed(shown) } else { Strategies::Auto });
    };
    let add = move || {
        let scenario = app.planned.get_untracked();
        let (per_tray, trays) = (scenario.count(Input::GpusPerTray), scenario.count(Input::Trays));
        let mut candidates =
            (0..trays).map(|spare| Strategy::new(trays * per_tray, spare * per_tray));
        let is_new = |candidate: &Strategy| {
            listed.read_untracked().iter().all(|other| other.name() != candidate.name())
        };
        let new = candidates.find(is_new).unwrap_or(Strategy::new(trays * per_tray, 0));
        _ = change(app, &|list| list.push(new));
    };
    let rows = move |count: usize| {
        if count == 0 {
            return field(Input::WorkingMultiple);
        }
        let adding = when(move || count < MAX_STRATEGIES, move || button("Add a strategy", add));
        group(
            "column",
            (0..count).map(|index| row(app, listed, index)).chain([adding]).collect::<Vec<_>>(),
        )
    };
    group(
        "column",
        [select("Compare", mode, choose_mode), switch(move || listed.read().len(), rows)],
    )
}

/// Says which listed strategies the rack has no room for.
pub(super) fn set_aside(app: App) -> AnyView {
    hint(move || {
        let scenario = app.planned.read();
        let Strategies::Listed(all) = scenario.strategies() else { return String::new() };
        let names: Vec<String> = all
            .iter()
            .filter(|strategy| scenario.misfit(strategy).is_some())
            .map(Strategy::name)
            .collect();
        let instead =
            if names.len() == all.len() { " The automatic search stands in." } else { "" };
        if names.is_empty() {
            String::new()
        } else {
            format!("Set aside until they fit the rack again: {}.{instead}", names.join(", "))
        }
    })
}

fn set(app: App, strategies: &Strategies) -> Result<(), InputError> {
    app.try_edit("", &|document| document.scenario.set_strategies(strategies.clone()))
}

fn change(app: App, change: &dyn Fn(&mut Vec<Strategy>)) -> Result<(), InputError> {
    let mut list = app.planned.read_untracked().listed();
    change(&mut list);
    set(app, &if list.is_empty() { Strategies::Auto } else { Strategies::Listed(list) })
}

fn row(app: App, listed: Memo<Vec<Strategy>>, index: usize) -> AnyView {
    let strategy = move || listed.read().get(index).copied();
    let parts = move || {
        strategy()
            .map(|strategy| strategy.write().split('-').map(String::from).collect::<Vec<_>>())
            .unwrap_or_default()
    };
    let part = move |which: usize| {
        let commit = move |text: &str| {
            let parts = parts();
            let typed: Vec<&str> = parts
                .iter()
                .enumerate()
                .map(|(at, part)| if at == which { text } else { part })
                .collect();
            Strategy::from_parts(&typed)
                .and_then(|edited| change(app, &|list| list[index] = edited))
                .map_err(|error| error.to_string())
        };
        entry(PARTS[which], move || parts().get(which).cloned().unwrap_or_default(), commit)
    };
    let is_measured = move || strategy().is_some_and(|strategy| strategy.measured.is_some());
    // Measured gains start from what the formulas gave.
    let measure = move |measured: bool| {
        let report = app.plan.read_untracked().strategies[index].clone();
        let (plain, round) = (Strategy::new(report.block_gpus, report.spare_gpus), |gain: f64| {
            (gain * 1000.0).round().clamp(10.0, 1e5) / 1000.0
        });
        _ = change(app, &|list| {
            list[index] = if measured {
                plain.with_gains(round(report.hardware_gain), round(report.model_gain))
            } else {
                plain
            }
        });
    };
    let remove = button("Remove", move || _ = change(app, &|list| _ = list.remove(index)));
    view! {
        <fieldset>
            <legend>{move || strategy().map(|strategy| strategy.name()).unwrap_or_default()}</legend>
            {group("column", [part(0), part(1), when(is_measured, move || group("column", [part(2), part(3)]))])}
            {group("entry", [checkbox("Measured gains", is_measured, measure), remove])}
        </fieldset>
    }
    .into_any()
}
