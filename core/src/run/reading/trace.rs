//! All that the files of a run say, in order of time.

use alloc::{format, string::String, vec::Vec};
use core::ops::ControlFlow;

use super::calendar::merge;
use super::collector::Collector;
use super::entry::{Entry, Event};
use super::line::{Line, UNKEYED};
use super::source::{MAX_RUN_BYTES, each_line};
use super::stamps::Detail;
use super::survey::{Choice, Columns, Timing};
use crate::fleet::ReadError;
use crate::fleet::files::Source;
use crate::pace::Pace;
use crate::units::Time;
use crate::units::format::{quoted, whole};

/// The survey seldom reads more than this part of a log.
const SURVEYED: usize = 20;

/// What a log's clock can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// Dates and times.
    Dated,
    /// Times with no year.
    Yearless,
    /// Times with no date.
    OfDay,
    /// The time since the program started.
    Elapsed,
    /// The stated time of each step, and the dates of other lines.
    Pieced,
}

/// How a run's files were read.
#[derive(Clone, Debug, PartialEq)]
pub struct Account {
    /// The labels of the step and of the clock.
    pub columns: Columns,
    /// Those that could be the step.
    pub steps: Vec<String>,
    /// Those that could be the clock.
    pub clocks: Vec<String>,
    /// The job's GPUs, if the log says.
    pub gpus: Option<u32>,
    /// How many files there were.
    pub(crate) files: u32,
    /// The names of those that had no step.
    pub(crate) idle_files: Vec<String>,
    /// The lines that had a step and a time.
    pub(crate) lines: u32,
    pub(crate) clock: Clock,
    /// How often it changed for summer or winter.
    pub(crate) clock_changes: u32,
    /// The steps of an epoch, if the log counts those anew in each.
    pub(crate) epoch_steps: Option<u32>,
}

pub struct Trace {
    pub account: Account,
    pub entries: Vec<Entry>,
    /// How long saves are said to have taken.
    pub save_times: Vec<Time>,
    /// The same for steps.
    pub step_times: Vec<Time>,
}

impl Account {
    /// Such as “iteration” as the step, and the time of the line as the clock.
    pub(crate) fn columns_in_words(&self) -> String {
        let clock = match self.columns.clock.as_deref() {
            Some(label) if label.as_bytes() == UNKEYED => format!("the {label}"),
            Some(label) => quoted(label),
            None => "each step's stated time".into(),
        };
        format!(
            "{} as the step and {clock} as the clock",
            quoted(self.columns.step.as_deref().unwrap_or_default())
        )
    }
}

impl Trace {
    /// Reads `sources`, by the `columns` that the user has named.
    pub async fn read(
        sources: &[&dyn Source],
        columns: &Columns,
        pace: &Pace,
    ) -> Result<Self, ReadError> {
        let size: u64 = sources.iter().map(|source| source.size()).sum();
        if size == 0 {
            return Err(String::from("The log is empty.").into());
        } else if size > MAX_RUN_BYTES {
            let [size, limit] =
                [size, MAX_RUN_BYTES].map(|bytes| whole(bytes.div_ceil(1_000_000) as f64));
            return Err(format!("The run has {size} MB, and the limit is {limit} MB. Keep the lines of one rank, as with grep.").into());
        }
        let choice = Choice::new(sources, columns, &pace.part(0, SURVEYED)).await?;
        let mut collector = Collector::new(&choice);
        for (index, &source) in sources.iter().enumerate() {
            collector.open_file();
            let visit = &mut |line: &Line<'_>| {
                collector.add(line);
                if collector.is_flooded() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            each_line(source, &pace.part(index, sources.len()), visit).await?;
        }
        Self::new(
            &sources.iter().map(|source| source.name()).collect::<Vec<&str>>(),
            &choice,
            collector,
        )
    }

    fn new(names: &[&str], choice: &Choice, collector: Collector<'_>) -> Result<Self, ReadError> {
        if collector.is_flooded() {
            return Err(String::from("This log starts, saves or goes back far more often than a run does. Open the lines of one job.").into());
        }
        let timing = choice
            .clock
            .as_ref()
            .map(|&(_, timing)| timing)
            .or(collector.anchors.map(Timing::Written));
        let timing = timing.filter(|_| collector.lines > 0).ok_or_else(Choice::lack)?;
        let idle = names
            .iter()
            .zip(&collector.files)
            .filter(|(_, entries)| !entries.iter().any(Entry::is_step));
        let idle_files = idle.map(|(&name, _)| name.into()).collect();
        let (mut entries, clock_changes) = merge(collector.files, timing);
        let account = Account {
            columns: Columns {
                step: Some(choice.step.label()),
                clock: choice.clock.as_ref().map(|(clock, _)| clock.label()),
            },
            steps: choice.steps.clone(),
            clocks: choice.clocks.clone(),
            gpus: collector.gpus,
            files: names.len() as u32,
            idle_files,
            lines: collector.lines,
            clock: match timing {
                _ if choice.clock.is_none() => Clock::Pieced,
                Timing::Written(Detail::Yearless) => Clock::Yearless,
                Timing::Written(Detail::OfDay) => Clock::OfDay,
                Timing::Elapsed(_) => Clock::Elapsed,
                Timing::Written(_) | Timing::Epoch => Clock::Dated,
            },
            clock_changes,
            epoch_steps: count_through_epochs(&mut entries, collector.total),
        };
        Ok(Self {
            account,
            entries,
            save_times: collector.save_times,
            step_times: collector.step_times,
        })
    }
}

/// If the step starts again with each epoch, counts it on instead, and returns an epoch's steps: the
/// `total` that the lines give, or else the most that was logged.
fn count_through_epochs(entries: &mut Vec<Entry>, total: u32) -> Option<u32> {
    let steps = || entries.iter().filter(|entry| entry.is_step());
    let turns = || steps().zip(steps().skip(1)).filter(|(last, next)| next.epoch > last.epoch);
    if 2 * turns().filter(|(last, next)| next.step < last.step).count() <= turns().count() {
        return None;
    }
    let first = steps().map(|entry| entry.epoch).min()?;
    let length = total.max(
        steps().map(|entry| entry.step).max()? + u32::from(steps().any(|entry| entry.step == 0)),
    );
    // A step that is named beside a checkpoint may be counted either way.
    entries.retain(|entry| entry.event != Event::Resume);
    let mut last = 0;
    for entry in entries {
        if entry.is_step() {
            last = entry.step.saturating_add(length.saturating_mul((entry.epoch - first).into()));
        } else if entry.event == Event::Save {
            entry.event = Event::SaveAfter;
        }
        entry.step = last;
    }
    Some(length)
}
