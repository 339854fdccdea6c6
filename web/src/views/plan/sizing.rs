//! How many racks to buy for a job of a given size.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Section};
use sparewise_core::plan::constraints::Constraint;
use sparewise_core::plan::sizing::{Sizing, size};
use sparewise_core::scenario::{Cluster, Project, Strategy};
use sparewise_core::units::format::{self, counted};
use sparewise_core::wording::{Noun, Words};

use crate::state::{App, Background, use_app};
use crate::views::shared::{count, described, fine_share, strategy_cell, strategy_row};
use crate::widgets::{
    ApplyButton, Card, CardTable, Fields, Fold, Hint, Progress, ResultTable, Row,
};

/// A job that is rounded up by more than this share is offered the change that avoids it.
const NOTABLE_ROUNDING: f64 = 0.03;

type Sizings = Vec<(Strategy, Option<Sizing>)>;

#[component]
pub(super) fn SizingSection() -> impl IntoView {
    let app = use_app();
    let asked = move || app.project().job_gpus.is_some();
    view! {
        <div class="extra">
            <Fold title="Size the cluster for a job" summary=move || format!("How many {}s should we buy?", app.words.get().rack().word()) open=asked()>
                <div class="stack">
                    <Fields section=Section::Sizing />
                    <Show when=asked><SizingCard /></Show>
                </div>
            </Fold>
        </div>
    }
}

#[component]
fn SizingCard() -> impl IntoView {
    let app = use_app();
    let request = move || {
        let strategies: Vec<Strategy> =
            app.decided.decision.read().plan.strategies.iter().map(Strategy::from).collect();
        Some((app.decided.cluster.get(), app.project(), strategies))
    };
    let size_each = async |(cluster, project, strategies): &(Cluster, Project, Vec<Strategy>),
                           _: &_| {
        let mut sizings = Sizings::new();
        for strategy in strategies {
            sizings.push((*strategy, size(cluster, project, strategy).await));
        }
        sizings
    };
    let work = Background::prompt(request, size_each).fed_by(app.decided.work);
    let sizings: Memo<Sizings> =
        Memo::new(move |_| work.latest().map(|found| found.value.clone()).unwrap_or_default());
    let offer = move |constraint: Constraint| {
        let lift = move || app.apply(&constraint.changes(&app.cluster.get_untracked()));
        view! { <ApplyButton label=constraint.action() on_press=lift /> }
    };
    let offers = move || {
        rounding_constraints(&app.cluster.read(), &app.project(), &sizings.read())
            .into_iter()
            .map(offer)
            .collect_view()
    };
    view! {
        <Card title=move || if app.words.get().rack() == Noun::Node { "Nodes to buy" } else { "Racks to buy" }.to_owned() work=work.control>
            <Progress label="Sizing" work=work.control />
            <Hint text=move || verdict(&app.cluster.read(), &app.project(), &sizings.read()) />
            <div class="row">{offers}</div>
            <CardTable table=move || table(app, &sizings.read()) />
        </Card>
    }
}

/// The place of the sizing with the most goodput for each GPU. The first wins a tie.
fn best(sizings: &Sizings) -> Option<usize> {
    let values = sizings.iter().enumerate().filter_map(|(index, (_, sizing))| {
        Some((index, sizing.as_ref()?.best_value.goodput_per_gpu))
    });
    let (index, value) = values.min_by(|(_, a), (_, b)| b.total_cmp(a))?;
    (value > 0.0).then_some(index)
}

fn verdict(cluster: &Cluster, project: &Project, sizings: &Sizings) -> String {
    let Some((strategy, Some(sizing))) = best(sizings).map(|index| sizings[index]) else {
        return String::new();
    };
    let words = Words::new(cluster);
    let target = Input::Unblocked.show(project.target_unblocked);
    let racks = |count: u32| counted(count, words.rack().word());
    let fewest = sizing.meets_target.map_or_else(
        || format!("no number of {}s", words.rack().word()),
        |fewest| racks(fewest.racks),
    );
    let rounded = project.job_gpus.filter(|&asked| sizing.job_gpus > asked.into()).map(|asked| {
        let unit = match cluster.job.group_gpus {
            Some(group) => format!("groups of {} GPUs", format::whole(group.get())),
            None => format!("{}s", words.block(&strategy).word()),
        };
        let zones = if cluster.hardware.zones > 1 {
            format!(", as many in each of {} zones", cluster.hardware.zones)
        } else {
            String::new()
        };
        format!(
            "The job is rounded up from {} to {} GPUs, to make whole {unit}{zones}. ",
            format::whole(asked),
            format::whole(sizing.job_gpus)
        )
    });
    format!(
        "{}Buy {}{}, {} GPUs in all, and use {}. Staying unblocked {target} of the time takes {fewest}.{}",
        rounded.unwrap_or_default(),
        racks(sizing.best_value.racks),
        words.per_zone(),
        format::whole(sizing.best_value.gpus),
        described(cluster, &strategy),
        if cluster.has_ranges() {
            " This uses the central values of the ranges: enter that size, and the plan above weighs all of them."
        } else {
            ""
        },
    )
}

/// The constraints that could be lifted, if they round the job up by much.
fn rounding_constraints(
    cluster: &Cluster,
    project: &Project,
    sizings: &Sizings,
) -> Vec<Constraint> {
    let rounded = best(sizings)
        .and_then(|index| Some(sizings[index].1?.job_gpus / f64::from(project.job_gpus?)));
    let is_notable = rounded.is_some_and(|ratio| ratio > 1.0 + NOTABLE_ROUNDING);
    Constraint::of(cluster)
        .filter(|&constraint| is_notable && constraint != Constraint::PinnedSpares)
        .collect()
}

fn table(app: App, sizings: &Sizings) -> ResultTable {
    let words = app.words.get();
    let best = best(sizings);
    let racks = format!("{}s", words.rack().word());
    let mut table = ResultTable::new(&[
        "Strategy",
        &format!("Best value: {racks}{}", words.per_zone()),
        "Goodput per GPU bought",
        "Time unblocked",
        &format!("Fewest {racks} for the target"),
        "Goodput per GPU with those",
        "Time unblocked with those",
        "GPUs in the job",
    ]);
    for (index, &(strategy, sizing)) in sizings.iter().enumerate() {
        let name = strategy_cell(&app.cluster.read(), &strategy);
        let Some(sizing) = sizing else {
            let remark = Cell::text("No cluster within the limits can run this job.");
            table.add_row(strategy_row(index), vec![name, remark]);
            continue;
        };
        let mut cells = vec![name];
        for purchase in [sizing.best_value].into_iter().chain(sizing.meets_target) {
            cells.extend([
                count(purchase.racks),
                Cell::number(purchase.goodput_per_gpu, |value| format::fixed(value, 3)),
                fine_share(purchase.unblocked),
            ]);
        }
        cells.push(
            sizing.meets_target.map_or_else(
                || Cell::text("The target cannot be met."),
                |_| count(sizing.job_gpus),
            ),
        );
        let apply = move || app.apply(&[(Input::Racks, sizing.best_value.racks.into())]);
        let row = Row {
            badge: (best == Some(index)).then_some("Best"),
            apply: Some(("Use in scenario", Arc::new(apply))),
            ..strategy_row(index)
        };
        table.add_row(row, cells);
    }
    table
}
