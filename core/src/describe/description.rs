//! The answers, and the scenario that they give.

use alloc::string::String;
use alloc::{format, vec::Vec};

use super::failures::{Rates, Stated};
use super::fitting::fit;
use super::{FailureBasis, Machine, Question};
use crate::input::{Input, Value};
use crate::plan::limits::Overload;
use crate::scenario::Scenario;
use crate::units::format::{counted, quoted, whole};
use crate::units::number::{self, DecimalMark};
use crate::units::{Mtbf, ranges};
use crate::wording::Words;

/// A cluster as its operator tells it. It opens on a scenario, and changes only what is answered anew.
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
    present: Scenario,
    /// What has been typed in place of the present scenario's answers. Empty text asks for what is assumed.
    answers: [Option<String>; Question::ALL.len()],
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
        Self {
            machine: Machine::Servers,
            basis: FailureBasis::Job,
            present: Scenario::default(),
            answers: Default::default(),
        }
    }
}

impl Description {
    /// Turns to the `present` scenario. Answers that have not been [used](Self::forget) stay.
    pub fn open_on(&mut self, present: Scenario) {
        if present.cluster.hardware != self.present.cluster.hardware {
            self.machine = Machine::of(&present.cluster.hardware).unwrap_or(self.machine);
        }
        self.present = present;
    }

    /// Drops the answers, once a scenario holds them.
    pub fn forget(&mut self) {
        self.answers = Default::default();
        if self.basis == FailureBasis::Log {
            self.basis = FailureBasis::Job;
        }
    }

    /// Whether the present cluster is of another machine, and gives way to this one's preset.
    pub fn replaces_cluster(&self) -> bool {
        Machine::of(&self.present.cluster.hardware) != Some(self.machine)
    }

    /// Answers `question`. Empty text leaves it to what is assumed.
    pub fn answer(&mut self, question: Question, text: &str) {
        self.answers[question as usize] = (text != self.standing(question)).then(|| text.into());
    }

    /// The answer to `question`: as it was typed, or else as the present scenario gives it.
    pub fn text(&self, question: Question) -> String {
        self.answers[question as usize].clone().unwrap_or_else(|| self.standing(question))
    }

    /// The scenario that the answers change.
    fn start(&self) -> Scenario {
        let mut scenario = self.present.clone();
        if self.replaces_cluster() {
            self.machine.preset().apply(&mut scenario);
            scenario.cluster.saving.shortest_period = scenario.protocol.step_time;
        }
        scenario
    }

    /// The present scenario's answer to `question`. It is empty where that is only what is assumed.
    fn standing(&self, question: Question) -> String {
        let own = self.spelled(question, self.start());
        if own == self.assumed(question) { String::new() } else { own }
    }

    /// What stands in for an answer to `question`, as it could be typed.
    pub fn assumed(&self, question: Question) -> String {
        let mut preset = self.machine.preset().scenario();
        if question == Question::Failures {
            preset.cluster.hardware = self.start().cluster.hardware;
        }
        self.spelled(question, preset)
    }

    /// The answer to `question` that `scenario` gives, as it could be typed.
    fn spelled(&self, question: Question, mut scenario: Scenario) -> String {
        match question {
            Question::Failures => {
                _ = self.set_size(&mut scenario);
                self.basis.quote(&Rates::of(&scenario.cluster))
            }
            Question::SwapShare if scenario.cluster.failures.soft_mtbf.is_some() => {
                Input::SwapShare.show(Input::SwapShare.tidy(Rates::of(&scenario.cluster).share, 2))
            }
            Question::Step if scenario.protocol.step_time.is_none() => String::new(),
            _ => question.input().shown(&scenario),
        }
    }

    /// Whether `question` is put. A log answers some itself.
    pub fn asks(&self, question: Question) -> bool {
        self.basis != FailureBasis::Log
            || !matches!(question, Question::Failures | Question::SwapShare | Question::Repair)
    }

    /// What is typed for `question`, unless that is nothing new or only asks for what is assumed.
    fn given(&self, question: Question) -> Option<&str> {
        self.typed(question).filter(|text| !text.is_empty())
    }

    fn typed(&self, question: Question) -> Option<&str> {
        self.answers[question as usize].as_deref().map(str::trim).filter(|_| self.asks(question))
    }

    /// How `question` is put.
    pub fn label(&self, question: Question) -> String {
        let zones = match question {
            Question::Size => Words::new(&self.start().cluster).per_zone(),
            _ => "",
        };
        question.label(self.machine, self.basis, zones)
    }

    fn object(&self, question: Question, rule: &str) -> Objection {
        let label = self.label(question);
        let text = quoted(self.text(question).trim());
        Objection { question, message: format!("“{label}” cannot be {text}: {rule}.") }
    }

    /// The line under `question`: the grounds for what is assumed, or how the answer was understood.
    pub fn remark(&self, question: Question) -> String {
        if self.text(question).trim().is_empty() {
            return question.grounds(self.machine);
        }
        let Ok(scenario) = self.scenario() else { return String::new() };
        let cluster = &scenario.cluster;
        let words = Words::new(&scenario.cluster);
        match question {
            Question::Size => format!(
                "{}, with {} GPUs.",
                counted(cluster.hardware.zones * cluster.hardware.racks, words.rack().word()),
                whole(cluster.hardware.total_gpus())
            ),
            Question::Failures if cluster.failures.tray_mtbf == Mtbf::Never => {
                "Nothing ever fails.".into()
            }
            Question::Failures => format!(
                "The whole job stops about every {}, and one {} needs repair every {}.",
                Rates::of(cluster).of_job().interval(),
                words.tray.word(),
                Input::TrayMtbf.shown(&scenario)
            ),
            _ if self.given(question).is_none() => String::new(),
            _ => format!("Read as {}.", question.input().shown(&scenario)),
        }
    }

    /// The present scenario with the new answers, or the machine's preset with them if it is of another machine.
    pub fn scenario(&self) -> Result<Scenario, Vec<Objection>> {
        let mut scenario = self.start();
        self.assume_cleared(&mut scenario);
        let mut objections: Vec<Objection> =
            self.set_size(&mut scenario).err().into_iter().collect();
        for question in
            [Question::Repair, Question::Save, Question::Detect, Question::Restart, Question::Step]
        {
            objections.extend(self.set_time(&mut scenario, question).err());
        }
        // No job saves more often than once a step.
        if self.given(Question::Step).is_some() && scenario.cluster.saving.shortest_period.is_none()
        {
            let step = Input::StepTime.get(&scenario);
            _ = Input::MinCheckpoint.set(&mut scenario, step);
        }
        let stated = self.stated().transpose();
        let share = self.swap_share().transpose();
        objections.extend([stated.clone().err(), share.clone().err()].into_iter().flatten());
        if let (Ok(stated), Ok(share), []) = (stated, share, &objections[..]) {
            objections.extend(self.set_rates(&mut scenario, stated, share).err());
        }
        if objections.is_empty() { Ok(scenario) } else { Err(objections) }
    }

    /// Gives the inputs whose answers have been cleared the values of the machine's preset.
    fn assume_cleared(&self, scenario: &mut Scenario) {
        let preset = self.machine.preset().scenario();
        for question in
            Question::ALL.into_iter().filter(|&question| self.typed(question) == Some(""))
        {
            let with = match question {
                Question::Failures => Some(Input::RackMtbf),
                Question::SwapShare => Some(Input::SoftMtbf),
                _ => None,
            };
            for input in with.into_iter().chain([question.input()]) {
                _ = input.set(scenario, input.get(&preset));
            }
        }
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
