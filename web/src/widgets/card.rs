//! A titled panel that holds a chart, a table or both, and exports them.

use std::sync::Arc;

use leptos::prelude::*;

use super::canvas::{canvas, legend};
use super::{Export, Live, Probe, Table, fold, table};
use crate::charts::Chart;

/// A card, built from the top down.
#[must_use]
pub struct Card {
    title: &'static str,
    body: Vec<AnyView>,
    chart: Option<(Live<f64>, Live<Option<Chart>>)>,
    table: Option<Live<Table>>,
    probe: Option<Probe>,
}

impl Card {
    pub fn new(title: &'static str) -> Self {
        Self { title, body: Vec::new(), chart: None, table: None, probe: None }
    }

    pub fn with(mut self, view: AnyView) -> Self {
        self.body.push(view);
        self
    }

    /// Makes the chart that follows interactive.
    pub fn probed(self, probe: Probe) -> Self {
        Self { probe: Some(probe), ..self }
    }

    /// Adds a chart of this `height`, with its legend.
    pub fn chart(
        self,
        height: f64,
        chart: impl Fn() -> Option<Chart> + Send + Sync + 'static,
    ) -> Self {
        self.sized_chart(Arc::new(move || height), Arc::new(chart))
    }

    /// Adds a chart whose height depends on its content.
    pub fn sized_chart(mut self, height: Live<f64>, chart: Live<Option<Chart>>) -> Self {
        let latest = Memo::new_with_compare(move |_| chart(), |_, _| true);
        let chart: Live<Option<Chart>> = Arc::new(move || latest.get());
        self.body.push(canvas(self.title, height.clone(), chart.clone(), self.probe.take()));
        self.body.push(legend(Arc::new(move || {
            latest.read().as_ref().map(|chart| chart.legend.clone()).unwrap_or_default()
        })));
        Self { chart: Some((height, chart)), ..self }
    }

    /// Adds a table. Under a chart it is that chart's equivalent, and stays folded.
    pub fn table(self, content: impl Fn() -> Table + Send + Sync + 'static) -> Self {
        let folded = self.chart.is_some();
        self.erased_table(Arc::new(content), folded)
    }

    /// Adds a table that is shown even under a chart.
    pub fn open_table(self, content: impl Fn() -> Table + Send + Sync + 'static) -> Self {
        self.erased_table(Arc::new(content), false)
    }

    fn erased_table(mut self, content: Live<Table>, folded: bool) -> Self {
        self.table = Some(content.clone());
        let title = self.title;
        let view = move || {
            let content = content.clone();
            table(title, move || content())
        };
        let view = if folded { fold("Table", false, String::new, view) } else { view() };
        self.with(view)
    }

    pub fn view(self) -> AnyView {
        let Self { title, body, chart, table, .. } = self;
        let request = expect_context::<RwSignal<Option<Export>>>();
        let export = table.map(|table| {
            let open = move |_| {
                let chart = chart.as_ref().and_then(|(height, chart)| Some((chart()?, height())));
                request.set(Some(Export::Results { title, sheet: table().sheet, chart }));
            };
            view! { <button type="button" class="quiet" aria-label=format!("Export: {title}") on:click=open>"Export"</button> }
        });
        view! {
            <section class="card" aria-label=title>
                <div class="title"><h2>{title}</h2>{export}</div>
                {body}
            </section>
        }
        .into_any()
    }
}
