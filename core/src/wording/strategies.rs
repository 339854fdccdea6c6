//! The table of strategies, which is the paper's Table 1.

use alloc::string::{String, ToString};
use alloc::{format, vec};

use super::{Noun, Rounded, Words, about};
use crate::export::{Cell, Sheet};
use crate::math::Band;
use crate::plan::{Decision, Performance, StrategyReport};
use crate::scenario::{Cluster, Period, Strategy};
use crate::units::format::{fixed, percent, signed, whole};

/// A column after the strategy's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is explained by its heading")]
pub enum Column {
    Goodput,
    VersusBest,
    BadCase,
    NetGain,
    Jobs,
    HeldBack,
    Period,
    DurablePeriod,
    Ettr,
    Cett,
    JobSize,
    SpareBlocks,
    SpareTrays,
    Stranded,
    HardwareGain,
    ModelGain,
}

impl Column {
    /// Every column. The most telling come first, where a narrow screen shows them.
    pub const ALL: [Self; 16] = [
        Self::Goodput,
        Self::VersusBest,
        Self::BadCase,
        Self::NetGain,
        Self::Jobs,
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

    /// Whether it tells the reader of `decision` anything that they did not put into `cluster`.
    pub fn is_telling(self, cluster: &Cluster, decision: &Decision) -> bool {
        let is_papers = Words::new(cluster).is_papers();
        let mut reports = decision.strategies.iter();
        match self {
            Self::Period => cluster.saving.period == Period::Best,
            Self::DurablePeriod => cluster.saving.durable_period == Some(Period::Best),
            Self::BadCase => cluster.has_ranges(),
            Self::NetGain => cluster.other_work.worth > 0.0,
            Self::Jobs => cluster.job.count.is_none(),
            // They are for the likeness to the paper's table. The breakdown has them too.
            Self::SpareBlocks | Self::SpareTrays | Self::Stranded => is_papers,
            Self::HardwareGain => is_papers || reports.any(|report| report.hardware_gain != 1.0),
            Self::ModelGain => is_papers || reports.any(|report| report.model_gain != 1.0),
            _ => is_papers || reports.len() > 0,
        }
    }

    /// `blocks` is what every strategy's blocks are called, if that is the same.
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
            Self::BadCase => "In a bad case",
            Self::NetGain => "From lending",
            Self::Jobs => "Jobs",
            Self::Goodput => "Goodput",
            Self::VersusBest => "vs best",
        };
        name.into()
    }

    /// The cell of the strategy at `index`, which runs this `job`.
    fn cell(self, decision: &Decision, index: usize, job: &Performance) -> Cell {
        let report = &decision.strategies[index];
        let spread = &decision.spreads[index];
        // A column has the digits that the best strategy supports.
        let best = decision.best_spread().unwrap_or(spread);
        let like =
            |band: Band, value: f64, show| Cell::valued(value, Rounded::like(band, value, show));
        let is_marked =
            report.gains_measured && decision.strategies.iter().any(|other| !other.gains_measured);
        let mark = if is_marked { "*" } else { "" };
        let gain = |gain: f64| Cell::valued(gain, fixed(gain, 3)).noted(mark);
        match self {
            Self::Goodput => like(best.goodput, job.goodput, Rounded::count),
            Self::VersusBest if decision.best.is_none() => Cell::text("–"),
            Self::VersusBest if decision.best == Some(index) => Cell::valued(0.0, String::new()),
            Self::VersusBest => Cell::number(job.goodput / best.goodput.mean - 1.0, |change| {
                signed(change, percent)
            }),
            Self::BadCase => like(best.goodput, spread.goodput.low, Rounded::count),
            Self::NetGain => Cell::number(job.net_gain(), |gain| signed(gain, about)),
            Self::Jobs => Cell::number(job.jobs, whole),
            Self::HeldBack => Cell::number(job.reserved_blocks, whole),
            Self::Period => Cell::text(job.checkpoint_period.to_string()),
            Self::DurablePeriod => {
                job.durable_period.map(|period| Cell::text(period.to_string())).unwrap_or_default()
            }
            Self::Ettr => like(best.ettr, job.ettr, Rounded::share),
            Self::Cett => like(best.cett, job.cett, Rounded::share),
            Self::JobSize => Cell::number(job.job_gpus, whole),
            Self::SpareBlocks => Cell::number(job.breakdown.spare_blocks, percent),
            Self::SpareTrays => Cell::number(job.breakdown.spare_trays, percent),
            Self::Stranded => Cell::number(job.breakdown.stranded, percent),
            Self::HardwareGain => gain(report.hardware_gain),
            Self::ModelGain => gain(report.model_gain),
        }
    }
}

/// The strategies of `decision`, which is that of `cluster`, in its order. One that cannot run has the reason in place of figures.
pub fn strategy_table(cluster: &Cluster, decision: &Decision, columns: &[Column]) -> Sheet {
    let words = Words::new(cluster);
    let reports = &decision.strategies;
    let blocks = words.blocks(reports.iter().map(Strategy::from));
    let is_uniform = reports.iter().all(|report| words.block(&report.into()) == blocks);
    let row = |(index, report): (usize, &StrategyReport)| {
        let strategy = Strategy::from(report);
        let mut meaning = words.meaning(&strategy);
        if !(report.block_gpus - report.spare_gpus).is_multiple_of(cluster.working_multiple) {
            meaning = format!("{meaning}, no multiple of {}", cluster.working_multiple);
        }
        let mut cells = vec![Cell::text(words.name(&strategy)).noted(meaning)];
        cells
            .extend(words.reason(report).map(|reason| Cell::text(format!("Cannot run. {reason}"))));
        if let Some(job) = &report.performance {
            let plural = if job.reserved_blocks == 1 { "" } else { "s" };
            let unit = format!("{}{plural}", words.block(&strategy).word());
            cells.extend(columns.iter().map(|&column| match column.cell(decision, index, job) {
                cell if column == Column::HeldBack && !is_uniform => cell.noted(&unit),
                cell => cell,
            }));
        }
        cells
    };
    let headings = columns.iter().map(|column| column.heading(words, is_uniform.then_some(blocks)));
    Sheet {
        columns: ["Strategy".into()].into_iter().chain(headings).collect(),
        rows: reports.iter().enumerate().map(row).collect(),
    }
}
