//! The clusters in which one strategy's job is simulated, and which of them each run meets.

use alloc::vec::Vec;

use super::random::Random;
use super::{Refusal, Setup};
use crate::pace::at_once;
use crate::plan::StrategyReport;
use crate::plan::ranges::{Detail, Samples};
use crate::scenario::{Cluster, SimulationSettings};

/// From one run of a round to the next, drift moves on by so many bands. The number is a prime that
/// divides no round's length and is near no simple fraction of one, so it pairs bands and cases evenly.
const STRIDE: u32 = 157;

/// One job in equally likely clusters, which stand for the ranges. With no ranges, there is one.
#[derive(Clone, Debug)]
pub struct Cases(Vec<Setup>);

/// One run's place in a round, which covers all cases and all of the drift evenly.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub(super) index: u32,
    /// The runs of the round.
    pub(super) count: u32,
    /// The band of drift that its first run meets.
    pub(super) first_band: u32,
}

impl Cases {
    /// The job that `report` chose, over the ranges of `cluster`.
    pub fn new(
        cluster: &Cluster,
        settings: &SimulationSettings,
        report: &StrategyReport,
    ) -> Result<Self, Refusal> {
        let samples = at_once(Samples::new(cluster, report.into(), Detail::Cases));
        let setups = samples.models.into_iter().map(|model| Setup::new(model, settings, report));
        setups.collect::<Result<_, _>>().map(Self)
    }

    pub(super) fn count(&self) -> u32 {
        self.0.len() as u32
    }

    /// Any one of them, for what they all share.
    pub(super) fn any(&self) -> &Setup {
        &self.0[0]
    }

    /// The mean of what `read` gives for each.
    pub(super) fn mean(&self, read: impl Fn(&Setup) -> f64) -> f64 {
        self.0.iter().map(read).sum::<f64>() / f64::from(self.count())
    }

    /// The case and the multiplier of drift for one `turn`.
    pub(super) fn draw(&self, turn: Turn, random: &mut Random) -> (&Setup, f64) {
        let within = random.uniform();
        let share = |band: u32| (f64::from(band) + within) / f64::from(turn.count);
        let place = (share(turn.index) * f64::from(self.count())) as u32;
        let setup = &self.0[place.min(self.count() - 1) as usize];
        (setup, setup.drift_at(share((turn.first_band + turn.index * STRIDE) % turn.count)))
    }
}
