//! A study's results for scripts. The field names are the keys of the JSON report.

use alloc::{string::String, vec::Vec};

use serde::Serialize;

use super::Study;
use crate::plan::StrategyReport;

/// Every strategy's simulated CETT, beside the formula's. [`simulate`](crate::simulate) has an example.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Simulation {
    /// The events that were drawn.
    pub events: u64,
    /// Whether the budget of events ran out before the precision was reached.
    pub shortened: bool,
    /// The strategies of the plan, in its order.
    pub strategies: Vec<SimulatedStrategy>,
}

/// One strategy of a [`Simulation`]. One that cannot run has zeros, and the reason.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SimulatedStrategy {
    /// GPUs in a block, spares included.
    pub block_gpus: u32,
    /// Why it cannot run, if it cannot.
    pub cannot_run: Option<String>,
    /// The simulated share of all GPU time that trains.
    pub cett: f64,
    /// That share by the formula.
    pub formula_cett: f64,
    /// The mean GPUs that are lent by the formula, if any are.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub formula_lent_gpus: Option<f64>,
    /// Half the width of the 95% interval of the simulated share.
    pub half_width: f64,
    /// The mean GPUs that were lent in the simulation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lent_gpus: Option<f64>,
    /// The independent runs that were simulated.
    pub replications: u32,
    /// The blocks of a zone that stay out of the job.
    pub reserved_blocks: u32,
    /// GPUs in a block's idle spare trays.
    pub spare_gpus: u32,
}

impl Simulation {
    /// The report of a finished `study`, which was prepared from `reports`.
    pub(crate) fn new(study: &Study, reports: &[StrategyReport]) -> Self {
        let row = |(index, report): (usize, &StrategyReport)| {
            let comparison = study.comparisons.iter().find(|comparison| comparison.index == index);
            let lending = report.performance.as_ref().and_then(|job| job.lending);
            SimulatedStrategy {
                formula_lent_gpus: lending.map(|lending| lending.lent_gpus),
                lent_gpus: lending.and(comparison).map(|comparison| comparison.lent.mean()),
                block_gpus: report.block_gpus,
                spare_gpus: report.spare_gpus,
                reserved_blocks: report.performance.as_ref().map_or(0, |job| job.reserved_blocks),
                cett: comparison.map_or(0.0, |comparison| comparison.simulated.mean()),
                half_width: comparison.map_or(0.0, |comparison| comparison.simulated.half_width()),
                replications: comparison.map_or(0, |comparison| comparison.simulated.count()),
                formula_cett: comparison.map_or(0.0, |comparison| comparison.formula),
                cannot_run: report.cannot_run.clone(),
            }
        };
        Self {
            events: study.events as u64,
            shortened: study.is_shortened(),
            strategies: reports.iter().enumerate().map(row).collect(),
        }
    }
}
