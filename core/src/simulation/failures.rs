//! When the next tray or rack fails, and which.

use super::agenda::Agenda;
use super::random::Random;
use super::setup::Setup;
use crate::units::{Rate, Time};

/// A part that fails and is repaired.
#[derive(Clone, Copy, Debug)]
pub(super) enum Unit {
    Tray(u32),
    Rack(u32),
}

/// The source of failures.
///
/// It keeps its own clock, of wear, which runs faster than time by the current multiplier. So
/// drift and bursts change every unit's rate without touching any unit.
pub(super) struct Failures {
    populations: [(u32, Rate); 2],
    lifetimes: Lifetimes,
    multiplier: f64,
    /// The time and the wear at which the multiplier last changed.
    anchor: (Time, Time),
}

enum Lifetimes {
    /// All units together are one Poisson process, so a failure costs the same in any cluster.
    /// It picks any unit; the caller discards a pick that cannot fail.
    Exponential { next: Time, interval: Time, tray_share: f64 },
    /// Each unit that is up has its own appointment.
    Weibull { due: Agenda<Unit>, shape: f64, scale_per_mean: f64 },
}

impl Failures {
    pub(super) fn new(setup: &Setup, multiplier: f64, random: &mut Random) -> Self {
        let populations @ [(trays, tray_rate), (racks, rack_rate)] = setup.populations();
        let shape = setup.weibull_shape;
        let lifetimes = if shape == 1.0 {
            let total = tray_rate * f64::from(trays) + rack_rate * f64::from(racks);
            let tray_share = tray_rate * f64::from(trays) * total.interval();
            Lifetimes::Exponential {
                next: random.wait(total),
                interval: total.interval(),
                tray_share,
            }
        } else {
            let scale_per_mean = 1.0 / libm::tgamma(1.0 + 1.0 / shape);
            let mut due = Agenda::new();
            let units = (0..trays)
                .map(|tray| (Unit::Tray(tray), tray_rate))
                .chain((0..racks).map(|rack| (Unit::Rack(rack), rack_rate)));
            for (unit, rate) in units {
                // A fleet of mixed ages: a uniform part of a lifetime that is drawn in proportion to its length.
                let remaining =
                    random.uniform() * libm::pow(random.gamma(1.0 + 1.0 / shape), 1.0 / shape);
                due.schedule(rate.interval() * (scale_per_mean * remaining), unit);
            }
            Lifetimes::Weibull { due, shape, scale_per_mean }
        };
        Self { populations, lifetimes, multiplier, anchor: (Time::ZERO, Time::ZERO) }
    }

    pub(super) fn next_time(&self) -> Time {
        let wear = match &self.lifetimes {
            Lifetimes::Exponential { next, .. } => *next,
            Lifetimes::Weibull { due, .. } => due.next_time(),
        };
        self.anchor.0 + (wear - self.anchor.1).max(Time::ZERO) / self.multiplier
    }

    pub(super) fn pop(&mut self, random: &mut Random) -> Option<Unit> {
        let [(trays, _), (racks, _)] = self.populations;
        match &mut self.lifetimes {
            Lifetimes::Exponential { next, interval, tray_share } => {
                *next += *interval * random.exponential();
                Some(if random.happens(*tray_share) {
                    Unit::Tray(random.below(trays))
                } else {
                    Unit::Rack(random.below(racks))
                })
            }
            Lifetimes::Weibull { due, .. } => due.pop(),
        }
    }

    /// Starts a new lifetime of `unit`.
    pub(super) fn renew(&mut self, unit: Unit, now: Time, random: &mut Random) {
        let wear = self.wear(now);
        if let Lifetimes::Weibull { due, shape, scale_per_mean } = &mut self.lifetimes {
            let (_, rate) = self.populations[usize::from(matches!(unit, Unit::Rack(_)))];
            due.schedule(
                wear + rate.interval()
                    * (*scale_per_mean * libm::pow(random.exponential(), 1.0 / *shape)),
                unit,
            );
        }
    }

    pub(super) fn set_multiplier(&mut self, now: Time, multiplier: f64) {
        (self.anchor, self.multiplier) = ((now, self.wear(now)), multiplier);
    }

    fn wear(&self, now: Time) -> Time {
        self.anchor.1 + (now - self.anchor.0) * self.multiplier
    }
}
