//! Finds the step and the clock of a log: by their names where those are known, and else by their contents.

use alloc::{format, rc::Rc, string::String, vec::Vec};
use core::cell::OnceCell;
use core::ops::ControlFlow;

use hashbrown::HashMap;

use super::line::{Field, Line, Name};
use super::source::each_line;
use super::stamps::Detail;
use crate::fleet::ReadError;
use crate::fleet::files::{InMemory, Source};
use crate::fleet::log::from_epoch;
use crate::fleet::table::{has_word, listed, words};
use crate::math::rank;
use crate::pace::{Pace, at_once};
use crate::units::TimeUnit;
use crate::units::format::quoted;

/// The words that name a step, from the surest. `_step` counts the calls to W&B, and comes last.
const STEP_WORDS: [&str; 5] =
    ["global", "updates update", "step", "iteration iter it", "steps iterations iters batch"];
/// Those that show a name to be of something else, such as `step_time`.
const OTHER_WORDS: &str =
    "time timing seconds ms size max total eval val valid micro skipped nan per loss min";
const TIME_WORDS: &str = "time timestamp runtime elapsed wall walltime uptime relative clock ts t";

/// The survey ends once the step has risen so often.
const ENOUGH: u32 = 200;
/// A step that is known only by its contents must be seen to rise so often.
const FEWEST: u32 = 5;
/// In text, it is not believed before so many lines. A preamble may count ranks or layers, too.
const PREAMBLE: u32 = 200_000;
/// How many words are followed, and how many numbers after each.
const MOST_WORDS: usize = 4096;
const MOST_NUMBERS: usize = 8;

const NO_STEP: &str = "No step was found: no number in this log counts up as a step does. Open the trainer's own output, \
    or export the loss with its step and its wall-clock time.";
const NO_CLOCK: &str = "This log has steps, but no clock. Export the loss from TensorBoard, W&B or MLflow, with its step and its \
    wall-clock time. For the next run, have each line stamped, as by: python train.py | ts '%F %T'";

/// The step and the clock by their labels, where the user has chosen those.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns {
    /// The step.
    pub step: Option<String>,
    /// The clock.
    pub clock: Option<String>,
}

/// How a field gives the time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Timing {
    Written(Detail),
    /// As a count from 1970.
    Epoch,
    /// As a count of this unit from the start of the program, or as hours, minutes and seconds.
    Elapsed(TimeUnit),
}

/// The names of a line's fields, which all of its series share.
type Names = Rc<[(Vec<u8>, usize)]>;

/// The values that one name has had.
#[derive(Clone, Default)]
pub(super) struct Series {
    word: Vec<u8>,
    nth: usize,
    /// How it was last written, if as a time.
    detail: Option<Detail>,
    last: Option<f64>,
    rises: u32,
    falls: u32,
    has_fractions: bool,
    /// The last rise, and how many were the same as the one before them.
    increment: f64,
    regular: u32,
    /// Its place among the fields of a line, and their names.
    place: usize,
    beside: Names,
    /// The word that follows it on most lines, and by how many lines that leads all others together.
    next_word: Vec<u8>,
    lead: u32,
}

/// What is read from each line, and what else could be.
pub(super) struct Choice {
    pub(super) step: Series,
    /// `None` if the lines of steps have no time of their own.
    pub(super) clock: Option<(Series, Timing)>,
    pub(super) steps: Vec<String>,
    pub(super) clocks: Vec<String>,
}

#[derive(Default)]
struct Survey {
    series: HashMap<Vec<u8>, Vec<Series>>,
    lines: u32,
    is_table: bool,
}

impl Series {
    pub(super) fn name(&self) -> Name<'_> {
        Name { word: &self.word, nth: self.nth }
    }

    pub(super) fn label(&self) -> String {
        self.name().label()
    }

    fn add(&mut self, value: f64, place: usize, line: &Line<'_>, names: &OnceCell<Names>) {
        self.has_fractions |= value != libm::floor(value);
        let rise = value - self.last.replace(value).unwrap_or(value);
        self.falls += u32::from(rise < 0.0);
        if rise > 0.0 {
            self.rises += 1;
            self.regular += u32::from(rise == core::mem::replace(&mut self.increment, rise));
            // Boyer and Moore's vote finds a majority without counting the others.
            if self.lead == 0 {
                self.next_word = line.word_after(place).into();
                self.place = place;
                self.beside = names
                    .get_or_init(|| {
                        line.fields
                            .iter()
                            .map(|field| (field.name.word.into(), field.name.nth))
                            .collect()
                    })
                    .clone();
            }
            self.lead = if self.next_word == line.word_after(place) {
                self.lead + 1
            } else {
                self.lead - 1
            };
        }
    }

    /// Its field in `line`, unless that is another kind of line, which only mentions it.
    pub(super) fn field_in<'a>(&self, line: &'a Line<'_>) -> Option<&'a Field<'a>> {
        let place = line.fields.iter().position(|field| field.name == self.name())?;
        let is_of_kind =
            line.is_row || 4 * self.lead < self.rises || self.next_word == line.word_after(place);
        Some(&line.fields[place]).filter(|field| is_of_kind && !field.after.is_aside())
    }

    /// How sure its name makes it a step, from 0 for the surest.
    fn sureness(&self) -> Option<usize> {
        let label = self.label();
        if self.nth > 0 || label == "_step" {
            return (self.nth == 0).then_some(STEP_WORDS.len());
        }
        let words = words(&label);
        let has = |list: &str| words.iter().any(|word| listed(list, word));
        let is_step = STEP_WORDS[1..].iter().any(|list| has(list)) && !has(OTHER_WORDS);
        STEP_WORDS.iter().position(|list| is_step && has(list))
    }

    /// Whether it is whole numbers that mostly rise.
    fn counts_up(&self) -> bool {
        self.detail.is_none()
            && !self.has_fractions
            && self.rises > self.falls
            && self.timing().is_none()
    }

    /// Whether it counts up in even strides, and hardly ever falls.
    fn is_steady(&self) -> bool {
        self.rises >= FEWEST && self.rises > 4 * self.falls && 2 * self.regular >= self.rises
    }

    fn timing(&self) -> Option<Timing> {
        let label = self.label();
        let unit = || {
            words(&label)
                .iter()
                .filter(|word| word.len() > 1)
                .find_map(|word| TimeUnit::named(word))
        };
        match self.detail {
            _ if self.rises <= 4 * self.falls => None,
            Some(Detail::OfDay) if has_word(&label, "elapsed runtime uptime") => {
                Some(Timing::Elapsed(TimeUnit::Second))
            }
            Some(detail) => Some(Timing::Written(detail)),
            // Tokens are counted in such numbers too, but in even strides.
            None if self.last.and_then(from_epoch).is_some()
                && (has_word(&label, TIME_WORDS)
                    || self.regular + 1 < self.rises
                    || self.increment < 1e4) =>
            {
                Some(Timing::Epoch).filter(|_| !has_word(&label, "tokens samples"))
            }
            None if self.nth == 0
                && has_word(&label, TIME_WORDS)
                && !has_word(&label, "train process step") =>
            {
                Some(Timing::Elapsed(unit().unwrap_or(TimeUnit::Second)))
            }
            None => None,
        }
    }
}

impl Survey {
    fn add(&mut self, line: &Line<'_>) {
        self.lines += 1;
        self.is_table = line.is_row;
        let names = OnceCell::new();
        let is_followed = |(_, field): &(usize, &Field<'_>)| {
            field.name.nth < MOST_NUMBERS && !field.after.is_aside()
        };
        for (place, field) in line.fields.iter().enumerate().filter(is_followed) {
            let Name { word, nth } = field.name;
            let Some(value) =
                field.stamp.map(|stamp| stamp.time.seconds()).or_else(|| field.number())
            else {
                continue;
            };
            if !self.series.contains_key(word) {
                // Names that have never risen are noise, such as those of hosts.
                if self.series.len() >= MOST_WORDS {
                    self.series.retain(|_, all| all.iter().any(|series| series.rises > 1));
                }
                if self.series.len() >= MOST_WORDS / 2 && self.lines > PREAMBLE {
                    continue;
                }
                self.series.insert(word.into(), Vec::new());
            }
            let Some(all) = self.series.get_mut(word) else { continue };
            while all.len() <= nth {
                all.push(Series { word: word.into(), nth: all.len(), ..Series::default() });
            }
            all[nth].detail = field.stamp.map(|stamp| stamp.detail);
            all[nth].add(value, place, line, &names);
        }
    }

    /// What could be the step, from the likeliest.
    fn steps(&self) -> Vec<&Series> {
        let counters = self.series.values().flatten().filter(|series| series.counts_up());
        let mut steps: Vec<&Series> =
            counters.filter(|series| series.is_steady() || series.sureness().is_some()).collect();
        let most = |is_named: bool| {
            steps
                .iter()
                .filter(|series| series.sureness().is_some() == is_named)
                .map(|series| series.rises)
                .max()
                .unwrap_or(0)
        };
        let (most_named, most_others) = (most(true), most(false));
        // An epoch rises seldom, samples rise in multiples of the step, and a table's first column may number its rows.
        let is_rare = |series: &Series| {
            4 * series.rises < if series.sureness().is_some() { most_named } else { most_others }
        };
        let is_index =
            |series: &Series| self.is_table && series.place == 0 && series.increment == 1.0;
        // Each ranking settles only what those after it leave open.
        rank(&mut steps, |series| -(series.place as f64));
        rank(&mut steps, |series| -series.increment);
        rank(&mut steps, |series| {
            -(series.sureness().unwrap_or(usize::from(is_index(series))) as f64)
        });
        rank(&mut steps, |series| (!is_rare(series)).into());
        rank(&mut steps, |series| series.sureness().is_some().into());
        steps
    }

    /// What could be the clock on the lines of `step`, from the likeliest.
    fn clocks(&self, step: &Series) -> Vec<(&Series, Timing)> {
        let beside = step.beside.iter().filter_map(|(word, nth)| self.series.get(word)?.get(*nth));
        let (whole, partial): (Vec<_>, Vec<_>) = beside
            .filter_map(|series| Some((series, series.timing()?)))
            .partition(|(_, timing)| {
                !matches!(timing, Timing::Elapsed(_) | Timing::Written(Detail::OfDay))
            });
        [whole, partial].concat()
    }

    fn step(&self, columns: &Columns) -> Option<&Series> {
        match &columns.step {
            Some(label) => self
                .series
                .values()
                .flatten()
                .find(|series| series.rises > 0 && series.label().eq_ignore_ascii_case(label)),
            None => self.steps().first().copied(),
        }
    }

    fn has_seen_enough(&self, columns: &Columns) -> bool {
        // The search takes as long as many lines do.
        self.lines.is_multiple_of(if self.lines < PREAMBLE { 1024 } else { 16_384 })
            && self.step(columns).is_some_and(|step| {
                step.rises >= ENOUGH
                    && (self.is_table || self.lines > PREAMBLE || step.sureness().is_some())
            })
    }

    async fn of(
        sources: &[&dyn Source],
        columns: &Columns,
        pace: &Pace,
    ) -> Result<Self, ReadError> {
        let mut survey = Self::default();
        let mut is_done = false;
        for (index, &source) in sources.iter().enumerate() {
            let visit = &mut |line: &Line<'_>| {
                survey.add(line);
                is_done = survey.has_seen_enough(columns);
                if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            each_line(source, &pace.part(index, sources.len()), visit).await?;
            if is_done {
                break;
            }
        }
        Ok(survey)
    }
}

impl Choice {
    /// The step and the clock of `sources`, unless `columns` names them.
    pub(super) async fn new(
        sources: &[&dyn Source],
        columns: &Columns,
        pace: &Pace,
    ) -> Result<Self, ReadError> {
        Self::from_survey(&Survey::of(sources, columns, pace).await?, columns)
    }

    fn from_survey(survey: &Survey, columns: &Columns) -> Result<Self, ReadError> {
        let steps: Vec<String> =
            survey.steps().into_iter().take(MOST_NUMBERS).map(Series::label).collect();
        let step = survey
            .step(columns)
            .ok_or_else(|| unknown("step", columns.step.as_deref(), &steps, NO_STEP))?;
        let candidates = survey.clocks(step);
        let clocks: Vec<String> = candidates.iter().map(|(series, _)| series.label()).collect();
        let is_chosen = |label: &String| {
            columns.clock.as_ref().is_none_or(|chosen| chosen.eq_ignore_ascii_case(label))
        };
        let clock = clocks
            .iter()
            .position(is_chosen)
            .map(|place| (candidates[place].0.clone(), candidates[place].1));
        if clock.is_none() && columns.clock.is_some() {
            return Err(unknown("clock", columns.clock.as_deref(), &clocks, NO_CLOCK));
        }
        Ok(Self { step: step.clone(), clock, steps, clocks })
    }

    /// Why a log gave no entries.
    pub(super) fn lack() -> ReadError {
        String::from(NO_CLOCK).into()
    }
}

/// Says that the `chosen` label cannot have this `role`, and which `others` can, or else that `none` can.
fn unknown(role: &str, chosen: Option<&str>, others: &[String], none: &str) -> ReadError {
    let others: Vec<String> = others.iter().map(|label| quoted(label)).collect();
    ReadError::from(match chosen.filter(|_| !others.is_empty()) {
        Some(label) => format!(
            "{} is no {role} of this log. It could be {}.",
            quoted(label),
            others.join(" or ")
        ),
        None => none.into(),
    })
}

/// Whether the file that starts with `head` is a trainer's: it names a step that counts up, or has a loss beside one.
pub fn is_of_a_run(head: &[u8]) -> bool {
    at_once(Survey::of(&[&InMemory::new(head)], &Columns::default(), &Pace::default())).is_ok_and(
        |survey| {
            let has = |words: &str| {
                survey.series.keys().any(|word| has_word(&String::from_utf8_lossy(word), words))
            };
            survey.steps().first().is_some_and(|step| step.sureness().is_some() || has("loss"))
        },
    )
}
