//! The repairs that have begun, and which ends next.

use alloc::vec::Vec;

use super::agenda::Agenda;
use super::random::Random;
use super::unit::Failure;
use crate::units::Time;

/// A repair that has begun.
#[derive(Clone, Copy, Debug)]
pub(super) struct Repair {
    pub(super) failure: Failure,
    pub(super) has_crew: bool,
}

/// Exponential repairs of one mean have no memory, so they need no appointments: together they end
/// at their summed rate, and any of them is as likely to be the next. This and the ziggurat each save little,
/// but together a quarter of a simulation's time, and a seed's results rest on their draws.
pub(super) struct Underway {
    appointments: Agenda<Repair>,
    memoryless: Vec<Repair>,
    /// Their mean time, and when the next of them ends.
    mean: Time,
    due: Time,
    /// When the next of either kind does.
    next: Time,
}

impl Underway {
    pub(super) fn new() -> Self {
        Self {
            appointments: Agenda::new(),
            memoryless: Vec::new(),
            mean: Time::ZERO,
            due: Time::NEVER,
            next: Time::NEVER,
        }
    }

    pub(super) fn next_time(&self) -> Time {
        self.next
    }

    pub(super) fn add(&mut self, repair: Repair, end: Time) {
        self.appointments.schedule(end, repair);
        self.next = self.next.min(end);
    }

    /// Adds a repair whose length is exponential with this `mean`.
    pub(super) fn add_memoryless(
        &mut self,
        repair: Repair,
        mean: Time,
        now: Time,
        random: &mut Random,
    ) {
        let end = now + mean * random.exponential();
        if mean != self.mean && !self.memoryless.is_empty() {
            return self.add(repair, end);
        }
        self.memoryless.push(repair);
        (self.mean, self.due, self.next) = (mean, self.due.min(end), self.next.min(end));
    }

    /// Ends the repair that is due.
    pub(super) fn pop(&mut self, random: &mut Random) -> Option<Repair> {
        let repair = if self.due == self.next {
            let left = self.memoryless.len().checked_sub(1)? as u32;
            self.due = match left {
                0 => Time::NEVER,
                _ => self.due + self.mean / f64::from(left) * random.exponential(),
            };
            Some(self.memoryless.swap_remove(random.below(left + 1) as usize))
        } else {
            self.appointments.pop()
        };
        self.next = self.due.min(self.appointments.next_time());
        repair
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simulation::unit::Unit;

    #[test]
    fn repairs_with_no_appointment_still_take_exponential_times() {
        const REPAIRS: u32 = 200_000;
        let (mut underway, mut random) = (Underway::new(), Random::new(&[1]));
        let mut moments = [[0.0; 2]; 2];
        // One begins each hour. They have a mean of 10 h and of 20 h by turns, and the tray holds the hour.
        for hour in 0..REPAIRS + 1000 {
            let now = Time::from_hours(hour.into());
            while underway.next_time() < now {
                let end = underway.next_time().hours();
                let Failure { unit: Some(Unit::Tray(start)), mode } =
                    underway.pop(&mut random).unwrap().failure
                else {
                    panic!()
                };
                let length = (end - f64::from(start)) / (10.0 * f64::from(mode + 1));
                moments[usize::from(mode)][0] += length / f64::from(REPAIRS / 2);
                moments[usize::from(mode)][1] += length * length / f64::from(REPAIRS / 2);
            }
            if hour < REPAIRS {
                let failure = Failure { unit: Some(Unit::Tray(hour)), mode: (hour % 2) as u8 };
                let mean = Time::from_hours(10.0 * f64::from(failure.mode + 1));
                underway.add_memoryless(Repair { failure, has_crew: true }, mean, now, &mut random);
            }
        }
        // An exponential's first two moments are 1 and 2, with standard errors here of 0.003 and 0.014.
        for [first, second] in moments {
            assert!((first - 1.0).abs() < 0.013 && (second - 2.0).abs() < 0.06, "{first} {second}");
        }
    }
}
