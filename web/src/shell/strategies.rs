//! Adding, editing and removing strategies. Those that do not fit the rack stay in the list.

use leptos::prelude::*;
use sparewise_core::InputError;
use sparewise_core::document::Document;
use sparewise_core::scenario::{Cluster, MAX_STRATEGIES, Strategies, Strategy};

use crate::state::{Freshness, use_app};
use crate::widgets::{Button, Checkbox, Hint, Rows, Select, TextBox};

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Search,
    List,
}

/// The strategies that the editor shows.
fn editable(cluster: &Cluster) -> Vec<Strategy> {
    match &cluster.strategies {
        Strategies::Listed(list) => list.clone(),
        Strategies::ByRack | Strategies::Auto => cluster.fitting_strategies(),
    }
}

fn change_list(
    document: &mut Document,
    change: impl FnOnce(&mut Vec<Strategy>),
) -> Result<(), InputError> {
    let mut list = editable(document.scenario.cluster());
    change(&mut list);
    document.scenario.set_strategies(if list.is_empty() {
        Strategies::Auto
    } else {
        Strategies::Listed(list)
    })
}

/// A whole rack, with the fewest spare trays that `list` does not have yet.
fn next_strategy(cluster: &Cluster, list: &[Strategy]) -> Strategy {
    let with_spares = |trays: u32| {
        Strategy::new(cluster.hardware.rack_gpus(), trays * cluster.hardware.gpus_per_tray)
    };
    let is_new = |new: &Strategy| list.iter().all(|other| other.without_gains() != *new);
    (0..cluster.hardware.trays).map(with_spares).find(is_new).unwrap_or(with_spares(0))
}

#[component]
pub(super) fn StrategyEditor() -> impl IntoView {
    let app = use_app();
    let list = Memo::new(move |_| editable(&app.cluster.read()));
    let rows = Rows::new(MAX_STRATEGIES);
    let options = || {
        vec![(Source::Search, "Search automatically".into()), (Source::List, "My own list".into())]
    };
    let source = move || if list.read().is_empty() { Source::Search } else { Source::List };
    // The list comes back if the user returns from the search.
    let left = StoredValue::new(Strategies::Auto);
    let planned = move || {
        app.decided.decision.read_untracked().strategies.iter().map(Strategy::from).collect()
    };
    let choose = move |source: Source| {
        let chosen = match (source, left.get_value()) {
            (Source::Search, _) => Strategies::Auto,
            (Source::List, Strategies::Auto)
                if untrack(|| app.decided.work.freshness()) != Freshness::Final =>
            {
                return app.notices.tell(
                    "The search is still under way. Its strategies can be listed once it is done."
                        .into(),
                );
            }
            (Source::List, Strategies::Auto) => Strategies::Listed(planned()),
            (Source::List, own) => own,
        };
        let before = list.get_untracked();
        left.set_value(if before.is_empty() {
            Strategies::Auto
        } else {
            Strategies::Listed(before)
        });
        app.edit(|document| document.scenario.restore_strategies(chosen));
    };
    let add = move || {
        let new = next_strategy(&app.cluster.read_untracked(), &list.read_untracked());
        app.try_edit(|document| change_list(document, |list| list.push(new)));
    };
    view! {
        <div class="column">
            <Select label="Compare" options chosen=source on_choose=choose />
            <For each=move || rows.keys(list.read().len()) key=|&key| key let:key><StrategyRow list rows key /></For>
            <Show when=move || (1..MAX_STRATEGIES).contains(&list.read().len())>
                <Button label="Add a strategy" repeats=true on_press=add />
            </Show>
        </div>
    }
}

#[component]
fn StrategyRow(list: Memo<Vec<Strategy>>, rows: Rows, key: usize) -> impl IntoView {
    let app = use_app();
    let index = Memo::new(move |_| rows.place(key));
    let strategy = move || list.read().get(index.get()).copied();
    let is_measured = move || strategy().is_some_and(|strategy| strategy.measured.is_some());
    // Measured gains start from what was last given for this block, or else from the formulas.
    let unticked = StoredValue::new(None::<Strategy>);
    let measure = move |measured: bool| {
        let Some(before) = untrack(strategy) else { return };
        let plain = before.without_gains();
        let earlier = unticked.get_value().filter(|earlier| earlier.without_gains() == plain);
        unticked.set_value(before.measured.map(|_| before));
        let gains = app.cluster.read_untracked().gains(&plain);
        let round = |gain: f64| (gain * 1000.0).round().clamp(10.0, 1e5) / 1000.0;
        let edited = if measured {
            earlier.unwrap_or(plain.with_gains(round(gains.hardware), round(gains.model)))
        } else {
            plain
        };
        app.try_edit(|document| change_list(document, |list| list[index.get_untracked()] = edited));
    };
    let remove = move || {
        let index = index.get_untracked();
        if app.try_edit(|document| change_list(document, |list| _ = list.remove(index))) {
            rows.remove(index);
        }
    };
    let misfit = move || {
        let rule = strategy().and_then(|strategy| app.cluster.read().hardware.misfit(&strategy));
        rule.map(|rule| format!("Set aside: {rule}.")).unwrap_or_default()
    };
    view! {
        <fieldset>
            <legend>{move || strategy().map(|strategy| app.words.get().name(&strategy))}</legend>
            <div class="column">
                <Hint text=misfit />
                <PartBox label="Block GPUs" list index part=Part::BlockGpus />
                <PartBox label="Spare GPUs" list index part=Part::SpareGpus />
                <Show when=is_measured>
                    <PartBox label="Hardware gain" list index part=Part::HardwareGain />
                    <PartBox label="Model gain" list index part=Part::ModelGain />
                </Show>
            </div>
            <div class="entry">
                <Checkbox label="Measured gains" checked=is_measured on_change=measure />
                <Button label="Remove" on_press=remove />
            </div>
        </fieldset>
    }
}

/// The numbers that spell a strategy, in the order of `72-8-1.034-1.17`.
#[derive(Clone, Copy)]
enum Part {
    BlockGpus,
    SpareGpus,
    HardwareGain,
    ModelGain,
}

#[component]
fn PartBox(
    label: &'static str,
    list: Memo<Vec<Strategy>>,
    index: Memo<usize>,
    part: Part,
) -> impl IntoView {
    let place = part as usize;
    let spelled =
        move |list: &[Strategy]| list.get(index.get()).map(Strategy::write).unwrap_or_default();
    let shown = move || spelled(&list.read()).split('-').nth(place).unwrap_or_default().to_owned();
    let write = move |text: &str, document: &mut Document| {
        let before = spelled(&editable(document.scenario.cluster()));
        let parts: Vec<&str> = before
            .split('-')
            .enumerate()
            .map(|(at, old)| if at == place { text } else { old })
            .collect();
        Strategy::from_parts(&parts)
            .and_then(|edited| change_list(document, |list| list[index.get_untracked()] = edited))
            .map_err(|error| error.to_string())
    };
    view! { <TextBox label shown write /> }
}

/// Says which listed strategies the rack has no room for.
#[component]
pub(super) fn SetAsideNote() -> impl IntoView {
    let app = use_app();
    let text = move || {
        let cluster = app.cluster.read();
        let all = cluster.strategies.listed();
        let names: Vec<String> = all
            .iter()
            .filter(|strategy| !cluster.hardware.fits(strategy))
            .map(|strategy| app.words.get().name(strategy))
            .collect();
        let instead = match names.len() {
            0 => return String::new(),
            count if count == all.len() => " The automatic search stands in.",
            _ => "",
        };
        format!("Set aside until they fit the rack again: {}.{instead}", names.join(", "))
    };
    view! { <Hint text /> }
}
