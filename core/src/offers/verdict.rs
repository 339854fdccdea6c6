//! Which offer is best, and what that leaves out.

use alloc::string::String;
use alloc::{format, vec::Vec};

use super::{Measure, Offer, Offers, Variant};
use crate::input::{Input, Part, Section};
use crate::math::ranking;
use crate::plan::limits::LEAST_GAP;
use crate::plan::periods::never_rolls_back;
use crate::scenario::{Period, Scenario, Spares};
use crate::units::format::{fixed, money, percent, price, round, significant, whole};
use crate::wording::{Rounded, Words, lone_block_replicas};

const OTHER_BASELINES: &str =
    "Their speed gains rest on different baselines, so only the goodput counts those.";
const PROVIDERS_SPARES: &str = "A provider is taken to hold so many spares that the job hardly ever waits: give their number if it promises fewer.";
const HELD_TODAY: &str = "Some of the gap may come from the spares held today, which are not the best: set them to auto in every column to leave that out.";
const UNTUNED: &str = "Some of the gap may be tuning alone: set the checkpoint period to auto in every column to leave that out.";
const FLATTERED: &str = "The elastic job is flattered: it has no Job-crash MTBF, so nothing ever stops all its replicas.";

impl Offers<'_> {
    /// How good `offer` is by their measure. More is better.
    fn score(self, offer: &Offer) -> f64 {
        match self.measure() {
            Measure::Cost => {
                self.useful_hour(offer).map_or(0.0, |cost| 1.0 / cost.mean.max(1e-300))
            }
            Measure::Efficiency => self.efficiency(offer).mean,
            Measure::Goodput => offer.goodput().mean,
        }
    }

    /// The place of the best. The first wins a tie.
    pub fn leader(self) -> usize {
        ranking(self.0, |offer| self.score(offer)).first().copied().unwrap_or(0)
    }

    /// Which is best and by how much, and then what that means. `None` if there are fewer than two.
    pub fn verdict(self) -> Option<(String, String)> {
        let measure = self.measure();
        let score = |offer: &Offer| self.score(offer);
        let [first, second, ..] = ranking(self.0, score)[..] else {
            return None;
        };
        let leader = &self.0[first];
        // Whoever tries an idea wants to know what it would gain over today.
        let is_idea = Variant::is_tried(&self.0[0].scenario, &leader.scenario);
        let chaser = &self.0[if is_idea { 0 } else { second }];
        let Some((best, _)) = leader.best() else {
            return Some(("No scenario trains at all".into(), String::new()));
        };
        let one = &leader.title;
        let other = &chaser.title;
        let ratio = score(leader) / score(chaser);
        let more = if ratio < 2.0 {
            format!("{} more", percent(ratio - 1.0))
        } else {
            format!("{} times the", significant(ratio, 2))
        };
        let than = if ratio < 2.0 { "than" } else { "of" };
        let headline = match measure {
            _ if chaser.best().is_none() => format!("Only “{one}” trains at all"),
            Measure::Cost if ratio < 1.0 + LEAST_GAP => {
                format!("“{one}” and “{other}” cost the same for a useful GPU-hour")
            }
            Measure::Efficiency if ratio < 1.0 + LEAST_GAP => {
                format!("“{one}” and “{other}” are equally efficient")
            }
            Measure::Goodput if ratio < 1.0 + LEAST_GAP => {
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
        let is_spot = |offer: &Offer| offer.scenario.cluster.job.preempt_every.is_some();
        let condition = if is_flattered(leader) {
            ", on generous assumptions"
        } else if is_spot(leader) && !is_spot(chaser) {
            ", if its price and its preemptions are as given here"
        } else {
            ""
        };
        let headline = headline + condition;
        let cluster = &leader.scenario.cluster;
        let strategy = cluster.has_rivals().then(|| {
            format!("Its best strategy is {}.", Words::new(cluster).describe(&best.into()))
        });
        let own = self.0.first().filter(|own| first > 0 && second > 0 && own.best().is_some());
        let gains = own.map(|own| {
            let next = &self.0[second];
            let [one, other] = [leader, next].map(|offer| percent(score(offer) / score(own) - 1.0));
            let unit = match measure {
                Measure::Cost => " for the money",
                Measure::Efficiency => " on each GPU",
                Measure::Goodput => "",
            };
            if is_idea {
                format!("With “{}”, the gain is {other}.", next.title)
            } else {
                format!("The two do {one} and {other} more work{unit} than “{}”.", own.title)
            }
        });
        let costs = self.costs(leader, chaser).filter(|_| measure == Measure::Cost);
        let sentences = [costs, gains, strategy];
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
            format!(
                " A job of {} useful GPU-hours costs {} against {}.",
                whole(round(self.job().unwrap_or_default(), 3)),
                money(one.mean),
                money(other.mean)
            )
        });
        let bands = [self.useful_hour(leader)?, self.useful_hour(chaser)?];
        let [one, other] = bands.map(|band| band.mean);
        let show = |amount: f64| {
            if other - one < 0.02 { format!("${}", fixed(amount, 3)) } else { price(amount) }
        };
        // They read as in the table, unless that hides most of the gap.
        let is_clear = bands.iter().all(|band| other - one > 2.0 * band.resolution().max(0.01));
        let [cheaper, dearer] =
            bands.map(|band| if is_clear { Rounded::price(band).mean } else { show(band.mean) });
        let about = if cheaper == show(one) { "" } else { "about " };
        Some(format!(
            "That is {about}{cheaper} against {dearer}.{} “{}” would break even at {} a GPU-hour, and now asks {}.",
            job.unwrap_or_default(),
            chaser.title,
            show(self.break_even(chaser)?),
            show(chaser.scenario.project.price?),
        ))
    }

    fn cautions(self, leader: &Offer, chaser: &Offer) -> impl Iterator<Item = String> {
        let any = |is: &dyn Fn(&Scenario) -> bool| self.0.iter().any(|offer| is(&offer.scenario));
        let measure = self.measure();
        let own = &leader.scenario.cluster;
        let [ahead, behind] = [leader, chaser].map(|offer| match measure {
            Measure::Cost => self.useful_hour(offer).unwrap_or_default().map(|cost| -cost),
            Measure::Efficiency => self.efficiency(offer),
            Measure::Goodput => offer.goodput(),
        });
        let has_ranges = any(&|scenario| scenario.cluster.has_ranges());
        // Copies of one cluster fare well or badly together, however they save. Two offers do not.
        let is_in_other_doubt = |input: Input| {
            !Variant::FastTier.inputs().contains(&input)
                && input.section() != Section::Durable
                && input.range_in(own) != input.range_in(&chaser.scenario.cluster)
        };
        let differ_in_doubt = Part::Cluster.inputs().any(is_in_other_doubt)
            || has_ranges && leader.scenario.project.price != chaser.scenario.project.price;
        let replicas = self
            .0
            .iter()
            .find_map(|offer| lone_block_replicas(&offer.scenario.cluster, offer.best()?));
        let is_tuned = |scenario: &Scenario| scenario.cluster.saving.period == Period::Best;
        let has_unknown_spares = |scenario: &Scenario| {
            scenario.cluster.spares == Spares::Provider && scenario.cluster.has_free_size()
        };
        let [fast, slow] = [leader, chaser].map(|offer| fixed(offer.speed(), 2));
        let sizes = format!(
            "They differ in size or kind, so this compares efficiency: the goodputs are {} of {} GPUs, and {} of {}.",
            Rounded::count(leader.goodput()).mean,
            whole(own.hardware.total_gpus()),
            Rounded::count(chaser.goodput()).mean,
            whole(chaser.scenario.cluster.hardware.total_gpus()),
        );
        let cautions = [
            (measure == Measure::Efficiency && chaser.best().is_some(), sizes),
            (
                measure != Measure::Cost && any(&|scenario| scenario.project.price.is_some()),
                "Prices are left out until every scenario has one.".into(),
            ),
            (
                any(&|other| {
                    (other.cluster.hardware.gpus_per_tray, other.cluster.speed.baseline_gpus)
                        != (own.hardware.gpus_per_tray, own.speed.baseline_gpus)
                }),
                "The hardware differs, and this takes one GPU to be as fast as another.".into(),
            ),
            (
                !self.shares_a_baseline() && self.0.iter().any(|offer| offer.speed() != 1.0),
                OTHER_BASELINES.into(),
            ),
            (
                self.shares_a_baseline() && fast != slow && chaser.best().is_some(),
                format!("That counts their working GPUs as {fast}× and {slow}× as fast."),
            ),
            (measure == Measure::Cost && any(&has_unknown_spares), PROVIDERS_SPARES.into()),
            (
                self.0.iter().any(|offer| offer.decision.change(&offer.scenario.cluster).is_some()),
                HELD_TODAY.into(),
            ),
            (self.0.iter().any(is_flattered), FLATTERED.into()),
            (replicas.is_some(), replicas.unwrap_or_default()),
            (any(&is_tuned) && any(&|scenario| !is_tuned(scenario)), UNTUNED.into()),
            (has_ranges, "Figures are means over the ranges.".into()),
            (
                differ_in_doubt && chaser.best().is_some() && behind.high > ahead.low,
                "Their spans overlap, so the order could turn if their ranges fall differently."
                    .into(),
            ),
        ];
        cautions.into_iter().filter_map(|(applies, caution)| applies.then_some(caution))
    }
}

fn is_flattered(offer: &Offer) -> bool {
    offer.best().is_some_and(|(_, job)| never_rolls_back(&offer.scenario.cluster, job))
}
