//! From a run to a scenario.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use super::Run;
use super::statistics::Estimate;
use crate::describe::fit_job_rate;
use crate::error::InputError;
use crate::input::{Input, Value};
use crate::pace::Pace;
use crate::plan::sizing::Sizing;
use crate::presets::SERVERS;
use crate::scenario::{Cluster, Scenario};
use crate::units::{Mtbf, Rate, Time};
use crate::wording::Words;

/// A log's downtime has every wait for nodes in it, so a new cluster gets so many spares that it adds next to none.
const UNBLOCKED: f64 = 0.999;

/// What a plan from a run starts from.
#[derive(Clone, Copy)]
pub struct Planning<'a> {
    /// The scenario that is open. Its cluster is kept if it is the user's own, and the job fits.
    pub scenario: &'a Scenario,
    /// The nodes of the run's job, if the user has given them.
    pub nodes: Option<u32>,
    /// What an outage log of the same fleet measures, if one is open.
    pub logged: &'a [(Input, Value)],
}

impl Planning<'_> {
    /// The GPUs of the job of `run`, if they are known. Nodes are those of the user's cluster, or else have 8.
    pub fn gpus(&self, run: &Run) -> Option<u32> {
        let own = Some(self.scenario.cluster()).filter(|cluster| !Words::new(cluster).is_papers());
        let gpus_per_node = own
            .map_or(SERVERS.scenario().cluster.hardware.gpus_per_tray, |cluster| {
                cluster.hardware.gpus_per_tray
            });
        self.nodes.map(|nodes| nodes.saturating_mul(gpus_per_node)).or(run.account.gpus)
    }

    /// Whether the open scenario's cluster is kept for a job of so many `gpus`.
    pub fn keeps_cluster(&self, gpus: u32) -> bool {
        let cluster = self.scenario.cluster();
        !Words::new(cluster).is_papers() && cluster.hardware.total_gpus() >= gpus.into()
    }

    /// The scenario with all that `run`, on so many `gpus`, measures.
    pub async fn scenario(&self, run: &Run, gpus: u32) -> Result<Scenario, String> {
        let in_words = |error: InputError| error.to_string();
        let mut scenario = self.scenario.clone();
        let is_new = !self.keeps_cluster(gpus);
        if is_new {
            SERVERS.apply(&mut scenario);
            let nodes = gpus.div_ceil(scenario.cluster.hardware.gpus_per_tray);
            let size = [
                (Input::Racks, nodes.into()),
                (Input::JobSize, gpus.into()),
                (Input::Unblocked, UNBLOCKED.into()),
            ];
            Input::set_all(&mut scenario, &size).map_err(in_words)?;
        }
        let logged = self.logged;
        let inputs = [logged, &run.inputs()].concat();
        // The run has these losses in it, or shows that there are none.
        let cleared = [
            Input::PlannedEvery,
            Input::IncidentEvery,
            Input::PreemptEvery,
            Input::DurableCheckpoint,
        ];
        let cleared = cleared.map(|input| (input, input.default_value()));
        Input::set_all(&mut scenario, &[&cleared[..], &inputs].concat()).map_err(in_words)?;

        // Larger jobs fail more often, in proportion.
        let scale = scenario.cluster.job_racks() * f64::from(scenario.cluster.hardware.rack_gpus())
            / f64::from(gpus);
        let mut measured: Vec<Input> = inputs.iter().map(|&(input, _)| input).collect();
        let bound = scale / run.least_time_between_failures().seconds();
        match run.failure_rate() {
            Some(rate) => {
                set_interruptions(&mut scenario, rate.times(scale), !logged.is_empty())?;
                measured.push(Input::SoftMtbf);
            }
            // A run with no failure seldom says as much as was assumed. If it says more, it counts as if it had had one.
            None if job_rate(&scenario.cluster) > bound => {
                let rate = Estimate::of_count(1, run.running_time(), 0.0);
                set_interruptions(&mut scenario, rate.times(scale), !logged.is_empty())?;
            }
            None => {}
        }
        if is_new
            && let Some(sizing) =
                Sizing::new(&scenario.cluster, &scenario.project, &Pace::default()).await
        {
            sizing.apply(&mut scenario).map_err(in_words)?;
        }
        Input::mark_measured(&mut scenario, &measured);
        Ok(scenario)
    }
}

/// The mean rate in a second at which one tray or rack fails, if its MTBF is `input` of `cluster`.
fn mean_rate(cluster: &Cluster, input: Input, mtbf: Mtbf) -> f64 {
    // The inverse of a lognormal is one of the same width.
    input.range_in(cluster).map_or(1.0, |range| range.mean() / range.centre())
        / mtbf.time().seconds()
}

/// The trays of the job of `cluster`.
fn trays(cluster: &Cluster) -> f64 {
    cluster.job_racks() * f64::from(cluster.hardware.trays)
}

/// The mean rate in a second at which the hardware of that job fails.
fn hardware_rate(cluster: &Cluster) -> f64 {
    mean_rate(cluster, Input::TrayMtbf, cluster.failures.tray_mtbf) * trays(cluster)
        + mean_rate(cluster, Input::RackMtbf, cluster.failures.rack_mtbf) * cluster.job_racks()
}

/// That at which it is interrupted.
fn job_rate(cluster: &Cluster) -> f64 {
    hardware_rate(cluster)
        + (cluster.soft_rate() * trays(cluster) + cluster.failures.job_mtbf.rate())
            * Time::from_seconds(1.0)
}

/// Has the job of `scenario` interrupted at this `rate`, for all causes together.
///
/// A run does not show which failures took hardware down, so the hardware's rate stays, and soft faults are what is
/// left. Only a rate that is not known, and too high for the run, is lowered to its usual share.
fn set_interruptions(
    scenario: &mut Scenario,
    rate: Estimate,
    is_known: bool,
) -> Result<(), String> {
    let counted = [
        (Input::JobMtbf, Value::Never),
        (Input::Correlation, 0.0.into()),
        (Input::SoftMtbf, Value::Unset),
    ];
    Input::set_all(scenario, &counted).map_err(|error| error.to_string())?;
    let cluster = &scenario.cluster;
    let hardware = hardware_rate(cluster);
    if !is_known && hardware > rate.mean * cluster.failures.swap_share {
        let rates = rate.ends().map(|rate| Rate::every(Time::from_seconds(rate.recip())));
        return fit_job_rate(scenario, rates)
            .map_err(|rule| format!("This run cannot be planned from: {rule}."));
    }
    let rest = rate
        .less(hardware)
        .map(|rest| rest.times(trays(cluster).recip()).as_interval(Input::SoftMtbf).1);
    Input::SoftMtbf.set(scenario, rest.unwrap_or(Value::Never)).map_err(|error| error.to_string())
}
