//! Scenarios side by side: which is the better buy, and by what measure.

use alloc::string::String;
use alloc::{format, vec::Vec};

use crate::math::{Band, ranking};
use crate::plan::money::Budget;
use crate::plan::{Decision, Performance, StrategyReport};
use crate::presets::Preset;
use crate::scenario::Scenario;
use crate::units::format::{money, percent, price, significant, whole};
use crate::units::{Time, TimeUnit};
use crate::wording::{Rounded, Words};

/// A difference below this share is a tie.
const TIE: f64 = 0.0005;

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
    /// Goodput for each GPU installed, since their sizes differ.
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

    /// That one's goodput.
    pub fn goodput(&self) -> Band {
        self.decision.plan.best.map(|best| self.decision.goodput(best)).unwrap_or_default()
    }

    /// Its mean goodput for each GPU installed.
    pub fn efficiency(&self) -> f64 {
        self.goodput().mean / self.scenario.cluster.total_gpus()
    }

    /// What is paid for it, if it has a price and trains.
    pub fn budget(&self) -> Option<Budget> {
        Budget::billed(&self.scenario.cluster, &self.scenario.project, self.best()?.0)
    }

    /// The cost of a GPU-hour of work that is kept.
    pub fn useful_hour(&self) -> Option<Band> {
        self.budget().map(|budget| self.goodput().map(&|goodput| budget.useful_hour(goodput)))
    }
}

/// Two or more offers.
#[derive(Clone, Copy)]
pub struct Offers<'a>(pub &'a [Offer]);

impl Offers<'_> {
    /// What they are ranked by.
    pub fn measure(self) -> Measure {
        let size = |offer: &Offer| offer.scenario.cluster.total_gpus();
        if self.0.iter().all(|offer| offer.scenario.project.price.is_some()) {
            Measure::Cost
        } else if self.0.iter().any(|offer| size(offer) != size(&self.0[0])) {
            Measure::Efficiency
        } else {
            Measure::Goodput
        }
    }

    /// The GPU-hours of the one job that all are priced for: that of the first offer which has a job.
    pub fn job(self) -> Option<f64> {
        self.0.iter().find_map(|offer| {
            Some(offer.scenario.project.job_length?.hours() * offer.scenario.cluster.total_gpus())
        })
    }

    /// What that job would cost with `offer`.
    pub fn job_cost(self, offer: &Offer) -> Option<Band> {
        self.job().zip(offer.useful_hour()).map(|(hours, cost)| cost.map(&|cost| cost * hours))
    }

    /// The days that it would take.
    pub fn job_days(self, offer: &Offer) -> Option<Band> {
        self.job().map(|hours| {
            offer.goodput().map(&|goodput| TimeUnit::Day.count(Time::from_hours(hours / goodput)))
        })
    }

    /// The price at which `offer` would cost as much as the cheapest of the others.
    pub fn break_even(self, offer: &Offer) -> Option<f64> {
        let others = self.0.iter().filter(|&other| !core::ptr::eq(other, offer));
        let cheapest =
            others.filter_map(|other| Some(other.useful_hour()?.mean)).reduce(f64::min)?;
        let paid =
            offer.scenario.project.spares.paid_gpus(&offer.scenario.cluster, offer.best()?.0);
        Some(cheapest * offer.goodput().mean / paid)
    }

    /// Which is best and by how much, and then what that means. `None` if there are fewer than two.
    pub fn verdict(self) -> Option<(String, String)> {
        let measure = self.measure();
        let score = |offer: &Offer| match measure {
            Measure::Cost => offer.useful_hour().map_or(0.0, |cost| 1.0 / cost.mean.max(1e-300)),
            Measure::Efficiency => offer.efficiency(),
            Measure::Goodput => offer.goodput().mean,
        };
        let [first, second, ..] = ranking(&self.0.iter().map(score).collect::<Vec<_>>())[..] else {
            return None;
        };
        let (leader, chaser) = (&self.0[first], &self.0[second]);
        let Some((best, _)) = leader.best() else {
            return Some(("No scenario trains at all".into(), String::new()));
        };
        let (one, other, ratio) = (&leader.title, &chaser.title, score(leader) / score(chaser));
        let more = if ratio < 2.0 {
            format!("{} more", percent(ratio - 1.0))
        } else {
            format!("{} times the", significant(ratio, 2))
        };
        let than = if ratio < 2.0 { "than" } else { "of" };
        let headline = match measure {
            _ if chaser.best().is_none() => format!("Only “{one}” trains at all"),
            Measure::Cost if ratio < 1.0 + TIE => {
                format!("“{one}” and “{other}” cost the same for a useful GPU-hour")
            }
            Measure::Efficiency if ratio < 1.0 + TIE => {
                format!("“{one}” and “{other}” are equally efficient")
            }
            Measure::Goodput if ratio < 1.0 + TIE => {
                format!("“{one}” and “{other}” give the same goodput")
            }
            Measure::Cost => format!(
                "A useful GPU-hour costs {} less with “{one}” than with “{other}”",
                percent(1.0 - 1.0 / ratio)
            ),
            Measure::Efficiency => {
                format!("“{one}” gets {more} work from each GPU {than} “{other}”")
            }
            Measure::Goodput => format!("“{one}” gives {more} goodput {than} “{other}”"),
        };
        let cluster = &leader.scenario.cluster;
        let strategy = cluster.has_rivals().then(|| {
            format!("Its best strategy is {}.", Words::new(cluster).describe(&best.into()))
        });
        let sentences = [self.costs(leader, chaser).filter(|_| measure == Measure::Cost), strategy];
        Some((
            headline,
            sentences
                .into_iter()
                .flatten()
                .chain(self.cautions(leader, chaser))
                .collect::<Vec<_>>()
                .join(" "),
        ))
    }

    fn costs(self, leader: &Offer, chaser: &Offer) -> Option<String> {
        let job = self.job_cost(leader).zip(self.job_cost(chaser)).map(|(one, other)| {
            format!(" The job costs {} against {}.", money(one.mean), money(other.mean))
        });
        Some(format!(
            "That is {} against {}.{} “{}” would break even at {} a GPU-hour, and now asks {}.",
            price(leader.useful_hour()?.mean),
            price(chaser.useful_hour()?.mean),
            job.unwrap_or_default(),
            chaser.title,
            price(self.break_even(chaser)?),
            price(chaser.scenario.project.price?),
        ))
    }

    fn cautions(self, leader: &Offer, chaser: &Offer) -> impl Iterator<Item = String> {
        let any = |is: &dyn Fn(&Scenario) -> bool| self.0.iter().any(|offer| is(&offer.scenario));
        let (measure, own) = (self.measure(), &leader.scenario.cluster);
        let [ahead, behind] = [leader, chaser].map(|offer| match measure {
            Measure::Cost => offer.useful_hour().unwrap_or_default().map(&|cost| -cost),
            Measure::Efficiency => {
                offer.goodput().map(&|goodput| goodput / offer.scenario.cluster.total_gpus())
            }
            Measure::Goodput => offer.goodput(),
        });
        let has_ranges = any(&|scenario| scenario.cluster.has_ranges());
        let sizes = format!(
            "Their sizes differ, so this compares efficiency: the goodputs are {} of {} GPUs, and {} of {}.",
            Rounded::count(leader.goodput()).mean,
            whole(own.total_gpus()),
            Rounded::count(chaser.goodput()).mean,
            whole(chaser.scenario.cluster.total_gpus()),
        );
        let cautions = [
            (measure == Measure::Efficiency, sizes),
            (
                measure != Measure::Cost && any(&|scenario| scenario.project.price.is_some()),
                "Prices are left out until every scenario has one.".into(),
            ),
            (
                any(&|other| {
                    (other.cluster.gpus_per_tray, other.cluster.baseline_gpus)
                        != (own.gpus_per_tray, own.baseline_gpus)
                }),
                "The hardware differs, and this takes one GPU to be as fast as another.".into(),
            ),
            (has_ranges, "Figures are means over the ranges.".into()),
            (
                has_ranges && chaser.best().is_some() && behind.high > ahead.low,
                "Their spans overlap, so the order could turn if their ranges fall differently."
                    .into(),
            ),
        ];
        cautions.into_iter().filter_map(|(applies, caution)| applies.then_some(caution))
    }
}
