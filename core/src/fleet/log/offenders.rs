//! The causes that come up most, and the units that fail far more than chance allows.

use alloc::{string::String, vec::Vec};

use crate::fleet::Observation;
use crate::math::{gamma, rank};
use crate::units::Time;

/// The causes that are listed: as many as a reader takes in at a glance.
const LISTED: usize = 8;
/// The chance of calling any unit an offender in a fleet whose units are all alike.
const FALSE_ALARM: f64 = 0.05;
/// Two failures may be one fault that was not cured.
const FEWEST: u32 = 3;

/// The outages of one cause, or of one unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Tally {
    /// The cause or the unit.
    pub name: String,
    /// How many there were.
    pub outages: u32,
    /// Their length together.
    pub downtime: Time,
}

/// Outages and downtime, for each of some names.
pub(super) struct Tallies<'a> {
    names: &'a [String],
    counts: Vec<(u32, Time)>,
}

/// The units that fail far more than chance allows.
#[derive(Clone, Debug, PartialEq)]
pub struct Offenders {
    /// The worst comes first.
    pub units: Vec<Tally>,
    /// The failures and the time in service of all the others.
    pub others: Observation,
}

impl<'a> Tallies<'a> {
    pub(super) fn new(names: &'a [String]) -> Self {
        Self { names, counts: alloc::vec![(0, Time::ZERO); names.len()] }
    }

    /// Counts an outage, if it `begins` in the window, and its `downtime` there. One that has no name is left out.
    pub(super) fn add(&mut self, name: u32, begins: bool, downtime: Time) {
        if let Some((count, down)) = self.counts.get_mut(name as usize) {
            *count += u32::from(begins);
            *down += downtime;
        }
    }

    /// The most frequent comes first, and ties keep the order of the log.
    fn ranked(&self) -> impl Iterator<Item = Tally> {
        let mut tallies: Vec<_> = self.names.iter().zip(&self.counts).collect();
        rank(&mut tallies, |&(_, &(outages, _))| outages.into());
        tallies.into_iter().map(|(name, &(outages, downtime))| Tally {
            name: name.clone(),
            outages,
            downtime,
        })
    }

    pub(super) fn most_frequent(&self) -> Vec<Tally> {
        self.ranked()
            .take_while(|tally| tally.outages > 0)
            .filter(|tally| !tally.name.is_empty())
            .take(LISTED)
            .collect()
    }

    /// The offenders in a fleet of `units` that showed `all` within a window of this `length`. Were the
    /// units alike, each one's count would be Poisson with the fleet's mean.
    pub(super) fn offenders(
        &self,
        units: u32,
        all: Observation,
        length: Time,
    ) -> Option<Offenders> {
        let mean = f64::from(all.failures) / f64::from(units);
        let is_beyond_chance = |tally: &Tally| {
            let count = f64::from(tally.outages);
            tally.outages >= FEWEST
                && count >= 2.0 * mean
                && gamma::cdf(count, mean) * f64::from(units) < FALSE_ALARM
        };
        let units: Vec<Tally> = self.ranked().take_while(is_beyond_chance).collect();
        let others = units.iter().fold(all, |rest, tally| Observation {
            failures: rest.failures - tally.outages,
            exposure: rest.exposure - (length - tally.downtime),
        });
        (!units.is_empty()).then_some(Offenders { units, others })
    }
}
