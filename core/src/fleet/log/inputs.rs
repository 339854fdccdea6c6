//! What a log hands to a scenario.
//!
//! The model multiplies the time to repair, the failure rate and the drift, as independent factors.
//! A log measures their product directly, as the units down. So the three are given the mean and the
//! variance of that between them. Spreads are variances of logarithms here, since those add.

use alloc::{vec, vec::Vec};

use super::{Moments, Summary};
use crate::error::InputError;
use crate::input::{Input, Value};
use crate::math::Z_95;
use crate::presets::SERVERS;
use crate::scenario::Scenario;
use crate::units::Time;

/// Fewer outages than this say little about drift.
const FEW_OUTAGES: u32 = 30;
/// The ranges may add this share to the variance of units down. Where few are ever down, they then
/// keep their width, which hardly moves that variance.
const LEEWAY: f64 = 0.05;

/// How widely one input's range is spread.
#[derive(Clone, Copy)]
struct Spread {
    /// What the count of failures alone leaves unknown. No range is narrower.
    least: f64,
    /// What the log shows of this input on its own.
    own: f64,
}

impl Spread {
    /// The spread that has this `share` of all beyond the least.
    fn with(self, share: f64) -> f64 {
        self.least + share * (self.own - self.least)
    }
}

/// The spread of a range whose upper end is `ratio` times its lower one.
fn spread_of(ratio: f64) -> f64 {
    let deviation = libm::log(ratio) / (2.0 * Z_95);
    deviation * deviation
}

/// The range of `input` with this `median` and `spread`.
fn range(input: Input, median: Time, spread: f64) -> (Input, Value) {
    let reach = libm::exp(Z_95 * libm::sqrt(spread));
    (input, input.near_ends([median / reach, median * reach].map(Time::seconds), 3))
}

impl Summary {
    /// The inputs that it measures, with recent months counting most.
    pub fn inputs(&self) -> Vec<(Input, Value)> {
        let Some([low, high]) = self.history.mtbf_range() else { return Vec::new() };
        let (counted_low, counted_high) = self.observation.interval(0.9);
        let rate =
            Spread { least: spread_of(counted_high / counted_low), own: spread_of(high / low) };
        let mut inputs = match &self.downtime {
            Some(down) if down.mean_repair().is_some() => self.reproducing(down.recent, rate),
            _ => vec![range(Input::TrayMtbf, self.median_mtbf(rate, 1.0), rate.own)],
        };
        inputs.extend(self.median_restart.map(|restart| Input::Restart.near(restart, 3)));
        inputs
    }

    /// The MTBF for the time to come.
    pub fn recent_mtbf(&self) -> Time {
        self.recency.mtbf(&self.history)
    }

    /// The time in which the weight of the log's past halves.
    pub fn half_life(&self) -> Time {
        self.recency.half_life
    }

    /// The centre of the count's interval, moved to recent months. A wider range has a higher median for the same mean rate.
    fn median_mtbf(&self, rate: Spread, share: f64) -> Time {
        let (low, high) = self.observation.interval(0.9);
        let centre = low * libm::sqrt(high / low) * (self.recent_mtbf() / self.observation.mtbf());
        centre * libm::exp((rate.with(share) - rate.least) / 2.0)
    }

    /// The ranges, narrowed until they fit within the variance of the units `down`, and a drift for the rest of it.
    fn reproducing(&self, down: Moments, rate: Spread) -> Vec<(Input, Value)> {
        let reach = self.history.repair_reach();
        let own = spread_of(reach * reach);
        let repair =
            Spread { least: own.min(libm::log1p(1.0 / f64::from(self.observation.failures))), own };
        let both = |share: f64| rate.with(share) + repair.with(share);
        let room = libm::log1p(down.variation().max(LEEWAY / down.mean));
        let share = if room < both(1.0) {
            ((room - both(0.0)) / (both(1.0) - both(0.0))).max(0.0)
        } else {
            1.0
        };
        let drift = libm::sqrt(libm::expm1(libm::log1p(down.variation()) - both(share)).max(0.0));

        // The mean of the odds lies above the ratio of the medians.
        let mtbf = self.median_mtbf(rate, share);
        let mttr = mtbf * down.odds() / libm::exp(both(share) / 2.0);
        let mut inputs = vec![
            range(Input::TrayMtbf, mtbf, rate.with(share)),
            range(Input::Mttr, mttr, repair.with(share)),
        ];
        inputs.extend((!self.has_few_failures()).then(|| Input::Drift.near(drift, 2)));
        inputs
    }

    /// A cluster of so many servers of 8 GPUs that fails as the log does. The rest is assumed.
    pub fn servers(&self, nodes: Option<u32>) -> Result<Scenario, InputError> {
        let mut scenario = SERVERS.scenario();
        let size = nodes.map(|nodes| (Input::Racks, nodes.into()));
        let values: Vec<(Input, Value)> = size.into_iter().chain(self.inputs()).collect();
        Input::set_all(&mut scenario, &values)?;
        Ok(scenario)
    }

    /// That, at the usual size if a scenario cannot have so many.
    pub fn planned(&self, nodes: Option<u32>) -> Result<Scenario, InputError> {
        self.servers(nodes).or_else(|_| self.servers(None))
    }

    /// Whether it has too few failures for more than a rough idea.
    pub fn has_few_failures(&self) -> bool {
        self.observation.failures < FEW_OUTAGES
    }
}
