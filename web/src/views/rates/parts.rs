//! A node's and a cluster's failure rate, from a parts list.

use leptos::prelude::*;
use sparewise_core::fleet::parts::{PartScope, PartsList, Size};
use sparewise_core::input::Input;
use sparewise_core::run::FileKind;
use sparewise_core::units::RateUnit;
use sparewise_core::units::format::{significant, whole};
use sparewise_core::units::in_hours;
use sparewise_core::wording::{parts, settings};

use super::inbox::Inbox;
use super::parts_text::PartsText;
use crate::state::use_app;
use crate::widgets::{
    ApplyButton, Card, CardTable, Field, FilePicker, Headline, Hint, Problem, ResultTable,
    TextArea, Verdict,
};

const COLUMNS: &str = "Type or paste a table. Qty may be a redundant group such as 6+2. A rate is in FIT, % AFR, hours or failures per \
    1000 node-days. Optional columns: Level (tray, rack or job), Repair (for a redundant group), Hardware (no, if nothing is replaced).";

#[component]
pub(super) fn PartsView() -> impl IntoView {
    let inbox: Inbox = expect_context();
    let PartsText { text, file_error } = inbox.parts;
    let list = Memo::new(move |_| PartsList::read(&text.read()).map_err(|error| error.to_string()));
    let app = use_app();
    let size = Signal::derive(move || {
        let scenario = &app.document.read().scenario;
        Size {
            trays: scenario.rates().cluster_nodes,
            trays_per_rack: scenario.cluster().hardware.trays,
        }
    });
    let verdict = move || match &*list.read() {
        Ok(list) => summary(list, size.get()),
        Err(_) => Verdict::new("The parts list cannot be read", ""),
    };
    let skipped = move || {
        list.get().map(|list| list.skipped.lines().map(|line| line + ". ").collect::<String>())
    };
    view! {
        <Headline verdict />
        <Card title="Parts list">
            <TextArea label="Parts, one to a row" rows=11 text on_input=move |typed| text.set(typed) />
            <Problem text=move || list.get().err().unwrap_or_default() />
            <Hint text=COLUMNS />
            <div class="row">
                <FilePicker label="Open a file" on_pick=move |files| inbox.open(files, FileKind::Parts) />
                <Problem text=file_error />
            </div>
            <Hint text=move || skipped().unwrap_or_default() />
        </Card>
        <Show when=move || list.read().is_ok()><DominantPartsCard list size /></Show>
    }
}

#[component]
fn DominantPartsCard(list: Memo<Result<PartsList, String>>, size: Signal<Size>) -> impl IntoView {
    let app = use_app();
    let carried = move || {
        list.read().as_ref().map(|list| list.inputs(size.get().trays_per_rack)).unwrap_or_default()
    };
    let apply = move || app.apply(&untrack(carried));
    view! {
        <Card title="Which parts dominate">
            <CardTable table=move || list.read().as_ref().map(|list| ResultTable::from(parts::ranked(list, size.get()))).unwrap_or_default() />
            <div class="fields"><Field input=Input::ClusterNodes /></div>
            <div class="row">
                <ApplyButton class="primary" on_press=apply />
                <Hint text=move || settings(app.words.get(), &carried()) />
            </div>
        </Card>
    }
}

fn summary(list: &PartsList, size: Size) -> Verdict {
    let node = list.hardware_rate(PartScope::Tray).interval();
    Verdict::new(parts::headline(list), parts::leader(list, size))
        .figure(format!("{} FIT", whole(RateUnit::Fit.quote(node))), "for one node")
        .figure(significant(RateUnit::Afr.quote(node), 3) + "%", "AFR, as failures a year")
        .figure(
            in_hours(list.cluster_rate(size).interval()),
            format!("MTBF of {} nodes, {} to a rack", whole(size.trays), size.trays_per_rack),
        )
        .figure(in_hours(list.job_rate(size).interval()), "Job's mean time to interrupt")
}
