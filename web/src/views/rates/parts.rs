//! A node's and a cluster's failure rate, from a parts list.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::export::Cell;
use sparewise_core::fleet::parts::{Part, PartScope, PartsList, Size};
use sparewise_core::input::Input;
use sparewise_core::math::ranking;
use sparewise_core::units::RateUnit;
use sparewise_core::units::format::{percent, significant, whole};

use crate::state::app;
use crate::views::shared::{count, hours, share};
use crate::widgets::{
    Answer, Card, Table, answer, field, file_picker, group, hint, primary_button, problem,
    text_area, when,
};

const SAMPLE: &str = include_str!("../../../../samples/parts.csv");
const COLUMNS: &str = "Type or paste a table. Qty may be a redundant group such as 6+2. A rate is in FIT, % AFR, hours or failures per \
    1000 node-days. Optional columns: Level (tray, rack or job), Repair (for a redundant group), Hardware (no, if nothing is replaced).";

/// The text of the parts list. It outlives the view, and is never stored or put in a link.
#[derive(Clone, Copy)]
pub struct PartsText(RwSignal<String>);

impl Default for PartsText {
    fn default() -> Self {
        Self(RwSignal::new(SAMPLE.into()))
    }
}

pub(super) fn view() -> AnyView {
    let (app, PartsText(text), file_error) =
        (app(), expect_context(), RwSignal::new(String::new()));
    let list = Memo::new(move |_| PartsList::read(&text.read()).map_err(|error| error.to_string()));
    let size = move || Size {
        trays: app.value(Input::ClusterNodes) as u32,
        trays_per_rack: app.value(Input::Trays) as u32,
    };

    let verdict = move || {
        list.read().as_ref().map_or_else(
            |_| Answer::new("The parts list cannot be read", ""),
            |list| summary(list, size()),
        )
    };
    let load = move |content: Result<String, String>| {
        file_error.set(content.map(|content| text.set(content)).err().unwrap_or_default());
    };
    let editor = Card::new("Parts list")
        .with(text_area("Parts, one to a row", 11, text))
        .with(problem(move || list.get().err().unwrap_or_default()))
        .with(hint(|| COLUMNS.into()))
        .with(group(
            "row",
            [file_picker("Open a CSV file", 0.4e6, load), problem(move || file_error.get())],
        ))
        .with(hint(move || {
            list.get()
                .map(|list| list.skipped.lines().map(|line| line + ". ").collect())
                .unwrap_or_default()
        }));

    let apply = move || {
        let Ok(list) = list.get_untracked() else { return };
        let levels = [(Input::TrayMtbf, PartScope::Tray), (Input::RackMtbf, PartScope::Rack)]
            .map(|(input, level)| (input, list.interruption_rate(level).interval()));
        let listed: Vec<_> = levels
            .iter()
            .filter(|(_, mtbf)| *mtbf < Time::NEVER)
            .map(|&(input, mtbf)| (input, input.tidy(mtbf.seconds(), 5)))
            .collect();
        app.apply(&listed);
    };
    let results = move || {
        let carried = || {
            "Sets the tray and rack MTBF, with their causes that replace no hardware. Causes at job level are not carried.".into()
        };
        Card::new("Which parts dominate")
            .table(move || {
                list.read().as_ref().map(|list| ranked(list, size())).unwrap_or_default()
            })
            .with(group("fields", [field(Input::ClusterNodes)]))
            .with(group("row", [primary_button("Use in scenario", apply), hint(carried)]))
            .view()
    };
    group("view", [answer(verdict), editor.view(), when(move || list.read().is_ok(), results)])
}

fn by_share(list: &PartsList, size: Size) -> Vec<(&Part, f64)> {
    let shares: Vec<f64> = list.parts.iter().map(|part| list.share(part, size)).collect();
    ranking(&shares).into_iter().map(|index| (&list.parts[index], shares[index])).collect()
}

fn summary(list: &PartsList, size: Size) -> Answer {
    let node = list.hardware_rate(PartScope::Tray).interval();
    let leader = by_share(list, size).first().map(|(part, share)| {
        format!("{} causes the most interruptions: {}.", part.name, percent(*share))
    });
    let headline = if node == Time::NEVER {
        "A node's hardware never fails".into()
    } else {
        format!("A node's hardware fails every {}", hours(node))
    };
    Answer::new(headline, leader.unwrap_or_default())
        .figure(format!("{} FIT", whole(RateUnit::Fit.quote(node))), "for one node")
        .figure(significant(RateUnit::Afr.quote(node), 3) + "%", "AFR, as failures a year")
        .figure(
            hours(list.cluster_rate(size).interval()),
            format!("MTBF of {} nodes, {} to a rack", whole(size.trays), size.trays_per_rack),
        )
        .figure(hours(list.job_rate(size).interval()), "Job's mean time to interrupt")
}

fn ranked(list: &PartsList, size: Size) -> Table {
    let mut table = Table::new(&[
        "Part",
        "Quantity",
        "Level",
        "FIT each",
        "FIT together",
        "MTBF together, h",
        "Share of interruptions",
    ]);
    for (part, part_share) in by_share(list, size).into_iter().take(100) {
        let quantity = if part.redundant > 0 {
            format!("{}+{}", part.needed, part.redundant)
        } else {
            whole(part.needed)
        };
        let fit = |mtbf: Time| Cell::number(RateUnit::Fit.quote(mtbf), |fit| significant(fit, 3));
        table.add([
            Cell::text(&part.name).noted(if part.is_hardware { "" } else { "no hardware" }),
            Cell::text(quantity),
            Cell::text(["Tray", "Rack", "Job"][part.level as usize]),
            fit(part.mtbf),
            fit(part.rate().interval()),
            count(part.rate().interval().hours()),
            share(part_share),
        ]);
    }
    table
}
