//! The conditions under which the table's inputs apply.

use crate::scenario::{Cluster, Period, Recovery, RepairTimes, Scenario, Spares, Strategy};
use crate::units::Mtbf;

/// The period is left to the search, or a bound on it is given, which the advice then obeys.
pub(super) fn has_free_period(scenario: &Scenario) -> bool {
    scenario.cluster.saving.period == Period::Best
        || scenario.cluster.saving.shortest_period.is_some()
}

/// A node that is a rack of its own has no rack to fail, unless the user says so.
pub(super) fn has_racks(scenario: &Scenario) -> bool {
    scenario.cluster.hardware.trays > 1 || scenario.cluster.failures.rack_mtbf != Mtbf::Never
}

/// It filters the search, and a list is checked against it.
pub(super) fn takes_multiple(scenario: &Scenario) -> bool {
    scenario.cluster.is_searching() && has_rivals(scenario) || scenario.cluster.working_multiple > 1
}

/// There is, or the search may find, more than one strategy.
pub(super) fn has_rivals(scenario: &Scenario) -> bool {
    scenario.cluster.has_rivals()
}

/// Whether a strategy whose gains come from the formulas can be `wanted`. The search's are stood
/// for by its widest block, with one spare tray if it has room for that.
fn by_formula(cluster: &Cluster, wanted: impl Fn(&Strategy) -> bool) -> bool {
    if cluster.is_searching() {
        let widest = cluster.hardware.widest_block();
        let tray = cluster.hardware.gpus_per_tray;
        wanted(&Strategy::new(widest, 0)) || widest > tray && wanted(&Strategy::new(widest, tray))
    } else {
        cluster
            .fitting_strategies()
            .iter()
            .any(|strategy| strategy.measured.is_none() && wanted(strategy))
    }
}

pub(super) fn can_reuse_power(scenario: &Scenario) -> bool {
    by_formula(&scenario.cluster, |strategy| strategy.spare_gpus > 0)
}

pub(super) fn reuses_power(scenario: &Scenario) -> bool {
    can_reuse_power(scenario) && scenario.cluster.speed.power_reuse > 0.0
}

/// Nothing does, where every block and the baseline fill the scale-up domain.
pub(super) fn has_model_gain(scenario: &Scenario) -> bool {
    let cluster = &scenario.cluster;
    let fills = |gpus: u32| cluster.hardware.domain.is_some_and(|domain| gpus >= domain);
    by_formula(cluster, |strategy| {
        !fills(strategy.block_gpus - strategy.spare_gpus) || !fills(cluster.speed.baseline_gpus)
    })
}

pub(super) fn is_elastic(scenario: &Scenario) -> bool {
    scenario.cluster.job.recovery == Recovery::Elastic
}

/// The four panels have no switches.
fn has_switches(scenario: &Scenario) -> bool {
    !(scenario.explore.four_panels && has_rivals(scenario))
}

fn has_measured_gains(scenario: &Scenario) -> bool {
    scenario.cluster.fitting_strategies().iter().any(|strategy| strategy.measured.is_some())
}

pub(super) fn compares_model_gains(scenario: &Scenario) -> bool {
    has_switches(scenario) && (has_model_gain(scenario) || has_measured_gains(scenario))
}

pub(super) fn compares_hardware_gains(scenario: &Scenario) -> bool {
    has_switches(scenario) && (reuses_power(scenario) || has_measured_gains(scenario))
}

pub(super) fn compares_placement(scenario: &Scenario) -> bool {
    has_switches(scenario) && scenario.cluster.job.group_gpus.is_some()
}

pub(super) fn has_lognormal_repairs(scenario: &Scenario) -> bool {
    scenario.simulation.repair_times == RepairTimes::Lognormal
}

pub(super) fn has_bursts(scenario: &Scenario) -> bool {
    scenario.simulation.burst_chance > 0.0
}

pub(super) fn has_two_tiers(scenario: &Scenario) -> bool {
    scenario.cluster.saving.durable_period.is_some()
}

pub(super) fn has_incidents(scenario: &Scenario) -> bool {
    scenario.cluster.job.incident_every.is_some()
}

pub(super) fn derives_soft_faults(scenario: &Scenario) -> bool {
    scenario.cluster.failures.soft_mtbf.is_none()
}

/// A job of a given size leaves its spares no choice.
pub(super) fn has_open_size(scenario: &Scenario) -> bool {
    scenario.cluster.job.size.is_none()
}

pub(super) fn has_payer(scenario: &Scenario) -> bool {
    scenario.project.price.is_some() || scenario.cluster.spares == Spares::Provider
}

pub(super) fn has_open_spares(scenario: &Scenario) -> bool {
    scenario.cluster.pinned_spares.is_none()
}

/// The plan's own job is sized, unless a link names another or today's spares keep it from having a size.
pub(super) fn sizes_another_job(scenario: &Scenario) -> bool {
    has_open_size(scenario) && (scenario.project.job_gpus.is_some() || !has_open_spares(scenario))
}

pub(super) fn sizes_a_job(scenario: &Scenario) -> bool {
    scenario
        .cluster
        .job
        .size
        .or(scenario.project.job_gpus)
        .and(scenario.cluster.job.count)
        .is_some()
}

pub(super) fn has_given_size(scenario: &Scenario) -> bool {
    !has_open_size(scenario)
}

/// Several jobs are all synchronous.
pub(super) fn has_one_job(scenario: &Scenario) -> bool {
    !scenario.cluster.job.is_one_of_several()
}

pub(super) fn can_run_short(scenario: &Scenario) -> bool {
    scenario.cluster.job.recovery != Recovery::Synchronous
}

pub(super) fn owns_spares(scenario: &Scenario) -> bool {
    scenario.cluster.spares == Spares::Paid
}

pub(super) fn lends(scenario: &Scenario) -> bool {
    scenario.cluster.other_work.worth > 0.0
}

pub(super) fn is_preempted(scenario: &Scenario) -> bool {
    scenario.cluster.job.preempt_every.is_some()
}

pub(super) fn is_requeued(scenario: &Scenario) -> bool {
    is_preempted(scenario) || scenario.cluster.job.planned_every.is_some()
}
