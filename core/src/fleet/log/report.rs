//! A log's figures for scripts. The field names are the keys of the JSON report.

use alloc::{format, string::String, vec::Vec};

use serde::Serialize;

use super::formats::Records;
use super::{Backtest, Downtime, Log, Rival, Summary};
use crate::choice::Choice;
use crate::units::Time;

/// What an outage log shows. A value that it cannot give is `None`.
///
/// [`read_log`](crate::read_log) has an example.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LogReport {
    /// The word for the format that it was read as.
    pub format: &'static str,
    /// How it was read, in a few sentences.
    pub understood: String,
    /// Why the figures may be wrong.
    pub warnings: Vec<String>,
    /// The outages that count, unless it is a log of jobs.
    pub outages: Option<u32>,
    /// Those that had not ended.
    pub open_outages: Option<u32>,
    /// The jobs that a failure stopped, if it is a log of jobs.
    pub interruptions: Option<u32>,
    /// The time that all units together were down.
    pub down_hours: Option<f64>,
    /// One unit's mean time between failures.
    pub mtbf_hours: Option<f64>,
    /// The 95% interval of that mean.
    pub mtbf_interval_hours: [Option<f64>; 2],
    /// The mean length of the outages that ended.
    pub mean_repair_hours: Option<f64>,
    /// That mean, with the open outages counted as far as they had come.
    pub censored_mean_repair_hours: Option<f64>,
    /// The median length of an outage.
    pub median_repair_hours: Option<f64>,
    /// The median time from a job's failure to its next start.
    pub median_restart_hours: Option<f64>,
    /// The most units that were down at once.
    pub peak_down: Option<u32>,
    /// The spares that sufficed for 99% of the time.
    pub p99_down: Option<u32>,
    /// The spares that independent failures would need for that.
    pub p99_independent: Option<u32>,
    /// The spares that failures with the fitted drift would need for that.
    pub p99_with_drift: Option<u32>,
    /// How much the rate of failures varies, as a share of its mean.
    pub drift: Option<f64>,
    /// The range of the time between failures, from period to period.
    pub mtbf_range_hours: Option<[f64; 2]>,
    /// `rising`, `falling` or `jumped`, if the rate of failures clearly did so.
    pub trend: Option<&'static str>,
    /// How the advice of the first half fared in the second.
    pub backtest: Option<BacktestReport>,
    /// The units that failed more often than chance explains.
    pub repeat_offenders: Option<Vec<String>>,
    /// The other units' mean time between failures.
    pub mtbf_without_offenders_hours: Option<f64>,
    /// The fragment of a link that plans by it.
    pub link: String,
}

/// The advice from the first half of a log, with drift, and what came of it in the second.
///
/// [`read_log`](crate::read_log) has an example.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BacktestReport {
    /// The spares that the first half advises.
    pub spares: u32,
    /// The spares that would have been best in the second half.
    pub hindsight_spares: u32,
    /// The share of all GPU time that the advice lost beside those.
    pub cett_lost: f64,
    /// The spares that the fit to the first half needs for 99% of the time.
    pub p99_fitted: u32,
    /// The spares that sufficed for 99% of the first half.
    pub p99_first_half: u32,
    /// The spares that sufficed for 99% of the second half.
    pub p99_second_half: u32,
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

impl LogReport {
    /// The report of `summary`, which is that of `log`, with the `link` that plans by it.
    pub(crate) fn new(log: &Log, summary: &Summary, link: String) -> Self {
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

impl Rival {
    /// Its sentence, and the flag that settles the matter.
    pub(crate) fn with_flag(&self) -> String {
        let is_plain = self.name.chars().all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c));
        let name = if is_plain {
            self.name.clone()
        } else {
            format!("'{}'", self.name.replace('\'', r"'\''"))
        };
        format!("{} To switch, give --column {}={name}", self.sentence, self.role.spelling().word)
    }
}
