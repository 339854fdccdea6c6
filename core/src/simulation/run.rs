//! One history of a cluster: the event loop that joins failures, repairs, spares and the job.

use super::failures::Failures;
use super::health::Health;
use super::placement::Placement;
use super::random::Random;
use super::reclaims::{Reclaims, Stock};
use super::repairs::RepairShop;
use super::setup::{Purpose, Setup};
use super::unit::{Failure, Unit};
use super::workload::Workload;
use crate::task::Status;
use crate::units::Time;

/// About the most events in one call of [`Run::advance`].
const SLICE: u64 = 4096;

/// A simulated cluster. It starts with nothing in repair, and its memory does not grow with time.
///
/// At one instant, a repair ends first, then a burst, and last comes a failure.
pub struct Run {
    setup: Setup,
    random: Random,
    source: Failures,
    shop: RepairShop,
    health: Health,
    placement: Placement,
    reclaims: Option<Reclaims>,
    pub(super) workload: Workload,
    drift: f64,
    /// The end of the burst that is open, or never.
    burst_ends: Time,
    pub(super) now: Time,
    /// The events of the hardware, with what building it cost.
    events: u64,
    peak_down: u32,
    failures: u64,
}

impl Run {
    /// A run at the mean failure rate.
    pub fn new(setup: &Setup) -> Self {
        Self::with(setup, 1.0, setup.random(Purpose::Timeline, 0))
    }

    /// A run in which every failure rate is `drift` times its mean.
    pub(super) fn with(setup: &Setup, drift: f64, mut random: Random) -> Self {
        let zones = setup.model.cluster.hardware.zones;
        Self {
            source: Failures::new(setup.populations(), setup.weibull_shape, drift, &mut random),
            shop: RepairShop::new(setup.repairs),
            health: Health::new(setup),
            placement: Placement::new(
                zones,
                setup.layout.blocks,
                setup.teams(),
                setup.team_blocks(),
                &mut random,
            ),
            reclaims: Reclaims::new(setup),
            setup: setup.clone(),
            workload: Workload::new(setup, &mut random),
            random,
            drift,
            burst_ends: Time::NEVER,
            now: Time::ZERO,
            events: setup.events_in(Time::ZERO) as u64,
            peak_down: 0,
            failures: 0,
        }
    }

    /// What it simulates.
    pub(super) fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The failures so far, of every mode.
    pub fn failures(&self) -> u64 {
        self.failures
    }

    /// All events so far.
    pub(super) fn events(&self) -> u64 {
        self.events + self.workload.events
    }

    /// The time that the whole job would have needed, with no pause, for its work when the run was last done.
    pub fn work(&self) -> Time {
        self.workload.work()
    }

    /// The GPUs that are lent now.
    pub(super) fn lent_gpus(&self) -> f64 {
        self.reclaims
            .as_ref()
            .map_or(0.0, |reclaims| reclaims.lent_gpus(&self.setup, &self.health, &self.placement))
    }

    /// The most blocks that were down in one zone since the last call.
    pub(super) fn take_peak_down(&mut self) -> u32 {
        core::mem::replace(&mut self.peak_down, self.placement.most_down())
    }

    /// Runs a slice of events. It is done at the time `until`.
    pub fn advance(&mut self, until: Time) -> Status {
        let last = self.events() + SLICE;
        while self.events() < last {
            let repair = self.shop.next_time();
            let next = repair.min(self.source.next_time()).min(self.burst_ends).max(self.now);
            if until <= next {
                self.now = until;
                self.workload.follow_all(until, &mut self.random);
                return Status::Done;
            }
            self.now = next;
            self.events += 1;
            if repair <= next {
                self.end_repair();
            } else if self.burst_ends <= next {
                self.set_burst(Time::NEVER);
            } else if let Some(failure) = self.source.pop(&mut self.random) {
                self.fail(failure);
            }
        }
        Status::Working
    }

    fn fail(&mut self, failure: Failure) {
        if let Some(unit) = failure.unit {
            self.fail_unit(unit, failure);
        } else {
            self.source.renew(failure, self.now, &mut self.random);
            self.workload.crash(self.now, &mut self.random);
            self.count_failure();
        }
    }

    fn fail_unit(&mut self, unit: Unit, failure: Failure) {
        let repair_time = self.setup.model.failure_modes[usize::from(failure.mode)].repair_time;
        let blocks = self.health.blocks_of(unit);
        let paper = self.setup.papers_assumptions;
        let idle = self.health.is_spare_tray(unit)
            || blocks.clone().all(|block| self.placement.team_of(block).is_none());
        // In the paper, a block that is down suffers no more failures.
        let immune = self.health.is_down(unit)
            || idle && (repair_time.is_none() || !self.setup.idle_spares_fail)
            || paper && self.placement.is_down(blocks.start);
        if immune || paper || repair_time.is_none() {
            self.source.renew(failure, self.now, &mut self.random);
        }
        if immune {
            return;
        }
        // In the paper, the repair that is under way will mend the whole block.
        if let Some(mean) = repair_time
            && !(paper && self.health.has_trays_down(blocks.start))
        {
            self.shop.admit(failure, mean, self.now, &mut self.random);
        }
        let mut is_needed = false;
        for team in
            blocks.clone().filter_map(|block| self.placement.team_of(block)).filter(|_| !idle)
        {
            is_needed |= self.workload.strike(team, self.now, &mut self.random);
        }
        if repair_time.is_some() {
            self.take_down(unit, is_needed);
        }
        self.count_failure();
    }

    /// Takes `unit` out of service, and puts spares in its place. A job waits for lent ones if it `is_needed`.
    fn take_down(&mut self, unit: Unit, is_needed: bool) {
        self.health.fail(unit);
        for block in self.health.blocks_of(unit) {
            let zone = self.placement.zone_of(block);
            let is_usable = self.health.is_usable(block);
            if let Some(reclaims) = self.reclaims.as_mut().filter(|_| is_needed)
                && let Some(team) = self.placement.team_of(block)
                && let (stock, idle @ 1..) = if is_usable {
                    (Stock::Trays(block), self.health.spare_trays_up(block) + 1)
                } else {
                    (Stock::Blocks(zone), self.placement.pool(zone).len() as u32)
                }
            {
                let ready = reclaims.take(stock, idle, self.now);
                self.workload.hold(team, self.now, ready, &mut self.random);
            }
            if !is_usable && !self.placement.is_down(block) {
                if let Some(team) = self.placement.lose(block, &mut self.random) {
                    self.workload.drop_out(team, self.now, &mut self.random);
                }
                self.peak_down = self.peak_down.max(self.placement.down_beside(block));
            }
        }
    }

    fn count_failure(&mut self) {
        self.failures += 1;
        if self.setup.bursts.opens(self.burst_ends < Time::NEVER, &mut self.random) {
            self.set_burst(self.now + self.setup.bursts.window);
        }
    }

    fn end_repair(&mut self) {
        let Some(failure @ Failure { unit: Some(unit), .. }) =
            self.shop.release(self.now, &mut self.random)
        else {
            return;
        };
        let blocks = self.health.blocks_of(unit);
        if self.setup.papers_assumptions {
            self.health.restore(blocks.start);
        } else {
            self.health.repair(unit);
            self.source.renew(failure, self.now, &mut self.random);
        }
        for block in blocks {
            if self.placement.is_down(block)
                && self.health.is_usable(block)
                && let Some(team) = self.placement.regain(block, &mut self.random)
            {
                self.workload.come_back(team, self.now, &mut self.random);
            }
        }
    }

    /// Opens a burst that `ends` at this time, or closes one if that is never.
    fn set_burst(&mut self, ends: Time) {
        self.burst_ends = ends;
        let factor = if ends < Time::NEVER { self.setup.bursts.factor } else { 1.0 };
        self.source.set_multiplier(self.now, self.drift * factor);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{ClusterModel, Evaluation, FailureMode, Scope};
    use crate::pace::at_once;
    use crate::units::Rate;
    use crate::{Plan, Scenario};

    #[test]
    fn a_mode_that_is_added_to_the_list_reaches_the_formulas_and_the_simulator() {
        let scenario = Scenario::from_link("model=refined&group=0&strategies=72-0").unwrap();
        let report = &Plan::new(&scenario).strategies[0];
        let rate = Rate::every(Time::from_hours(10_000.0));
        for repair_time in [None, Some(Time::from_hours(2.0))] {
            let mut setup = Setup::new(
                ClusterModel::new(scenario.cluster.clone()),
                &scenario.simulation,
                report,
            )
            .unwrap();
            setup.model.failure_modes.push(FailureMode { scope: Scope::Tray, rate, repair_time });
            let evaluation = at_once(Evaluation::new(&setup.model, &report.into()));
            let formula = evaluation.outcome(&report.job(&scenario.cluster).unwrap());
            assert!(formula.cett() < 0.7 * report.performance.as_ref().unwrap().cett);

            let (mut run, end) = (Run::new(&setup), Time::from_hours(100_000.0));
            while run.advance(end) == Status::Working {}
            assert!((run.work() / end / formula.shares.training - 1.0).abs() < 0.01);
        }
    }
}
