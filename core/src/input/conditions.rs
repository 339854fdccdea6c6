//! The conditions under which the table's inputs apply.

use crate::scenario::{Period, Recovery, RepairTimes, Scenario};

/// The period is left to the search, or a bound on it is given, which the advice then obeys.
pub(super) fn has_free_period(scenario: &Scenario) -> bool {
    scenario.cluster.period == Period::Best || scenario.cluster.shortest_period.is_some()
}

pub(super) fn is_searching(scenario: &Scenario) -> bool {
    scenario.cluster.is_searching()
}

pub(super) fn is_elastic(scenario: &Scenario) -> bool {
    scenario.cluster.recovery == Recovery::Elastic
}

pub(super) fn has_one_map(scenario: &Scenario) -> bool {
    !scenario.explore.four_panels
}

pub(super) fn has_lognormal_repairs(scenario: &Scenario) -> bool {
    scenario.simulation.repair_times == RepairTimes::Lognormal
}

pub(super) fn has_bursts(scenario: &Scenario) -> bool {
    scenario.simulation.burst_chance > 0.0
}
