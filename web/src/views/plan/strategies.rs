//! The comparison of strategies: the paper's Table 1.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::scenario::{Cluster, Period, Strategy};
use sparewise_core::units::format;
use sparewise_core::wording::{Noun, Rounded, Words};
use sparewise_core::{Performance, Plan, StrategyReport};

use super::glossary::Glossary;
use crate::state::{App, use_app};
use crate::views::shared::{change, count, like, share, strategy_cell, strategy_row, time};
use crate::widgets::{Card, CardTable, DataTable, Hint, ResultTable, Row};
use sparewise_core::plan::Decision;

/// The columns after the strategy's name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    JobSize,
    HeldBack,
    SpareBlocks,
    SpareTrays,
    Stranded,
    Period,
    DurablePeriod,
    Ettr,
    Cett,
    HardwareGain,
    ModelGain,
    ChanceBest,
    Span,
    Goodput,
    VersusBest,
}

impl Column {
    /// The most telling come first, where a narrow screen shows them.
    const ALL: [Self; 15] = [
        Self::Goodput,
        Self::VersusBest,
        Self::Span,
        Self::ChanceBest,
        Self::HeldBack,
        Self::Period,
        Self::DurablePeriod,
        Self::Ettr,
        Self::Cett,
        Self::JobSize,
        Self::SpareBlocks,
        Self::SpareTrays,
        Self::Stranded,
        Self::HardwareGain,
        Self::ModelGain,
    ];
    /// Those that fit an embedded panel.
    const BRIEF: [Self; 4] = [Self::Goodput, Self::VersusBest, Self::HeldBack, Self::Cett];

    fn heading(self, words: Words, blocks: Option<Noun>) -> String {
        let name = match self {
            Self::HeldBack => {
                return blocks.map_or_else(
                    || format!("Spares{}", words.per_zone()),
                    |blocks| words.spares_heading(blocks),
                );
            }
            Self::JobSize => "GPUs in the job",
            Self::SpareBlocks => "Share in spare blocks",
            Self::SpareTrays => "Share in spare trays",
            Self::Stranded => "Share stranded",
            Self::Period => "Saves every",
            Self::DurablePeriod => "Durably every",
            Self::Ettr => "ETTR",
            Self::Cett => "CETT",
            Self::HardwareGain => "Hardware gain",
            Self::ModelGain => "Model gain",
            Self::ChanceBest => "Chance of being best",
            Self::Span => "Goodput's span",
            Self::Goodput => "Goodput",
            Self::VersusBest => "vs best",
        };
        name.into()
    }

    /// Whether it has nothing to say of this strategy.
    fn is_blank(self, report: &StrategyReport) -> bool {
        match self {
            // They are for the likeness to the paper's table. The breakdown has them too.
            Self::SpareBlocks | Self::SpareTrays | Self::Stranded => true,
            Self::HardwareGain => report.hardware_gain == 1.0,
            Self::ModelGain => report.model_gain == 1.0,

            _ => false,
        }
    }

    /// `unit` names the spare blocks, where the heading cannot.
    fn cell(self, decision: &Decision, index: usize, job: &Performance, unit: &str) -> Cell {
        let plan = &decision.plan;
        let spread = decision.spread(index);
        // A column has the digits that the best strategy supports.
        let report = &plan.strategies[index];
        let best = decision.spread(plan.best.unwrap_or(index));
        let is_marked =
            report.gains_measured && plan.strategies.iter().any(|other| !other.gains_measured);
        let gain = |gain: f64| {
            Cell::number(gain, |gain| format::fixed(gain, 3)).noted(if is_marked {
                "*"
            } else {
                ""
            })
        };
        match self {
            Self::JobSize => count(job.job_gpus),
            Self::HeldBack => count(job.reserved_blocks).noted(unit),
            Self::SpareBlocks => share(job.breakdown.spare_blocks),
            Self::SpareTrays => share(job.breakdown.spare_trays),
            Self::Stranded => share(job.breakdown.stranded),
            Self::Ettr => like(best.ettr, job.ettr, Rounded::share),
            Self::Period => time(job.checkpoint_period),
            Self::DurablePeriod => job.durable_period.map(time).unwrap_or_default(),
            Self::Cett => like(best.cett, job.cett, Rounded::share),
            Self::HardwareGain => gain(report.hardware_gain),
            Self::ModelGain => gain(report.model_gain),
            Self::ChanceBest => {
                Cell::number(spread.chance_best, |chance| format::whole(chance * 100.0) + "%")
            }
            Self::Span => Cell::text(Rounded::count(spread.goodput).span),
            Self::Goodput => like(best.goodput, job.goodput, Rounded::count),
            Self::VersusBest => match plan.best() {
                Some((best, _)) if std::ptr::eq(best, report) => Cell::valued(0.0, String::new()),
                best => change(job.goodput, best.map_or(0.0, |(best, _)| best.goodput())),
            },
        }
    }
}

#[component]
pub(super) fn StrategiesCard() -> impl IntoView {
    let app = use_app();
    view! {
        <Card title="Strategies" work=app.decided.work>
            <CardTable table=move || comparison(app, &Column::ALL) />
            <Hint text=move || provenance(&app.decided.cluster.read(), &app.decided.decision.read().plan) />
            <Glossary />
        </Card>
    }
}

/// The comparison with only its main columns.
#[component]
pub fn BriefTable() -> impl IntoView {
    let app = use_app();
    view! { <DataTable label="Strategies" table=move || comparison(app, &Column::BRIEF) /> }
}

fn provenance(cluster: &Cluster, plan: &Plan) -> String {
    let words = Words::new(cluster);
    let search = if cluster.is_searching() {
        words.about_trays("These are the best few of every block size and number of spare trays. ")
    } else {
        String::new()
    };
    let gains = match plan.strategies.iter().filter(|report| report.gains_measured).count() {
        0 => "Gains come from the formulas.",
        given if given == plan.strategies.len() => "Gains are as given.",
        _ => "Gains marked * are as given; the others come from the formulas.",
    };
    format!("{search}{gains} Choose a row to see its details.")
}

fn comparison(app: App, columns: &[Column]) -> ResultTable {
    let cluster = app.decided.cluster.read();
    let decision = app.decided.decision.read();
    let plan = &decision.plan;
    let words = Words::new(&cluster);
    let chosen = app.decided.focus.read().as_ref().map(|focus| focus.index);
    let blocks = words.blocks(plan.strategies.iter().map(Strategy::from));
    let says_something = |column: &&Column| match column {
        Column::Period => cluster.period == Period::Best,
        Column::DurablePeriod => cluster.durable_period == Some(Period::Best),
        Column::Span => !decision.spreads.is_empty(),
        Column::ChanceBest => decision.spreads.len() > 1,
        _ => words.is_papers() || !plan.strategies.iter().all(|report| column.is_blank(report)),
    };
    let is_uniform = plan.strategies.iter().all(|report| words.block(&report.into()) == blocks);
    let columns: Vec<Column> = columns.iter().filter(says_something).copied().collect();
    let mut table = ResultTable::new(&["Strategy"]);
    table
        .sheet
        .columns
        .extend(columns.iter().map(|column| column.heading(words, is_uniform.then_some(blocks))));
    table.sortable = true;
    for (index, report) in plan.strategies.iter().enumerate() {
        let mut name = strategy_cell(&cluster, &report.into());
        if !(report.block_gpus - report.spare_gpus).is_multiple_of(cluster.working_multiple) {
            name.note = format!("{}, no multiple of {}", name.note, cluster.working_multiple);
        }
        let Some(job) = &report.performance else {
            let reason = format!("Cannot run. {}", words.reason(report).unwrap_or_default());
            table.add_row(strategy_row(index), vec![name, Cell::text(reason)]);
            continue;
        };
        let noun = words.block(&report.into());
        let unit = if is_uniform {
            String::new()
        } else {
            format!("{}{}", noun.word(), if job.reserved_blocks == 1 { "" } else { "s" })
        };
        let is_best = plan.best == Some(index);
        let choice = (!is_best).then(|| Strategy::from(report).without_gains());
        let row = Row {
            badge: is_best.then_some("Best"),
            is_chosen: chosen == Some(index),
            on_choose: Some(Arc::new(move || app.navigate(|page| page.chosen = choice))),
            ..strategy_row(index)
        };
        table.add_row(
            row,
            [name]
                .into_iter()
                .chain(columns.iter().map(|column| column.cell(&decision, index, job, &unit)))
                .collect(),
        );
    }
    table
}
