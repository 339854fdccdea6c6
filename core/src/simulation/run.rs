//! One history of a cluster: the event loop that joins failures, repairs, spares and the job.

use super::agenda::Agenda;
use super::failures::Failures;
use super::health::Health;
use super::placement::Placement;
use super::random::Random;
use super::repairs::RepairShop;
use super::setup::{Purpose, Setup};
use super::unit::{Failure, Unit};
use super::workload::Workload;
use crate::scenario::Recovery;
use crate::task::Status;
use crate::units::Time;

/// The most events in one call of [`Run::advance`].
const SLICE: u32 = 4096;

enum Event {
    BurstEnds,
    ReplicaReady(u32),
}

/// A simulated cluster. It starts with nothing in repair, and its memory does not grow with time.
///
/// At one instant, a pause changes first, then a repair ends, then comes the agenda, and last a failure.
pub struct Run {
    setup: Setup,
    random: Random,
    agenda: Agenda<Event>,
    source: Failures,
    shop: RepairShop,
    health: Health,
    placement: Placement,
    workload: Workload,
    /// Teams that may be dropped while the job runs.
    tolerated: u32,
    drift: f64,
    in_burst: bool,
    pub(super) now: Time,
    /// The time up to which the job has been followed. Events that do not concern it leave it behind.
    followed: Time,
    pub(super) events: u64,
    pub(super) interruptions: u32,
    pub(super) blocked_time: Time,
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
        let cluster = &setup.model.cluster;
        let layout = &setup.layout;
        let (team_blocks, tolerated) = match setup.recovery {
            Recovery::Synchronous => (1, 0),
            Recovery::Elastic => {
                (layout.group_blocks, cluster.job.tolerated(setup.groups * cluster.hardware.zones))
            }
        };
        let teams = setup.groups * layout.group_blocks / team_blocks;
        Self {
            agenda: Agenda::new(),
            source: Failures::new(setup.populations(), setup.weibull_shape, drift, &mut random),
            shop: RepairShop::new(setup.repairs),
            health: Health::new(setup),
            placement: Placement::new(
                cluster.hardware.zones,
                layout.blocks,
                teams,
                team_blocks,
                &mut random,
            ),
            setup: setup.clone(),
            workload: Workload::new(setup, &mut random),
            random,
            tolerated,
            drift,
            in_burst: false,
            now: Time::ZERO,
            followed: Time::ZERO,
            events: setup.events_in(Time::ZERO) as u64,
            interruptions: 0,
            blocked_time: Time::ZERO,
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

    /// The time that the whole job would have needed, with no pause, for its work so far.
    pub fn work(&self) -> Time {
        self.workload.work()
    }

    /// The most blocks that were down in one zone since the last call.
    pub(super) fn take_peak_down(&mut self) -> u32 {
        core::mem::replace(&mut self.peak_down, self.placement.most_down())
    }

    /// Runs a slice of events. It is done at the time `until`, or when the work reaches `target`.
    pub fn advance(&mut self, until: Time, target: Option<Time>) -> Status {
        for _ in 0..SLICE {
            let repair = self.shop.next_time();
            let scheduled = self.agenda.next_time();
            let pause = match &self.workload.pauses {
                Some(pauses) if !self.is_blocked() => self.followed + pauses.time_to_change(),
                _ => Time::NEVER,
            };
            let next = repair.min(self.source.next_time()).min(scheduled).min(pause).max(self.now);
            if let Some(target) = target
                && self.reaches(target, next.min(until))
            {
                return Status::Done;
            }
            if until <= next {
                self.pass_time(until);
                return Status::Done;
            }
            self.events += 1;
            if repair <= next && next < pause {
                self.end_repair(next);
                continue;
            }
            self.pass_time(next);
            if pause <= next
                && let Some(pauses) = &mut self.workload.pauses
            {
                pauses.change(&mut self.random);
            } else if next < scheduled {
                if let Some(failure) = self.source.pop(&mut self.random) {
                    self.fail(failure);
                }
            } else if let Some(event) = self.agenda.pop() {
                self.handle(&event);
            }
        }
        self.pass_time(self.now);
        Status::Working
    }

    fn is_blocked(&self) -> bool {
        self.placement.dropped > self.tolerated
    }

    /// Runs to the moment at which the work reaches `target`, if that comes by the time `limit`.
    fn reaches(&mut self, target: Time, limit: Time) -> bool {
        self.pass_time(self.now);
        if let Some(replicas) = &self.workload.replicas {
            self.pass_time(replicas.stalled_until().max(self.now).min(limit));
        }
        let end = self.now + self.workload.time_to(target, self.now);
        let reaches = end <= limit && !self.is_blocked();
        if reaches {
            self.pass_time(end);
        }
        reaches
    }

    fn pass_time(&mut self, to: Time) {
        if self.is_blocked() {
            self.blocked_time += to - self.followed;
        } else {
            self.workload.advance(self.followed, to);
        }
        self.now = to;
        self.followed = to;
    }

    fn handle(&mut self, event: &Event) {
        match *event {
            Event::BurstEnds => self.set_burst(false),
            Event::ReplicaReady(replica) => {
                if let Some(replicas) = &mut self.workload.replicas {
                    replicas.resume(replica, self.now);
                }
            }
        }
    }

    fn fail(&mut self, failure: Failure) {
        if let Some(unit) = failure.unit {
            self.fail_unit(unit, failure);
        } else {
            self.source.renew(failure, self.now, &mut self.random);
            self.interruptions += u32::from(self.workload.interrupt(&mut self.random));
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
        if !idle {
            self.interrupt(blocks.clone());
        }
        if repair_time.is_some() {
            self.health.fail(unit);
            for block in blocks {
                if !self.placement.is_down(block) && !self.health.is_usable(block) {
                    self.lose(block);
                }
            }
        }
        self.count_failure();
    }

    fn count_failure(&mut self) {
        self.failures += 1;
        if self.setup.bursts.opens(self.in_burst, &mut self.random) {
            self.set_burst(true);
            self.agenda.schedule(self.now + self.setup.bursts.window, Event::BurstEnds);
        }
    }

    fn interrupt(&mut self, blocks: core::ops::Range<u32>) {
        let interrupted = match &mut self.workload.replicas {
            None => self.workload.interrupt(&mut self.random),
            Some(replicas) => {
                for replica in blocks.filter_map(|block| self.placement.team_of(block)) {
                    if let Some(ready) = replicas.interrupt(replica, self.now) {
                        self.agenda.schedule(ready, Event::ReplicaReady(replica));
                    }
                }
                true
            }
        };
        self.interruptions += u32::from(interrupted);
    }

    fn lose(&mut self, block: u32) {
        if let (Some(team), Some(replicas)) =
            (self.placement.lose(block, &mut self.random), &mut self.workload.replicas)
        {
            replicas.drop_out(team);
        }
        self.peak_down = self.peak_down.max(self.placement.down_beside(block));
    }

    fn end_repair(&mut self, time: Time) {
        // It only concerns the job while that lacks blocks.
        if self.placement.dropped > 0 {
            self.pass_time(time);
        }
        self.now = time;
        let Some(failure @ Failure { unit: Some(unit), .. }) =
            self.shop.release(time, &mut self.random)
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
                && let Some(replicas) = &mut self.workload.replicas
            {
                self.agenda.schedule(replicas.recover(team, self.now), Event::ReplicaReady(team));
            }
        }
    }

    fn set_burst(&mut self, open: bool) {
        self.in_burst = open;
        self.source.set_multiplier(
            self.now,
            self.drift * if open { self.setup.bursts.factor } else { 1.0 },
        );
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
            while run.advance(end, None) == Status::Working {}
            assert!((run.work() / end / formula.shares.training - 1.0).abs() < 0.01);
        }
    }
}
