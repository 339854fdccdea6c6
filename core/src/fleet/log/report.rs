//! A log's figures for scripts. The field names are the keys of the JSON report.

use alloc::{string::String, vec::Vec};

use serde::Serialize;

use super::formats::Records;
use super::{Backtest, Downtime, Log, Rival, Summary};
use crate::choice::Choice;
use crate::units::Time;

/// What a log shows. A value that it cannot give is `None`.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Report {
    format: &'static str,
    understood: String,
    warnings: Vec<String>,
    outages: Option<u32>,
    open_outages: Option<u32>,
    interruptions: Option<u32>,
    down_hours: Option<f64>,
    mtbf_hours: Option<f64>,
    mtbf_interval_hours: [Option<f64>; 2],
    mean_repair_hours: Option<f64>,
    censored_mean_repair_hours: Option<f64>,
    median_repair_hours: Option<f64>,
    median_restart_hours: Option<f64>,
    peak_down: Option<u32>,
    p99_down: Option<u32>,
    p99_independent: Option<u32>,
    p99_with_drift: Option<u32>,
    drift: Option<f64>,
    mtbf_range_hours: Option<[f64; 2]>,
    trend: Option<&'static str>,
    backtest: Option<BacktestReport>,
    repeat_offenders: Option<Vec<String>>,
    mtbf_without_offenders_hours: Option<f64>,
    link: String,
}

/// The advice from the first half of a log, with drift, and what came of it in the second.
#[derive(Clone, Debug, PartialEq, Serialize)]
struct BacktestReport {
    spares: u32,
    hindsight_spares: u32,
    cett_lost: f64,
    p99_fitted: u32,
    p99_first_half: u32,
    p99_second_half: u32,
}

impl BacktestReport {
    fn new(backtest: &Backtest) -> Self {
        let advice = backtest.advice().drifting;
        let best = backtest.hindsight();
        let first = backtest.first.spares_for(0.99);
        Self {
            spares: advice.spares,
            hindsight_spares: best.spares,
            cett_lost: best.cett - advice.cett,
            p99_fitted: first.drifting,
            p99_first_half: first.observed,
            p99_second_half: backtest.second.spares_for(0.99).observed,
        }
    }
}

fn hours(time: Time) -> Option<f64> {
    Some(time.hours()).filter(|hours| hours.is_finite())
}

impl Report {
    /// The report of `summary`, which is that of `log`, with the `link` that plans by it.
    pub fn new(log: &Log, summary: &Summary, link: String) -> Self {
        let seen = summary.observation;
        let down = summary.downtime.as_ref();
        let is_jobs = log.format.traits().records == Records::Jobs;
        let spares = down.map(|down| down.replay.spares_for(0.99));
        let offenders = summary.offenders.as_ref();
        let names = offenders.iter().flat_map(|found| &found.units).map(|unit| unit.name.clone());
        Self {
            format: log.format.spelling().word,
            understood: log.account(Some(summary.window)),
            warnings: summary.doubts(Rival::with_flag),
            outages: (!is_jobs).then_some(seen.failures),
            open_outages: down.map(|down| down.open),
            interruptions: is_jobs.then_some(seen.failures),
            down_hours: down.map(|down| down.total.hours()),
            mtbf_hours: hours(seen.mtbf()),
            mtbf_interval_hours: <[Time; 2]>::from(seen.interval(0.95)).map(hours),
            mean_repair_hours: down.and_then(Downtime::mean_repair).and_then(hours),
            censored_mean_repair_hours: down
                .and_then(Downtime::censored_mean_repair)
                .and_then(hours),
            median_repair_hours: down.and_then(|down| down.repair_quantile(0.5)).and_then(hours),
            median_restart_hours: summary.median_restart.and_then(hours),
            peak_down: down.map(|down| down.replay.peak()),
            p99_down: spares.map(|spares| spares.observed),
            p99_independent: spares.map(|spares| spares.independent),
            p99_with_drift: spares.map(|spares| spares.drifting),
            drift: down.map(|down| down.replay.drift),
            mtbf_range_hours: summary.history.mtbf_range().map(|ends| ends.map(Time::hours)),
            trend: summary.history.trend().map(|trend| trend.spelling().word),
            backtest: down.map(|down| BacktestReport::new(&down.backtest)),
            repeat_offenders: (log.units_named() > 0).then(|| names.collect()),
            mtbf_without_offenders_hours: offenders.and_then(|found| hours(found.others.mtbf())),
            link,
        }
    }
}
