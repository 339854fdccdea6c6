//! The answers, and the scenario that they give.

use alloc::string::String;
use alloc::{format, vec::Vec};

use super::failures::{Rates, Stated};
use super::fitting::fit;
use super::questions::show_share;
use super::{FailureBasis, Machine, Question};
use crate::input::Input;
use crate::plan::limits::Overload;
use crate::presets::SWAP_SHARE;
use crate::scenario::Scenario;
use crate::units::format::{counted, quoted, whole};
use crate::units::number::{self, DecimalMark};
use crate::units::{Mtbf, ranges};
use crate::wording::Words;

/// A cluster as its operator tells it.
///
/// ```
/// # use sparewise_core::describe::{Description, Question};
/// let mut told = Description::default();
/// told.answer(Question::Failures, "twice a week");
/// told.answer(Question::SwapShare, "70%");
/// // 128 nodes × 84 h / 0.7.
/// assert!(told.scenario().unwrap().to_link().contains("tray_mtbf=15360h"));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Description {
    /// The hardware.
    pub machine: Machine,
    /// How its failures are known.
    pub basis: FailureBasis,
    answers: [String; Question::ALL.len()],
}

/// Why an answer cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Objection {
    /// The question.
    pub question: Question,
    /// A sentence that names it, the answer and the rule.
    pub message: String,
}

impl Default for Description {
    fn default() -> Self {
        Self { machine: Machine::Servers, basis: FailureBasis::Job, answers: Default::default() }
    }
}

impl Description {
    /// Answers `question`. Empty text leaves it.
    pub fn answer(&mut self, question: Question, text: &str) {
        self.answers[question as usize] = text.into();
    }

    /// The answer to `question`, as it was typed.
    pub fn text(&self, question: Question) -> &str {
        &self.answers[question as usize]
    }

    /// Whether `question` is put. A log answers some itself.
    pub fn asks(&self, question: Question) -> bool {
        self.basis != FailureBasis::Log
            || !matches!(question, Question::Failures | Question::SwapShare | Question::Repair)
    }

    fn given(&self, question: Question) -> Option<&str> {
        Some(self.text(question).trim()).filter(|text| !text.is_empty() && self.asks(question))
    }

    fn object(&self, question: Question, rule: &str) -> Objection {
        let label = question.label(self.machine, self.basis);
        let text = quoted(self.text(question).trim());
        Objection { question, message: format!("“{label}” cannot be {text}: {rule}.") }
    }

    /// The racks, or nodes, as given or assumed.
    pub fn size(&self) -> u32 {
        let mut scenario = self.machine.preset().scenario();
        _ = self.set_size(&mut scenario);
        scenario.cluster.hardware.racks
    }

    /// What stands in for an answer to `question`, as it could be typed.
    pub fn assumed(&self, question: Question) -> String {
        question.assumed(self.machine, self.basis, self.size())
    }

    /// The line under `question`: the grounds for what is assumed, or how the answer was understood.
    pub fn remark(&self, question: Question) -> String {
        let (Some(_), Ok(scenario)) = (self.given(question), self.scenario()) else {
            return if self.given(question).is_none() {
                question.grounds(self.machine)
            } else {
                String::new()
            };
        };
        let cluster = &scenario.cluster;
        let words = Words::new(&scenario.cluster);
        match question {
            Question::Size => format!(
                "{}, with {} GPUs.",
                counted(cluster.hardware.racks, words.rack().word()),
                whole(cluster.hardware.total_gpus())
            ),
            Question::Failures if cluster.failures.tray_mtbf == Mtbf::Never => {
                "Nothing ever fails.".into()
            }
            Question::Failures => format!(
                "The whole job stops about every {}, and one {} needs repair every {}.",
                Rates::of(cluster).of_job(cluster.hardware.racks).interval(),
                words.tray.word(),
                Input::TrayMtbf.shown(&scenario)
            ),
            Question::SwapShare => {
                format!(
                    "Read as {}.",
                    show_share(self.swap_share().and_then(Result::ok).unwrap_or(SWAP_SHARE))
                )
            }
            _ => format!("Read as {}.", question.input().shown(&scenario)),
        }
    }

    /// The machine's preset, with the answers in place of what it assumes.
    pub fn scenario(&self) -> Result<Scenario, Vec<Objection>> {
        let mut scenario = self.machine.preset().scenario();
        let mut objections: Vec<Objection> =
            self.set_size(&mut scenario).err().into_iter().collect();
        for question in
            [Question::Repair, Question::Save, Question::Detect, Question::Restart, Question::Step]
        {
            objections.extend(self.set_time(&mut scenario, question).err());
        }
        // No job saves more often than once a step.
        scenario.cluster.saving.shortest_period = scenario.protocol.step_time;
        let stated = self.stated().transpose();
        let share = self.swap_share().transpose();
        objections.extend([stated.clone().err(), share.clone().err()].into_iter().flatten());
        if let (Ok(stated), Ok(share), []) = (stated, share, &objections[..]) {
            objections.extend(self.set_rates(&mut scenario, stated, share).err());
        }
        if objections.is_empty() { Ok(scenario) } else { Err(objections) }
    }

    /// Reads `128`, `128 nodes` or `1024 GPUs`.
    fn set_size(&self, scenario: &mut Scenario) -> Result<(), Objection> {
        let Some(text) = self.given(Question::Size) else { return Ok(()) };
        let unit = Words::new(&scenario.cluster).rack().word();
        let rack_gpus = scenario.cluster.hardware.rack_gpus();
        let refuse = || {
            self.object(
                Question::Size,
                &format!("it must be a whole number of {unit}s, from 1 to 500,000"),
            )
        };
        let (count, rest) = number::split(text, DecimalMark::Point).map_err(|_| refuse())?;
        let racks = match (rest.to_ascii_lowercase().trim_end_matches('s'), self.machine) {
            ("", _) | ("node" | "server", Machine::Servers) | ("rack", Machine::Nvl72) => count,
            ("gpu", _) => count / f64::from(rack_gpus),
            _ => return Err(refuse()),
        };
        Input::Racks.set(scenario, racks).map_err(|_| refuse())
    }

    fn set_time(&self, scenario: &mut Scenario, question: Question) -> Result<(), Objection> {
        let (Some(text), input) = (self.given(question), question.input()) else { return Ok(()) };
        let value = input.parse_typed(text, input.get(scenario));
        value.and_then(|value| input.set(scenario, value)).map_err(|_| {
            let (low, high) = input.spec().limits;
            self.object(
                question,
                &format!(
                    "it must be {} from {} to {}",
                    if input.is_continuous() { "a time or a range" } else { "one time" },
                    input.show(low),
                    input.show(high)
                ),
            )
        })
    }

    fn stated(&self) -> Option<Result<[Stated; 2], Objection>> {
        Some(
            self.basis
                .read(self.given(Question::Failures)?)
                .map_err(|rule| self.object(Question::Failures, &rule)),
        )
    }

    /// Reads `70%`, `70`, `0.7` or a range of such, as its two ends.
    fn swap_share(&self) -> Option<Result<[f64; 2], Objection>> {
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
        Some(
            ends.ok_or_else(|| {
                self.object(Question::SwapShare, "it must be a share from 1% to 100%")
            }),
        )
    }

    fn set_rates(
        &self,
        scenario: &mut Scenario,
        stated: Option<[Stated; 2]>,
        share: Option<[f64; 2]>,
    ) -> Result<(), Objection> {
        if stated.is_some() || share.is_some() {
            fit(scenario, stated, share.unwrap_or(SWAP_SHARE))
                .map_err(|rule| self.object(Question::Failures, &rule))?;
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
