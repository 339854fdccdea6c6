//! A study's results for scripts. The field names are the keys of the JSON report.

use alloc::{string::String, vec::Vec};

use serde::Serialize;

use super::Study;
use crate::plan::StrategyReport;

/// Every strategy's simulated CETT, beside the formula's.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Report {
    events: u64,
    shortened: bool,
    strategies: Vec<Row>,
}

/// A strategy that cannot run has zeros, and the reason.
#[derive(Clone, Debug, PartialEq, Serialize)]
struct Row {
    block_gpus: u32,
    cannot_run: Option<String>,
    cett: f64,
    formula_cett: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    formula_lent_gpus: Option<f64>,
    half_width: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    lent_gpus: Option<f64>,
    replications: u32,
    reserved_blocks: u32,
    spare_gpus: u32,
}

impl Report {
    /// The report of a finished `study`, which was prepared from `reports`.
    pub fn new(study: &Study, reports: &[StrategyReport]) -> Self {
        let row = |(index, report): (usize, &StrategyReport)| {
            let comparison = study.comparisons.iter().find(|comparison| comparison.index == index);
            let lending = report.performance.as_ref().and_then(|job| job.lending);
            Row {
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
