//! Where does the time go, by phase of the protocol?

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::protocol::{Curves, Parameters, Phase, Trial};

use super::palette::{LOST, appearance};
use crate::charts::{Chart, Drawing, Ink};
use crate::state::Background;
use crate::views::shared::fine_share;
use crate::widgets::{Card, CardChart, CardTable, ResultTable};

/// A smaller share is less than a pixel of its bar, and stands only in the table.
const VISIBLE: f64 = 0.001;

#[component]
pub(super) fn PhasesCard(curves: Background<Parameters, Curves>) -> impl IntoView {
    view! {
        <Card title="Where does the time go?" work=curves.control>
            <CardChart height=move || 38.0 * curves.latest().map_or(1, |curves| trials(&curves.value).count()) as f64 chart=move || curves.latest().map(|curves| chart(&curves.value)) />
            <CardTable folded=true table=move || curves.latest().map(|curves| table(&curves.value)).unwrap_or_default() />
        </Card>
    }
}

/// Each slice's colour and name, and its share, with lost work after useful work.
fn slices(point: &Trial) -> Vec<((Ink, &'static str), f64)> {
    let ledger = &point.ledger;
    let total = point.ledger.total();
    let mut slices =
        Vec::from(Phase::ALL.map(|phase| (appearance(phase), ledger.spent(phase) / total)));
    slices.insert(1, (LOST, ledger.lost / total));
    slices
}

/// The scenario's interval, and the advised one if that is another.
fn trials(curves: &Curves) -> impl Iterator<Item = (&'static str, &Trial)> {
    let advice = curves.recommendation();
    [("Now", curves.given())]
        .into_iter()
        .chain((!advice.is_given).then_some(("Advised", advice.trial)))
}

fn chart(curves: &Curves) -> Chart {
    let bar = |name: &str, point: &Trial| {
        let shares = slices(point).into_iter().map(|((ink, _), share)| (ink, share));
        (format!("{name}: {}", point.parameters.interval), shares.collect())
    };
    Chart {
        drawing: Drawing::Bars(trials(curves).map(|(name, trial)| bar(name, trial)).collect()),
        legend: slices(curves.given())
            .into_iter()
            .filter(|&(_, share)| share >= VISIBLE)
            .map(|((ink, name), _)| (ink, name.into()))
            .collect(),
    }
}

fn table(curves: &Curves) -> ResultTable {
    let mut table =
        ResultTable::new(&["Phase", "At the scenario's period", "At the recommended one"]);
    for (((_, name), given), (_, best)) in
        slices(curves.given()).into_iter().zip(slices(curves.recommendation().trial))
    {
        table.add([Cell::text(name), fine_share(given), fine_share(best)]);
    }
    table
}
