//! The protocol's inputs, and the times and chances that follow from them directly.

use alloc::format;

use super::GivenTimes;
use super::application::Application;
use crate::input::Input;
use crate::model::RecoveryCosts;
use crate::plan::Performance;
use crate::scenario::{Model, Scenario};
use crate::simulation::Refusal;
use crate::simulation::bursts::Bursts;
use crate::units::{Mtbf, Rate, Time};

/// A checkpoint that succeeds less often than this is taken never to succeed.
const LEAST_CHANCE: f64 = 1e-4;

/// A system that checkpoints.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameters {
    /// Compute nodes (n).
    pub nodes: u32,
    /// The master's wait from the end of one checkpoint to the start of the next.
    pub interval: Time,
    /// How long the master waits for the nodes, if there is a limit.
    pub timeout: Option<Time>,
    /// One compute node's failure rate, generic correlation included: λ(1 + αr).
    pub node_rate: Rate,
    /// The times that are the scenario's own.
    pub given: GivenTimes,
    /// The plan's best period, if this is the very system that the plan evaluates.
    pub planned_best: Option<Time>,
    /// No shorter interval is recommended.
    pub(super) shortest_interval: Time,
    crash_rate: Rate,
    pub(super) io_node_rate: Rate,
    pub(super) bursts: Bursts,
    pub(super) latency: Time,
    /// The mean time that one node takes to quiesce (q).
    pub(super) quiesce_time: Time,
    pub(super) detect_time: Time,
    relaunch_time: Time,
    pub(super) io_restart_time: Time,
    pub(super) reboot_time: Time,
    pub(super) failed_recoveries_allowed: Option<u32>,
    pub(super) seed: u32,
    nodes_per_io_node: u32,
    compute_time: Time,
    /// Gigabytes for each node.
    checkpoint_size: f64,
    application_data: f64,
    /// Gigabytes a second for each I/O node.
    link_bandwidth: f64,
    file_bandwidth: f64,
}

impl Parameters {
    /// The system of `scenario`, with what it leaves at `auto` taken from the `job` of a `strategy`.
    /// It keeps the scenario's own save and restart times, as [`GivenTimes::of`] says.
    /// `best` is the same job at its best periods.
    pub fn new(scenario: &Scenario, job: &Performance, best: Option<&Performance>) -> Self {
        let mut system = Self::derived(scenario, job);
        let given = GivenTimes::of(scenario);
        system.given = given;
        // A time that was measured has in it whatever the protocol would add.
        if given.save.is_some() {
            (system.quiesce_time, system.latency, system.timeout, system.application_data) =
                (Time::ZERO, Time::ZERO, None, 0.0);
        }
        if given.restart.is_some() {
            (system.io_node_rate, system.failed_recoveries_allowed) = (Rate::ZERO, None);
        }
        let protocol = &scenario.protocol;
        if given.is_complete()
            && protocol.nodes.is_none()
            && protocol.node_mtbf.is_none()
            && system.bursts.chance == 0.0
        {
            system.planned_best = best.map(|best| best.checkpoint_period);
        }
        system
    }

    /// The system of a job, with both times derived from the protocol.
    pub fn derived(scenario: &Scenario, job: &Performance) -> Self {
        let Scenario { cluster, protocol, simulation, .. } = scenario;
        let trays = job.job_gpus.div_ceil(job.jobs * cluster.hardware.gpus_per_tray);
        let correlated = |mtbf: Mtbf| mtbf.rate() * (1.0 + cluster.failures.correlation);
        let crash_rate = correlated(cluster.failures.job_mtbf) + cluster.job.preemption_rates()[0];
        let crashing = crash_rate * job.time_between_interruptions;
        let of_hardware = if crashing > 0.0 { (1.0 - crashing).max(0.0) } else { 1.0 };
        let planned_rate =
            Rate::every(job.time_between_interruptions * f64::from(trays)) * of_hardware;
        Self {
            nodes: protocol.nodes.unwrap_or(trays),
            interval: job.checkpoint_period,
            timeout: protocol.timeout,
            node_rate: protocol.node_mtbf.map_or(planned_rate, correlated),
            crash_rate,
            given: GivenTimes::default(),
            planned_best: None,
            shortest_interval: cluster.saving.shortest_period.unwrap_or(Time::ZERO),
            io_node_rate: correlated(protocol.io_mtbf),
            bursts: Bursts::new(simulation),
            detect_time: Input::Detect.mean_time(cluster, cluster.saving.detect_time),
            seed: simulation.seed,
            latency: protocol.latency,
            quiesce_time: protocol.quiesce_time,
            relaunch_time: protocol.relaunch_time,
            io_restart_time: protocol.io_restart_time,
            reboot_time: protocol.reboot_time,
            failed_recoveries_allowed: protocol.failed_recoveries_allowed,
            nodes_per_io_node: protocol.nodes_per_io_node,
            compute_time: protocol.compute_time,
            checkpoint_size: protocol.checkpoint_size,
            application_data: protocol.application_data,
            link_bandwidth: protocol.link_bandwidth,
            file_bandwidth: protocol.file_bandwidth,
        }
    }

    /// The same system at another interval.
    #[must_use]
    pub fn with_interval(&self, interval: Time) -> Self {
        Self { interval, ..self.clone() }
    }

    /// The same system at another size. Its I/O nodes and their bandwidth grow with it.
    #[must_use]
    pub fn with_nodes(&self, nodes: u32) -> Self {
        Self { nodes, ..self.clone() }
    }

    /// The time that a full I/O node takes to move `gigabytes` for each of its compute nodes.
    fn transfer(&self, gigabytes: f64, bandwidth: f64) -> Time {
        Time::from_seconds(
            gigabytes * f64::from(self.nodes.min(self.nodes_per_io_node)) / bandwidth,
        )
    }

    /// Moving a checkpoint from the compute nodes to the I/O nodes.
    pub fn dump_time(&self) -> Time {
        self.given.save.unwrap_or_else(|| self.transfer(self.checkpoint_size, self.link_bandwidth))
    }

    /// Relaunching the job, and moving the checkpoint back to it.
    pub(super) fn load_time(&self) -> Time {
        self.given.restart.unwrap_or_else(|| {
            self.transfer(self.checkpoint_size, self.link_bandwidth) + self.relaunch_time
        })
    }

    /// Moving a checkpoint from the file system to the I/O nodes.
    pub(super) fn read_time(&self) -> Time {
        self.given.restart.map_or_else(
            || self.transfer(self.checkpoint_size, self.file_bandwidth),
            |_| Time::ZERO,
        )
    }

    /// Moving it the other way, in the background.
    pub fn write_time(&self) -> Time {
        self.given.save.map_or_else(
            || self.transfer(self.checkpoint_size, self.file_bandwidth),
            |_| Time::ZERO,
        )
    }

    /// One burst of the application's own I/O, which a request to quiesce must wait out.
    pub fn application_io_time(&self) -> Time {
        self.transfer(self.application_data, self.link_bandwidth)
    }

    pub(super) fn application(&self) -> Application {
        Application {
            compute_time: self.compute_time,
            io_time: self.application_io_time(),
            write_time: self.transfer(self.application_data, self.file_bandwidth),
        }
    }

    /// The rate of failures among all compute nodes: λs = nλ(1 + αr), and crashes of the whole job.
    pub fn system_rate(&self) -> Rate {
        self.node_rate * f64::from(self.nodes) + self.crash_rate
    }

    pub(super) fn io_system_rate(&self) -> Rate {
        self.io_node_rate * f64::from(self.nodes.div_ceil(self.nodes_per_io_node))
    }

    /// The mean wait for the slowest of the n nodes: q·Hₙ.
    pub fn mean_coordination(&self) -> Time {
        let n = f64::from(self.nodes);
        let harmonic = match self.nodes {
            ..100 => (1..=self.nodes).map(|k| 1.0 / f64::from(k)).sum(),
            _ => libm::log(n) + 0.577_215_664_901_532_9 + 0.5 / n - 1.0 / (12.0 * n * n),
        };
        self.quiesce_time * harmonic
    }

    /// The coordination time whose chance of sufficing is e^`log_chance`: the inverse of (1 − e^(−t/q))ⁿ.
    pub(super) fn coordination_at(&self, log_chance: f64) -> Time {
        self.quiesce_time * -libm::log(-libm::expm1(log_chance / f64::from(self.nodes)))
    }

    /// The chance that a checkpoint is skipped at this `timeout`: 1 − (1 − e^(−t/q))ⁿ, where t is what
    /// the latency leaves of it. A request that meets the application's own I/O has less time still.
    pub fn skip_chance(&self, timeout: Time) -> f64 {
        if timeout <= self.latency {
            return 1.0;
        }
        let straggling = libm::exp(-((timeout - self.latency) / self.quiesce_time));
        -libm::expm1(f64::from(self.nodes) * libm::log1p(-straggling))
    }

    /// The timeout that skips this share of checkpoints.
    pub fn timeout_for(&self, skip_chance: f64) -> Time {
        self.latency + self.coordination_at(libm::log1p(-skip_chance))
    }

    /// The refined closed form, for a protocol that never skips, waits or loses an I/O node.
    pub fn closed_form(&self) -> RecoveryCosts {
        RecoveryCosts {
            model: Model::Refined,
            save_time: self.mean_coordination() + self.dump_time(),
            detect_time: self.detect_time,
            restart_time: self.load_time(),
        }
    }

    /// The share of useful work by that closed form.
    pub fn closed_form_share(&self) -> f64 {
        self.closed_form().shares(self.system_rate(), self.interval).training
    }

    /// Refuses a system that would never finish a checkpoint, at any interval.
    pub(super) fn check(&self) -> Result<(), Refusal> {
        let form = self.closed_form();
        let rate = self.system_rate();
        let cause = if let Some(timeout) = self.timeout
            && self.skip_chance(timeout) > 1.0 - LEAST_CHANCE
        {
            format!(
                "the nodes need about {} to quiesce, and the timeout is {}",
                self.latency + self.mean_coordination(),
                timeout
            )
        } else if rate.survival(form.save_time) < LEAST_CHANCE {
            format!("a save takes {}, and a node fails every {}", form.save_time, rate.interval())
        } else if rate.survival(form.restart_time) < LEAST_CHANCE {
            format!(
                "a restart takes {}, and a node fails every {}",
                form.restart_time,
                rate.interval()
            )
        } else {
            return Ok(());
        };
        Err(Refusal(format!("This system can never finish a checkpoint: {cause}.")))
    }
}
