//! Where the time of a run went.

use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

use super::pauses::{Pauses, Recurring};
use super::points::Points;
use super::reading::{Entry, Event, Trace};
use super::speed::{Speed, Stretch};
use super::statistics::{mean_time, median_count, median_time, sorted};
use super::stops::{self, setback};
use super::{Account, Cause, Columns, Point, Stop};
use crate::fleet::ReadError;
use crate::fleet::files::Source;
use crate::fleet::table::has_word;
use crate::math::ranking;
use crate::pace::{Pace, pause};
use crate::plan::Breakdown;
use crate::units::Time;

/// The slow-down is also measured in so many parts of a run, to see how much it varies.
const PARTS: usize = 10;
/// The fewest lines that can show a usual step.
const FEWEST_POINTS: usize = 4;

/// The time from a run's first logged step to its last, by what it went to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spent {
    /// Steps that were kept, at their usual time.
    pub training: Time,
    /// Saves.
    pub saves: Time,
    /// Steps that were done twice.
    pub lost_work: Time,
    /// Detecting, queueing and starting again.
    pub down: Time,
    /// The rest: slow steps, and pauses that are no saves.
    pub slow: Time,
}

/// The saves of a run.
#[derive(Clone, Debug, PartialEq)]
pub struct Saves {
    /// The steps from one to the next, if that can be told.
    pub every: Option<u32>,
    /// Whether lines tell of them. If not, they are pauses that recur.
    pub are_stated: bool,
    /// Whether the job also evaluates at most of them, and no line says how long each part takes.
    pub include_evaluations: bool,
    /// The last line before each.
    pub points: Vec<Point>,
    /// How long each held up the job.
    pub lengths: Vec<Time>,
}

/// A run, as its log shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// How its files were read.
    pub account: Account,
    /// Its steps, in order of time. There are at least four.
    pub points: Vec<Point>,
    /// The median time of a step.
    pub step_time: Time,
    /// Where its time went.
    pub spent: Spent,
    /// Its saves, if any can be seen.
    pub saves: Option<Saves>,
    /// Its stops, in order of time.
    pub stops: Vec<Stop>,
    /// The usual steps from one line to the next.
    pub(super) stride: u32,
    /// Pauses that recur, and are no saves.
    pub(super) other_pauses: Option<Recurring>,
    pub(super) stretch: Option<Stretch>,
    /// The share of slow time in each part.
    pub(super) slowdowns: Vec<f64>,
    /// How long the log's other runs are, and how many of its lines fit none.
    pub(super) other_runs: Vec<Time>,
    pub(super) strays: u32,
}

impl Run {
    /// Measures the run in `sources`, which may come in any order. `columns` may name its step and its clock.
    pub async fn read(
        sources: &[&dyn Source],
        columns: &Columns,
        pace: &Pace,
    ) -> Result<Self, ReadError> {
        let run = Self::new(&Trace::read(sources, columns, pace).await?).await?;
        // DeepSpeed has a second step, which starts again with each attempt and so shows many runs.
        let is_named =
            |label: &&String| *label != "_step" && has_word(label, "step iteration iter");
        let rival = run
            .account
            .steps
            .get(1)
            .filter(is_named)
            .filter(|_| columns.step.is_none() && !run.other_runs.is_empty());
        let Some(rival) = rival else { return Ok(run) };
        let trace =
            Trace::read(sources, &Columns { step: Some(rival.clone()), ..columns.clone() }, pace)
                .await?;
        Ok(Self::new(&trace).await.ok().filter(|other| other.other_runs.is_empty()).unwrap_or(run))
    }

    /// The longest run of `trace`, with the attempts before it that did not reach its first save.
    async fn new(trace: &Trace) -> Result<Self, ReadError> {
        let too_short = || {
            let read = trace.account.columns_in_words();
            ReadError::from(format!(
                "The log is too short to measure: with {read}, it has under {FEWEST_POINTS} steps in a row."
            ))
        };
        let points = Points::new(&trace.entries).ok_or_else(too_short)?;
        let mut parts = points.parts();
        let length =
            |part: &Range<usize>| points.all[part.end - 1].time - points.all[part.start].time;
        let longest =
            *ranking(&parts, |part| length(part).seconds()).first().ok_or_else(too_short)?;
        let mut own = parts.remove(longest);
        if own.len() < FEWEST_POINTS {
            return Err(too_short());
        }
        pause().await;
        let mut run = Self::measure(trace, &points.all[own.clone()], points.stride).await?;
        let first_save =
            run.saves.as_ref().and_then(|saves| saves.every).unwrap_or(run.steps() / 10);
        let is_unsaved = |part: &&Range<usize>| points.all[part.end - 1].step <= first_save;
        let false_starts = parts[..longest].iter().rev().take_while(is_unsaved).count();
        if let Some(first) = parts.drain(longest - false_starts..longest).next() {
            own.start = first.start;
            run = Self::measure(trace, &points.all[own], points.stride).await?;
        }
        run.other_runs = parts.iter().map(length).collect();
        run.strays = points.strays;
        if run.has_many_strays() && run.spent.lost_work > run.spent.training {
            return Err(String::from("The steps go back and forth, as if two jobs ran at the same time. Open the files of one.").into());
        }
        Ok(run)
    }

    async fn measure(trace: &Trace, points: &[Point], stride: u32) -> Result<Self, ReadError> {
        let length = points[points.len() - 1].time - points[0].time;
        let speed_with = |in_each: Time| {
            Speed::new(points, in_each).filter(|speed| speed.resolution * 50.0 <= length).ok_or_else(|| {
                String::from("The log's clock hardly moves from step to step. If a spreadsheet has rounded the times, export them again.")
            })
        };
        let mut speed = speed_with(Time::ZERO)?;
        pause().await;
        let mut save_steps = save_steps(&trace.entries, points);
        let stated = median_time(trace.save_times.iter().copied());
        // A save with every line delays none more than another, so only what lines state can show its length.
        if median_count(save_steps.windows(2).map(|pair| pair[1] - pair[0]))
            .is_some_and(|distance| distance <= stride)
        {
            let by_steps = median_time(trace.step_times.iter().copied())
                .map(|step_time| (speed.usual - step_time) * f64::from(stride));
            match by_steps
                .filter(|&save| save > speed.noise)
                .or(stated)
                .filter(|&save| save < speed.usual * f64::from(stride))
            {
                Some(in_each) => speed = speed_with(in_each)?,
                None => save_steps.clear(),
            }
        }
        let setbacks = speed.intervals.iter().filter_map(|interval| {
            setback(interval, stride)
                .map(|resumed| (resumed, interval.from.step.saturating_sub(resumed)))
        });
        let pauses =
            Pauses::new(&speed, stride, &save_steps, stated, &setbacks.collect::<Vec<_>>());
        pause().await;
        let stops = stops::find(&speed, &pauses, stride, &save_steps);
        let evaluations = steps_of(&trace.entries, points, Event::Evaluation);
        let is_evaluated = |step: &&u32| evaluations.binary_search(step).is_ok();
        // A job that evaluates with every line does so at no cost to its saves.
        let evaluated = save_steps
            .iter()
            .filter(is_evaluated)
            .filter(|_| stated.is_none() && 2 * evaluations.len() < points.len())
            .count();
        let mut run = Self {
            account: trace.account.clone(),
            points: points.into(),
            step_time: speed.usual,
            spent: Spent::default(),
            saves: pauses.saves.as_ref().map(|saves| Saves {
                every: saves.every,
                are_stated: pauses.are_stated,
                include_evaluations: pauses.others.is_none() && 2 * evaluated > save_steps.len(),
                points: Vec::new(),
                lengths: Vec::new(),
            }),
            stops,
            stride,
            other_pauses: pauses.others.clone(),
            stretch: speed.stretch,
            slowdowns: Vec::new(),
            other_runs: Vec::new(),
            strays: 0,
        };
        run.add_up(&speed, &pauses);
        Ok(run)
    }

    /// Gives each interval's time to what it went to.
    fn add_up(&mut self, speed: &Speed, pauses: &Pauses) {
        let length = self.length();
        let mut stops = self.stops.iter().peekable();
        let mut parts = [(Time::ZERO, Time::ZERO); PARTS];
        let mut kept = Time::ZERO;
        for (place, interval) in speed.intervals.iter().enumerate() {
            let work = interval.due * (f64::from(interval.to.step) - f64::from(interval.from.step));
            if stops.next_if(|stop| stop.place == place).is_some() {
                kept += work;
                continue;
            }
            // Steps cannot have trained for much longer than they took, as they seem to where a file is missing.
            let work =
                if work > interval.length() * 2.0 + speed.noise { interval.length() } else { work };
            kept += work;
            let save = pauses.save_at(place, interval.delay(), speed.noise);
            if let Some((saves, save)) = self.saves.as_mut().zip(save) {
                saves.points.push(interval.from);
                saves.lengths.push(save);
            }
            let (working, all) = &mut parts[place * PARTS / speed.intervals.len()];
            *working += work;
            *all += interval.length() - save.unwrap_or(Time::ZERO);
        }
        self.slowdowns = parts
            .iter()
            .filter(|(_, all)| *all > Time::ZERO)
            .map(|&(working, all)| 1.0 - working / all)
            .collect();
        let saves =
            self.saves.iter().flat_map(|saves| &saves.lengths).copied().sum::<Time>().min(length);
        let down = self.stops.iter().map(|stop| stop.down).sum::<Time>().min(length - saves);
        let running = length - saves - down;
        let lost_work = self.stops.iter().map(|stop| stop.lost_work).sum::<Time>().min(running);
        let training = kept.max(Time::ZERO).min(running - lost_work);
        self.spent =
            Spent { training, saves, lost_work, down, slow: running - lost_work - training };
    }

    /// Whether so many lines fit none of the others that they may be another job's.
    pub(super) fn has_many_strays(&self) -> bool {
        self.strays as usize * 10 > self.points.len()
    }

    /// The time from its first logged step to its last.
    pub fn length(&self) -> Time {
        self.points[self.points.len() - 1].time - self.points[0].time
    }

    /// The steps between those two.
    pub fn steps(&self) -> u32 {
        self.points[self.points.len() - 1].step.saturating_sub(self.points[0].step)
    }

    /// The share of its time that trained.
    pub fn ettr(&self) -> f64 {
        self.spent.training / self.length()
    }

    /// The mean time for which a save held it up.
    pub fn save_time(&self) -> Option<Time> {
        mean_time(&self.saves.as_ref()?.lengths)
    }

    /// The steps from one save to the next.
    pub fn save_period(&self) -> Option<u32> {
        self.saves.as_ref()?.every
    }

    /// The stops that were not planned.
    pub fn failures(&self) -> impl Iterator<Item = &Stop> {
        self.stops.iter().filter(|stop| stop.cause != Cause::Planned)
    }

    /// Those that were.
    pub fn planned(&self) -> impl Iterator<Item = &Stop> {
        self.stops.iter().filter(|stop| stop.cause == Cause::Planned)
    }

    /// Those of either kind after which the job waited far longer than usual.
    pub fn incidents(&self) -> impl Iterator<Item = &Stop> {
        self.stops.iter().filter(|stop| stop.incident > Time::ZERO)
    }

    /// The time in which it could fail.
    pub fn running_time(&self) -> Time {
        self.length() - self.stops.iter().map(|stop| stop.down - stop.hidden_work).sum()
    }

    /// Its time in the slices of a plan.
    pub fn breakdown(&self) -> Breakdown {
        let share = |time: Time| time / self.length();
        let incidents: Time = self.stops.iter().map(|stop| stop.incident).sum();
        let planned: Time = self.planned().map(Stop::restart).sum();
        Breakdown {
            training: self.ettr(),
            detect_and_restart: share(self.spent.down - incidents - planned).max(0.0),
            lost_work: share(self.spent.lost_work),
            saves: share(self.spent.saves),
            slowdown: share(self.spent.slow),
            planned_restarts: share(planned),
            incidents: share(incidents),
            ..Breakdown::default()
        }
    }
}

/// The steps at which lines among `entries` tell of a save during the run of these `points`, in order.
fn save_steps(entries: &[Entry], points: &[Point]) -> Vec<u32> {
    // A line that names no step may tell of the end of a save, long after it began.
    let [named, unnamed] =
        [Event::Save, Event::SaveAfter].map(|event| steps_of(entries, points, event));
    if 3 * named.len() >= unnamed.len() { named } else { unnamed }
}

/// Those at which they tell of this `event`, each once.
fn steps_of(entries: &[Entry], points: &[Point], event: Event) -> Vec<u32> {
    let during = points[0].time..=points[points.len() - 1].time;
    let told = entries.iter().filter(|entry| entry.event == event && during.contains(&entry.time));
    let mut steps = sorted(told.map(|entry| entry.step.into()));
    steps.dedup();
    steps.into_iter().map(|step| step as u32).collect()
}
