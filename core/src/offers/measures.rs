//! An offer, and the measures on which several can be compared.

use alloc::string::String;
use alloc::{format, vec::Vec};

use crate::math::Band;
use crate::pace::Pace;
use crate::plan::money::{Budget, paid_gpus};
use crate::plan::{Decision, Performance, StrategyReport};
use crate::presets::Preset;
use crate::scenario::Scenario;
use crate::units::{Time, TimeUnit};

/// A scenario, with its decision.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// What it is called.
    pub title: String,
    /// The cluster and its price.
    pub scenario: Scenario,
    /// What to do with it.
    pub decision: Decision,
}

/// What offers are ranked by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// The cost of a useful GPU-hour, since all have a price.
    Cost,
    /// Goodput for each GPU installed, since their sizes or their baselines differ.
    Efficiency,
    /// Goodput.
    Goodput,
}

/// What the scenario at this `place` of a comparison is called: a letter, and its name or its preset's.
pub fn title(place: usize, scenario: &Scenario) -> String {
    let unnamed = if place == 0 { "This scenario" } else { "Unnamed" };
    let name = match scenario.name() {
        "" => Preset::matching(&scenario.cluster).map_or(unnamed, |preset| preset.name),
        name => name,
    };
    format!("{}: {name}", ('A'..).nth(place).unwrap_or('?'))
}

impl Offer {
    /// Its best strategy, unless none trains.
    pub fn best(&self) -> Option<(&StrategyReport, &Performance)> {
        self.decision.best()
    }

    /// That one's goodput, with the net gain from lending.
    pub fn goodput(&self) -> Band {
        let gain = self.best().map_or(0.0, |(_, job)| job.net_gain());
        self.decision
            .best_spread()
            .map(|spread| spread.goodput.map(|goodput| goodput + gain))
            .unwrap_or_default()
    }

    /// How fast its working GPUs are taken to be, beside its baseline.
    pub(super) fn speed(&self) -> f64 {
        self.best().map_or(1.0, |(best, _)| best.hardware_gain * best.model_gain)
    }

    /// What is paid for it, if it has a price and trains.
    pub fn budget(&self) -> Option<Budget> {
        Budget::billed(&self.scenario.cluster, &self.scenario.project, self.best()?.0)
    }
}

/// The offers of `scenarios`, the first of which has this `place` in the comparison.
pub async fn decide_each(scenarios: &[Scenario], place: usize, pace: &Pace) -> Vec<Offer> {
    let mut offers: Vec<Offer> = Vec::new();
    for scenario in scenarios {
        let decision =
            Decision::new(&scenario.cluster, &pace.part(offers.len(), scenarios.len())).await;
        offers.push(Offer {
            title: title(place + offers.len(), scenario),
            scenario: scenario.clone(),
            decision,
        });
    }
    offers
}

/// Two or more offers.
#[derive(Clone, Copy)]
pub struct Offers<'a>(pub &'a [Offer]);

impl Offers<'_> {
    /// Whether their speed gains are relative to the same thing.
    pub(super) fn shares_a_baseline(self) -> bool {
        let basis = |offer: &Offer| {
            offer
                .best()
                .map(|(best, _)| (offer.scenario.cluster.speed.baseline_gpus, best.gains_measured))
        };
        let mut bases = self.0.iter().filter_map(basis);
        bases.next().is_none_or(|first| bases.all(|other| other == first))
    }

    /// The goodput of `offer`, without its speed gains if those cannot be compared.
    fn work(self, offer: &Offer) -> Band {
        let speed = if self.shares_a_baseline() { 1.0 } else { offer.speed() };
        offer.goodput().map(|goodput| goodput / speed)
    }

    /// Its work for each GPU installed.
    pub fn efficiency(self, offer: &Offer) -> Band {
        self.work(offer).map(|work| work / offer.scenario.cluster.hardware.total_gpus())
    }

    /// Its cost for a GPU-hour of work that is kept.
    pub fn useful_hour(self, offer: &Offer) -> Option<Band> {
        offer.budget().map(|budget| self.work(offer).map(|work| budget.useful_hour(work)))
    }

    /// What they are ranked by.
    pub fn measure(self) -> Measure {
        let size = |offer: &Offer| offer.scenario.cluster.hardware.total_gpus();
        if self.0.iter().all(|offer| offer.scenario.project.price.is_some()) {
            Measure::Cost
        } else if self.0.iter().any(|offer| size(offer) != size(&self.0[0]))
            || !self.shares_a_baseline()
        {
            Measure::Efficiency
        } else {
            Measure::Goodput
        }
    }

    /// The GPU-hours of the one job that all are priced for: that of the first offer which has a job.
    pub fn job(self) -> Option<f64> {
        self.0.iter().find_map(|offer| {
            Some(offer.scenario.project.job_length?.hours() * offer.scenario.cluster.asked_gpus())
        })
    }

    /// What that job would cost with `offer`.
    pub fn job_cost(self, offer: &Offer) -> Option<Band> {
        self.job().zip(self.useful_hour(offer)).map(|(hours, cost)| cost.map(|cost| cost * hours))
    }

    /// The days that it would take. Lent work does not shorten those.
    pub fn job_days(self, offer: &Offer) -> Option<Band> {
        let own =
            offer.best().map_or(1.0, |(_, job)| job.goodput * job.kept() / offer.decision.worth());
        self.job().map(|hours| {
            self.work(offer).map(|work| TimeUnit::Day.count(Time::from_hours(hours / (work * own))))
        })
    }

    /// The price at which `offer` would cost as much as the cheapest of the others.
    pub fn break_even(self, offer: &Offer) -> Option<f64> {
        let others = self.0.iter().filter(|&other| !core::ptr::eq(other, offer));
        let cheapest =
            others.filter_map(|other| Some(self.useful_hour(other)?.mean)).reduce(f64::min)?;
        let paid = paid_gpus(&offer.scenario.cluster, offer.best()?.0);
        Some(cheapest * self.work(offer).mean / paid)
    }
}
