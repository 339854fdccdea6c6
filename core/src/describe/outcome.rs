//! The scenario that the answers give.

use alloc::{format, vec::Vec};

use super::failures::{Rates, Stated};
use super::fitting::fit;
use super::{Description, Objection, Question};
use crate::input::{Input, Quantity, Value};
use crate::offers::shrinking;
use crate::plan::limits::Overload;
use crate::scenario::{Cluster, Recovery, Scenario, Strategy};
use crate::units::number::{self, DecimalMark};
use crate::units::ranges;
use crate::wording::{Noun, Words};

/// The questions whose answer is simply the value of their input.
const PLAIN: [Question; 8] = [
    Question::Repair,
    Question::Save,
    Question::Detect,
    Question::Restart,
    Question::Step,
    Question::Worth,
    Question::Price,
    Question::Held,
];

impl Description {
    /// The present scenario with the new answers, or the machine's preset with them if it is of another machine.
    pub fn scenario(&self) -> Result<Scenario, Vec<Objection>> {
        let (mut scenario, mut objections) = self.shaped();
        self.assume_cleared(&mut scenario);
        objections.extend(self.set_sizes(&mut scenario));
        objections.extend(
            PLAIN.into_iter().filter_map(|question| self.set_plain(&mut scenario, question).err()),
        );
        // No job saves more often than once a step.
        if self.given(Question::Step).is_some() && scenario.cluster.saving.shortest_period.is_none()
        {
            let step = Input::StepTime.get(&scenario);
            _ = Input::MinCheckpoint.set(&mut scenario, step);
        }
        self.set_shrinking(&mut scenario);
        let stated = self.stated(&scenario.cluster).transpose();
        let share = self.swap_share(&scenario.cluster).transpose();
        objections.extend([stated.clone().err(), share.clone().err()].into_iter().flatten());
        if let (Ok(stated), Ok(share), []) = (stated, share, &objections[..]) {
            objections.extend(self.set_rates(&mut scenario, stated, share).err());
        }
        if objections.is_empty() { Ok(scenario) } else { Err(objections) }
    }

    /// Gives the inputs whose answers have been cleared the values that are assumed.
    fn assume_cleared(&self, scenario: &mut Scenario) {
        let is_cleared = |&question: &Question| {
            self.typed(question) == Some("")
                && !matches!(question, Question::GpusPerNode | Question::JoinedNodes)
        };
        for question in Question::ALL.into_iter().filter(is_cleared) {
            let with = match question {
                Question::Failures => Some(Input::RackMtbf),
                Question::SwapShare => Some(Input::SoftMtbf),
                _ => None,
            };
            for input in with.into_iter().chain([question.input()]) {
                _ = input.set(scenario, input.get(&self.assumptions()));
            }
        }
    }

    /// Sets the size of the cluster, that of the job and its step, and returns why any was refused.
    pub(super) fn set_sizes(&self, scenario: &mut Scenario) -> Vec<Objection> {
        // A job of a given size settles the spares.
        if self.given(Question::JobSize).is_some() {
            scenario.cluster.pinned_spares = None;
        }
        let questions = [Question::Size, Question::JobSize, Question::Multiple];
        questions
            .into_iter()
            .filter_map(|question| self.set_size(scenario, question).err())
            .collect()
    }

    /// Reads `128`, `128 nodes` or `1024 GPUs`.
    fn set_size(&self, scenario: &mut Scenario, question: Question) -> Result<(), Objection> {
        let Some(text) = self.given(question) else { return Ok(()) };
        let hardware = scenario.cluster.hardware;
        let rack = Words::new(&scenario.cluster).rack();
        // The GPUs in one of what the input counts, and in one of what a bare number does.
        let (unit, bare, name) = match (question, rack) {
            (Question::Size, _) => (hardware.rack_gpus(), hardware.rack_gpus(), rack.word()),
            (_, Noun::Node) => (1, hardware.gpus_per_tray, "node"),
            _ => (1, 1, "GPU"),
        };
        let count = number::split(text, DecimalMark::Point).ok().and_then(|(count, rest)| {
            let gpus = match rest.to_ascii_lowercase().trim_end_matches('s') {
                "" => bare,
                "gpu" | "chip" => 1,
                "node" | "server" | "tray" | "host" => hardware.gpus_per_tray,
                // How many of a rack's GPUs a job uses is for the plan to say, unless it is used whole.
                "rack" | "cube"
                    if rack == Noun::Rack
                        && (question == Question::Size || self.is_whole() == Some(true)) =>
                {
                    hardware.rack_gpus()
                }
                _ => return None,
            };
            Some(count * f64::from(gpus) / f64::from(unit))
        });
        let input = question.input();
        if let Some(count) = count.filter(|&count| count > 0.0 && input.allows(count.into())) {
            return input.set(scenario, count).map_err(|error| Objection {
                question,
                message: Words::new(&scenario.cluster).explain(&error),
            });
        }
        let rule = format!(
            "it must be a whole number of {name}s, from 1 to {}",
            input.show(input.spec().limits.1 * f64::from(unit) / f64::from(bare))
        );
        Err(self.object(question, &scenario.cluster, &rule))
    }

    fn set_plain(&self, scenario: &mut Scenario, question: Question) -> Result<(), Objection> {
        let (Some(text), input) = (self.given(question), question.input()) else { return Ok(()) };
        let value = input.parse_typed(text, input.get(scenario));
        value.and_then(|value| input.set(scenario, value)).map_err(|_| {
            let (low, high) = input.spec().limits;
            let kind = match input.spec().quantity {
                Quantity::Time(_) if input.is_continuous() => "a time or a range",
                Quantity::Time(_) => "one time",
                Quantity::Count => "a whole number",
                _ => "a number",
            };
            let rule =
                format!("it must be {kind} from {} to {}", input.show(low), input.show(high));
            self.object(question, &scenario.cluster, &rule)
        })
    }

    fn set_shrinking(&self, scenario: &mut Scenario) {
        let whole = Strategy::new(scenario.cluster.hardware.widest_block(), 0);
        _ = match self.chosen_shrinking.and(self.shrinks()) {
            Some(true) => Input::set_all(scenario, &shrinking(&scenario.cluster, &whole)),
            Some(false) => Input::Recovery.set(scenario, Recovery::Synchronous),
            None => Ok(()),
        };
    }

    fn stated(&self, cluster: &Cluster) -> Option<Result<[Stated; 2], Objection>> {
        Some(
            self.basis
                .read(self.given(Question::Failures)?)
                .map_err(|rule| self.object(Question::Failures, cluster, &rule)),
        )
    }

    /// Reads `70%`, `70`, `0.7` or a range of such, as its two ends.
    fn swap_share(&self, cluster: &Cluster) -> Option<Result<[f64; 2], Objection>> {
        let text = self.given(Question::SwapShare)?;
        let read = |text: &str| {
            let share = match (number::parse(text.trim_end_matches('%')).ok()?, text.ends_with('%'))
            {
                (fraction @ ..=1.0, false) => fraction,
                (percent, _) => percent / 100.0,
            };
            (0.01..=1.0).contains(&share).then_some(share)
        };
        let ends = read(text).map(|share| [share; 2]).or_else(|| ranges::ends(text, read));
        Some(ends.ok_or_else(|| {
            self.object(Question::SwapShare, cluster, "it must be a share from 1% to 100%")
        }))
    }

    fn set_rates(
        &self,
        scenario: &mut Scenario,
        stated: Option<[Stated; 2]>,
        share: Option<[f64; 2]>,
    ) -> Result<(), Objection> {
        if stated.is_some() || share.is_some() {
            let rates = Rates::of(&scenario.cluster);
            let stated = stated.unwrap_or(rates.stated(self.basis));
            // A rate for the whole job has the soft faults in it.
            let kept =
                matches!(stated[0], Stated::Job(_)).then(|| match Input::SwapShare.get(scenario) {
                    Value::Range(range) if scenario.cluster.failures.soft_mtbf.is_none() => {
                        range.ends()
                    }
                    _ => [Input::SwapShare.tidy(rates.share, 4); 2],
                });
            fit(scenario, stated, share.or(kept))
                .map_err(|rule| self.object(Question::Failures, &scenario.cluster, &rule))?;
        }
        let Some(overload) = Overload::of(&scenario.cluster) else { return Ok(()) };
        let suspects = [
            Question::Failures,
            Question::Size,
            Question::Restart,
            Question::Save,
            Question::Detect,
        ];
        let question = suspects
            .into_iter()
            .find(|&question| self.given(question).is_some())
            .unwrap_or(Question::Failures);
        Err(Objection {
            question,
            message: format!("That is more interruptions than the job can survive. {overload}"),
        })
    }
}
