//! A run's figures for scripts. The field names are the keys of the JSON report.

use alloc::{format, string::String, vec::Vec};

use serde::Serialize;

use super::{Forecast, Run, Spent, wording};
use crate::units::Time;

/// What a training log shows. A value that it cannot give is `None`.
///
/// [`measure_run`](crate::measure_run) has an example.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RunReport {
    /// How it was read, in a few sentences.
    pub understood: String,
    /// Why the figures may be wrong.
    pub warnings: Vec<String>,
    /// Its length.
    pub hours: f64,
    /// The steps that it advanced.
    pub steps: u32,
    /// The usual time of a step.
    pub step_seconds: f64,
    /// The share of its time that trained.
    pub ettr: f64,
    /// That share by the model, for the run's own inputs.
    pub model_ettr: Option<f64>,
    /// The 5th and 95th percentile of the model's share.
    pub model_ettr_band: Option<[f64; 2]>,
    /// Its stops, for any cause.
    pub interruptions: usize,
    /// Those that were planned.
    pub planned_restarts: usize,
    /// Those that lasted far longer than the others.
    pub incidents: usize,
    /// The steps between two saves.
    pub save_every_steps: Option<u32>,
    /// The time of a save.
    pub save_seconds: Option<f64>,
    /// Where its time went.
    pub breakdown: RunBreakdown,
    /// What would have paid, from the most down.
    pub changes: Vec<RunChange>,
    /// The job's GPUs.
    pub gpus: Option<u32>,
    /// The fragment of a link that plans by it.
    pub link: String,
}

/// The shares of the time of a [run](RunReport), which sum to 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RunBreakdown {
    /// Steps that were kept, at full speed.
    pub training: f64,
    /// Pauses for checkpoints.
    pub saves: f64,
    /// Steps that had to be done again.
    pub lost_work: f64,
    /// Time with no steps, after an interruption.
    pub down: f64,
    /// What steps took beyond their usual time.
    pub slow: f64,
}

/// A change, and what it would have gained on that very [run](RunReport).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RunChange {
    /// What to do.
    pub change: String,
    /// The time that it would have saved.
    pub hours: f64,
    /// The share of its time for which the run would then have trained.
    pub ettr: f64,
}

impl RunReport {
    /// The report of `run` on so many `gpus`, with the model's `forecast` and the `link` to its scenario.
    /// The `remark` on that link joins what was understood.
    pub(crate) fn new(
        run: &Run,
        gpus: Option<u32>,
        forecast: Option<&Forecast>,
        link: String,
        remark: &str,
    ) -> Self {
        let Spent { training, saves, lost_work, down, slow } = run.spent;
        let [training, saves, lost_work, down, slow] =
            [training, saves, lost_work, down, slow].map(|time| time / run.length());
        let changes = run.changes().into_iter().map(|change| RunChange {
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
            breakdown: RunBreakdown { training, saves, lost_work, down, slow },
            changes: changes.collect(),
            gpus,
            link,
        }
    }
}
