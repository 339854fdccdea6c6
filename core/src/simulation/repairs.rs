//! How long repairs take, and who waits for a crew.

use alloc::collections::VecDeque;
use alloc::format;

use super::Refusal;
use super::random::Random;
use super::underway::{Repair, Underway};
use super::unit::Failure;
use crate::model::FailureMode;
use crate::scenario::{RepairTimes, SimulationSettings};
use crate::units::format::percent;
use crate::units::{Time, TimeUnit};

#[derive(Clone, Copy, Debug)]
enum Spread {
    Exponential,
    Fixed,
    /// With this standard deviation of the logarithm.
    Lognormal(f64),
}

/// Working hours: the first hours of the first days of each week.
#[derive(Clone, Copy, Debug)]
struct Calendar {
    shift: Time,
    days: f64,
}

impl Calendar {
    const DAY: Time = TimeUnit::Day.times(1.0);
    const WEEK: Time = TimeUnit::Week.times(1.0);

    fn working_share(self) -> f64 {
        self.shift * self.days / Self::WEEK
    }

    /// When `work` that starts at `start` is done.
    fn end_of(self, start: Time, work: Time) -> Time {
        if self.working_share() == 1.0 {
            return start + work;
        }
        let split = |time: Time, unit: Time| {
            (libm::floor(time / unit), time - unit * libm::floor(time / unit))
        };
        let (weeks, in_week) = split(start, Self::WEEK);
        let (days, in_day) = split(in_week, Self::DAY);
        let worked = (self.shift * days + in_day.min(self.shift)).min(self.shift * self.days);
        let (more_weeks, rest) = split(worked + work, self.shift * self.days);
        let (days, hours) = split(rest, self.shift);
        (Self::WEEK * (weeks + more_weeks) + Self::DAY * days + hours).max(start)
    }
}

/// The rules of repair. The mean of automatic and ticketed work together is a mode's repair time;
/// queues and closed hours come on top.
#[derive(Clone, Copy, Debug)]
pub(super) struct RepairPolicy {
    automatic_share: f64,
    automatic_time: Time,
    spread: Spread,
    crews: Option<u32>,
    calendar: Calendar,
    /// Whether a ticket is as likely to be done in any instant of its work.
    is_memoryless: bool,
}

impl RepairPolicy {
    pub(super) fn new(
        settings: &SimulationSettings,
        modes: &[FailureMode],
    ) -> Result<Self, Refusal> {
        let SimulationSettings { automatic_share, automatic_time, .. } = *settings;
        let mut means = modes.iter().filter_map(|mode| mode.repair_time);
        if let Some(mean) = means.find(|&mean| mean <= automatic_time * automatic_share) {
            let share = percent(automatic_share);
            return Err(Refusal(format!(
                "With {share} of repairs taking {automatic_time}, the mean time to repair cannot be as short as {mean}."
            )));
        }
        let spread = match settings.repair_times {
            RepairTimes::Exponential => Spread::Exponential,
            RepairTimes::Fixed => Spread::Fixed,
            RepairTimes::Lognormal => {
                let variation = settings.repair_spread;
                Spread::Lognormal(libm::sqrt(libm::log1p(variation * variation)))
            }
        };
        let calendar = Calendar {
            shift: Time::from_hours(settings.work_hours.into()),
            days: settings.work_days.into(),
        };
        let is_memoryless =
            matches!(spread, Spread::Exponential) && calendar.working_share() == 1.0;
        Ok(Self {
            automatic_share,
            automatic_time,
            spread,
            crews: settings.crews,
            calendar,
            is_memoryless,
        })
    }

    /// The mean work on a ticket, where all repairs together take `mean`.
    fn ticket_time(&self, mean: Time) -> Time {
        (mean - self.automatic_time * self.automatic_share) / (1.0 - self.automatic_share)
    }

    /// About how long the set of units in repairs of this `mean` remembers its past.
    pub(super) fn memory(&self, mean: Time) -> Time {
        let tail =
            if let Spread::Lognormal(sigma) = self.spread { libm::exp(sigma * sigma) } else { 1.0 };
        let automatic = if self.automatic_share > 0.0 { self.automatic_time } else { Time::ZERO };
        let closed = Calendar::WEEK * (1.0 - self.calendar.working_share());
        (self.ticket_time(mean) / self.calendar.working_share()).max(automatic) * tail + closed
    }
}

/// The crews, and the tickets that wait for one in order of arrival.
pub(super) struct RepairShop {
    policy: RepairPolicy,
    busy_crews: u32,
    /// Each with the mean time of its repair.
    waiting: VecDeque<(Failure, Time)>,
    underway: Underway,
}

impl RepairShop {
    pub(super) fn new(policy: RepairPolicy) -> Self {
        Self { policy, busy_crews: 0, waiting: VecDeque::new(), underway: Underway::new() }
    }

    /// When the next repair ends.
    pub(super) fn next_time(&self) -> Time {
        self.underway.next_time()
    }

    /// Takes in a failed unit.
    pub(super) fn admit(&mut self, failure: Failure, mean: Time, now: Time, random: &mut Random) {
        if random.happens(self.policy.automatic_share) {
            let end = now + self.draw(self.policy.automatic_time, random);
            self.underway.add(Repair { failure, has_crew: false }, end);
        } else if Some(self.busy_crews) == self.policy.crews {
            self.waiting.push_back((failure, mean));
        } else {
            self.start_ticket(failure, mean, now, random);
        }
    }

    /// Ends the repair that is due `now`, and returns what it has mended. Its crew takes up the next ticket.
    pub(super) fn release(&mut self, now: Time, random: &mut Random) -> Option<Failure> {
        let Repair { failure, has_crew } = self.underway.pop(random)?;
        if has_crew {
            self.busy_crews -= 1;
            if let Some((next, mean)) = self.waiting.pop_front() {
                self.start_ticket(next, mean, now, random);
            }
        }
        Some(failure)
    }

    fn start_ticket(&mut self, failure: Failure, mean: Time, now: Time, random: &mut Random) {
        let repair = Repair { failure, has_crew: true };
        let work = self.policy.ticket_time(mean);
        self.busy_crews += 1;
        if self.policy.is_memoryless {
            self.underway.add_memoryless(repair, work, now, random);
        } else {
            self.underway.add(repair, self.policy.calendar.end_of(now, self.draw(work, random)));
        }
    }

    fn draw(&self, mean: Time, random: &mut Random) -> Time {
        mean * match self.policy.spread {
            Spread::Exponential => random.exponential(),
            Spread::Fixed => 1.0,
            Spread::Lognormal(sigma) => libm::exp(sigma * (random.normal() - 0.5 * sigma)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ticket_waits_out_nights_and_weekends() {
        let office = Calendar { shift: Time::from_hours(8.0), days: 5.0 };
        let end =
            |start, work| office.end_of(Time::from_hours(start), Time::from_hours(work)).hours();
        assert_eq!(end(1.0, 2.0), 3.0);
        assert_eq!(end(7.0, 2.0), 25.0);
        assert_eq!(end(4.0 * 24.0 + 7.0, 2.0), 169.0);
        assert_eq!(end(6.0 * 24.0, 41.0), 337.0);
    }
}
