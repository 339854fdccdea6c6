//! A titled panel that holds a chart, a table or both, and exports them.

use leptos::context::Provider;
use leptos::either::Either;
use leptos::prelude::*;

use super::canvas::{ChartCanvas, Legend};
use super::result_table::Sorting;
use super::text::StaleMark;
use super::usable::use_usable;
use super::{Button, DataTable, Export, Fold, Probe, ResultTable, use_exports};
use crate::charts::{Chart, image};
use crate::state::Control;

/// What the cards of the open view rest on.
#[derive(Clone, Copy)]
pub struct Assumptions(pub Signal<String>);

#[derive(Clone, Copy)]
struct SizedChart {
    chart: Memo<Option<Chart>>,
    height: Signal<f64>,
}

/// What a card's chart and table tell it, so that it can export them.
#[derive(Clone, Copy)]
struct Contents {
    title: Signal<String>,
    chart: StoredValue<Option<SizedChart>>,
    table: RwSignal<Option<Signal<ResultTable>>>,
    sorting: RwSignal<Option<Sorting>>,
}

#[component]
pub fn Card(
    #[prop(into)] title: Signal<String>,
    /// The background work whose answer it shows. The card is marked while that is stale, and
    /// nothing in it can be exported or applied until that is final.
    #[prop(optional)]
    work: Option<Control>,
    children: Children,
) -> impl IntoView {
    let title = Signal::from(Memo::new(move |_| title.get()));
    let contents = Contents {
        title,
        chart: StoredValue::new(None),
        table: RwSignal::new(None),
        sorting: RwSignal::new(None),
    };
    let stale = move || work.is_some_and(Control::is_stale);
    let busy = move || work.is_some_and(|work| work.stage().is_working());
    view! {
        <Provider value=work>
            <Provider value=contents>
                <section class="card" class:stale=stale aria-label=move || title.get() aria-busy=move || busy().to_string()>
                    <div class="title">
                        <h2>{move || title.get()}</h2>
                        <StaleMark stale />
                        <Show when=move || contents.table.read().is_some()><ExportButton /></Show>
                    </div>
                    {children()}
                </section>
            </Provider>
        </Provider>
    }
}

#[component]
fn ExportButton() -> impl IntoView {
    let Assumptions(assumed) = expect_context();
    let exports = use_exports();
    let usable = use_usable();
    let Contents { title, chart, table, sorting } = expect_context();
    let export = move || {
        let Some(table) = table.get_untracked() else { return };
        let title = title.get_untracked();
        let assumed = assumed.get_untracked();
        let picture = chart.get_value().and_then(|SizedChart { chart, height }| {
            image::png(&chart.get_untracked()?, height.get_untracked() * 1.15, &title, &assumed)
        });
        exports.show(Export::Results {
            title,
            sheet: table.read_untracked().sorted_sheet(sorting.get_untracked()),
            picture,
            assumed,
        });
    };
    view! {
        <Button
            label="Export"
            class="quiet"
            attr:aria-label=move || format!("Export: {}", title.read())
            disabled=move || !usable.get()
            on_press=export
        />
    }
}

/// The card's chart, with its legend.
#[component]
pub fn CardChart(
    #[prop(into)] chart: Signal<Option<Chart>>,
    /// In CSS pixels.
    #[prop(into)]
    height: Signal<f64>,
    /// Makes it interactive.
    #[prop(optional)]
    probe: Option<Probe>,
) -> impl IntoView {
    let contents: Contents = expect_context();
    let chart = Memo::new_with_compare(move |_| chart.get(), |_, _| true);
    contents.chart.set_value(Some(SizedChart { chart, height }));
    view! {
        <ChartCanvas label=contents.title chart height probe />
        <Legend chart />
    }
}

/// The card's table.
#[component]
pub fn CardTable(
    #[prop(into)] table: Signal<ResultTable>,
    /// For a table that only repeats the chart, for those who cannot use that.
    #[prop(optional)]
    folded: bool,
) -> impl IntoView {
    let Contents { title: label, table: exported, sorting, .. } = expect_context();
    exported.set(Some(table));
    if folded {
        Either::Left(view! { <Fold title="Table"><DataTable label table sorting /></Fold> })
    } else {
        Either::Right(view! { <DataTable label table sorting /> })
    }
}
