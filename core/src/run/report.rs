//! A run's figures for scripts. The field names are the keys of the JSON report.

use alloc::{format, string::String, vec::Vec};

use serde::Serialize;

use super::{Forecast, Run, Spent, wording};
use crate::units::Time;

/// What a training log shows. A value that it cannot give is `None`.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Report {
    understood: String,
    warnings: Vec<String>,
    hours: f64,
    steps: u32,
    step_seconds: f64,
    ettr: f64,
    model_ettr: Option<f64>,
    model_ettr_band: Option<[f64; 2]>,
    interruptions: usize,
    planned_restarts: usize,
    incidents: usize,
    save_every_steps: Option<u32>,
    save_seconds: Option<f64>,
    breakdown: Shares,
    changes: Vec<ChangeReport>,
    gpus: Option<u32>,
    link: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
struct Shares {
    training: f64,
    saves: f64,
    lost_work: f64,
    down: f64,
    slow: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct ChangeReport {
    change: String,
    hours: f64,
    ettr: f64,
}

impl Report {
    /// The report of `run` on so many `gpus`, with the model's `forecast` and the `link` to its scenario.
    /// The `remark` on that link joins what was understood.
    pub fn new(
        run: &Run,
        gpus: Option<u32>,
        forecast: Option<&Forecast>,
        link: String,
        remark: &str,
    ) -> Self {
        let Spent { training, saves, lost_work, down, slow } = run.spent;
        let [training, saves, lost_work, down, slow] =
            [training, saves, lost_work, down, slow].map(|time| time / run.length());
        let changes = run.changes().into_iter().map(|change| ChangeReport {
            change: wording::remedy(run, change.remedy),
            hours: change.gain.hours(),
            ettr: run.ettr_with(change),
        });
        Self {
            understood: format!("{} {remark}", run.understood()),
            warnings: run.doubts(),
            hours: run.length().hours(),
            steps: run.steps(),
            step_seconds: run.step_time.seconds(),
            ettr: run.ettr(),
            model_ettr: forecast.map(|forecast| forecast.ettr.mean),
            model_ettr_band: forecast.map(|forecast| [forecast.ettr.low, forecast.ettr.high]),
            interruptions: run.stops.len(),
            planned_restarts: run.planned().count(),
            incidents: run.incidents().count(),
            save_every_steps: run.save_period(),
            save_seconds: run.save_time().map(Time::seconds),
            breakdown: Shares { training, saves, lost_work, down, slow },
            changes: changes.collect(),
            gpus,
            link,
        }
    }
}
