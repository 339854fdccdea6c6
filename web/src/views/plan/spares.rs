//! For the chosen strategy: CETT against spare blocks.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::math::Band;
use sparewise_core::plan::curve::SpareCurve;
use sparewise_core::wording::{Noun, Words};

use super::details::Details;
use super::spares_chart::spares_chart;
use crate::state::use_app;
use crate::views::shared::{count, fine_share};
use crate::widgets::{Card, CardChart, CardTable, ResultTable};

#[component]
pub(super) fn SparesCard(details: Details) -> impl IntoView {
    let decided = use_app().decided;
    let words = move || Words::new(&decided.cluster.read());
    let noun = move || {
        decided.focus.read().as_ref().map_or(Noun::Block, |focus| words().block(&focus.strategy))
    };
    let chart = move || {
        let found = details.latest()?;
        spares_chart(&found.request.cluster, found.request.focus.as_ref()?, &found.value.curve)
    };
    let table = move || {
        let heading = words().spares_heading(noun());
        details
            .latest()
            .map(|found| table(&heading, &found.value.curve, found.request.cluster.has_ranges()))
            .unwrap_or_default()
    };
    view! {
        <Card title=move || format!("How many spare {}s?", noun().word()) work=details.control>
            <CardChart height=210.0 chart />
            <CardTable folded=true table />
        </Card>
    }
}

fn table(spares_heading: &str, curve: &SpareCurve, has_ranges: bool) -> ResultTable {
    let has_groups = !curve.allowed.is_empty();
    let mut columns =
        vec![spares_heading, if has_groups { "CETT with no placement" } else { "CETT" }];
    columns.extend(["5th percentile", "95th percentile"].into_iter().filter(|_| has_ranges));
    columns.extend(has_groups.then_some("CETT with whole groups"));
    let mut table = ResultTable::new(&columns);
    for &(spares, Band { low, mean, high }) in &curve.unconstrained {
        let allowed = curve.allowed.iter().find(|&&(allowed, _)| allowed == spares);
        let mut cells = vec![count(spares), fine_share(mean)];
        cells.extend([low, high].into_iter().filter(|_| has_ranges).map(fine_share));
        cells.extend(
            has_groups
                .then(|| allowed.map_or_else(Cell::default, |(_, cett)| fine_share(cett.mean))),
        );
        table.add(cells);
    }
    table
}
