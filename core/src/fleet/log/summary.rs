//! What a window of a log says about failures and repairs.

use alloc::{format, string::String, vec::Vec};

use super::evidence::Outage;
use super::formats::Records;
use super::offenders::Tallies;
use super::recent::Recency;
use super::window::ENOUGH_ROWS;
use super::{Downtime, History, Log, Offenders, Rival, Tally, doubts, merging};
use crate::fleet::{Observation, ReadError};
use crate::math::quantile;
use crate::units::Time;
use crate::units::format::{quoted, whole};

/// The ends of a window, written as the log writes times. An empty one is the log's own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Window {
    /// The start.
    pub from: String,
    /// The end.
    pub to: String,
}

impl Window {
    /// Its ends in the time of `log`.
    pub(crate) fn within(&self, log: &Log) -> Result<(Time, Time), ReadError> {
        let end = |verb: &str, text: &str, default: Time| match text.trim() {
            "" => Ok(default),
            text => log.clock.parse(text).ok_or_else(|| {
                let example = log.clock.show(default);
                ReadError(format!(
                    "The window cannot {verb} at {}: write a time such as {example}.",
                    quoted(text)
                ))
            }),
        };
        let from = end("start", &self.from, log.span.from)?;
        let to = end("end", &self.to, log.span.to)?;
        if from < to {
            return Ok((from, to));
        }
        let from = log.clock.show(from);
        let to = log.clock.show(to);
        Err(ReadError(format!(
            "The window from {from} to {to} has no length. Give a start before its end."
        )))
    }
}

/// Says that most of the window `from` one time `to` another lies outside a `log` with so many `failures`
/// that this is no chance.
fn beyond_the_log(log: &Log, (from, to): (Time, Time), failures: u32) -> Option<String> {
    let covered = (to.min(log.span.to) - from.max(log.span.from)) / (to - from);
    (covered < 0.5 && failures >= ENOUGH_ROWS as u32).then(|| {
        format!(
            "The log runs only from {} to {}. The rest of the window counts as time with no failure.",
            log.clock.show(log.span.from),
            log.clock.show(log.span.to)
        )
    })
}

/// The measurements of a fleet over a window of time.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    /// The window.
    pub window: (Time, Time),
    /// The outages that begin in it and the unit-time up, or the jobs' interruptions and the node-time that they ran.
    pub observation: Observation,
    /// The failures and the time in service, period by period.
    pub history: History,
    /// The other ways to read the log.
    pub rivals: Vec<Rival>,
    /// What else is doubtful, in sentences.
    pub warnings: Vec<String>,
    /// What the outages' ends show, if the log has them.
    pub downtime: Option<Downtime>,
    /// The median time from a job's interruption to its next run, if the log shows any.
    pub median_restart: Option<Time>,
    /// The most frequent causes.
    pub causes: Vec<Tally>,
    /// The repeat offenders, if there are any.
    pub offenders: Option<Offenders>,
    pub(super) recency: Recency,
}

impl Summary {
    /// Measures a fleet of `units`, which a log of jobs does without.
    pub fn new(log: &Log, units: Option<u32>, window: &Window) -> Result<Self, ReadError> {
        let ends = window.within(log)?;
        let named = whole(log.units_named());
        let mut summary = match units {
            _ if !log.needs_fleet() => Self::of_jobs(log, ends),
            Some(1) if log.units.is_empty() && log.format.traits().records == Records::Outages => {
                Self::of_fleet(&as_one_unit(log), 1, ends)
            }
            Some(units) if units >= log.units_named() => Self::of_fleet(log, units, ends),
            Some(units) => return Err(ReadError(format!("The log names {named} nodes, so the fleet cannot have only {}.", whole(units)))),
            None => return Err(ReadError("The fleet's size is needed, since a log does not show the nodes that never failed.".into())),
        };
        if let Some((down, units)) = summary.downtime.as_ref().zip(units)
            && down.replay.peak() > units
        {
            return Err(ReadError(format!(
                "The log has {} outages at once, so the fleet cannot have only {} nodes.",
                whole(down.replay.peak()),
                whole(units)
            )));
        }
        let of_span = log.span.doubt.iter().filter(|_| window.from.trim().is_empty());
        let warnings = of_span.chain(&log.doubts).cloned();
        summary.warnings = warnings.chain(summary.warnings).collect();
        summary.warnings.extend(beyond_the_log(log, ends, summary.observation.failures));
        summary.rivals.clone_from(&log.rivals);
        Ok(summary)
    }

    /// Every warning, with the rivals first, as `word` puts them.
    pub fn doubts(&self, word: fn(&Rival) -> String) -> Vec<String> {
        self.rivals.iter().map(word).chain(self.warnings.iter().cloned()).collect()
    }

    fn of_jobs(log: &Log, (from, to): (Time, Time)) -> Self {
        let mut observation = Observation::default();
        for run in log.runs.iter().filter(|run| run.start <= to && run.end >= from) {
            observation.exposure += (run.end.min(to) - run.start.max(from)) * f64::from(run.nodes);
            observation.failures += u32::from(run.is_interrupted && run.end <= to);
        }
        let within = log
            .restarts
            .iter()
            .filter(|restart| from <= restart.interrupted && restart.interrupted <= to);
        let mut restarts: Vec<f64> = within.map(|restart| restart.length.seconds()).collect();
        restarts.sort_unstable_by(f64::total_cmp);
        Self {
            window: (from, to),
            observation,
            history: History::new(log, 0, (from, to)),
            rivals: Vec::new(),
            warnings: doubts::of_rate(observation).into_iter().collect(),
            downtime: None,
            median_restart: quantile(&restarts, 0.5).map(Time::from_seconds),
            causes: Vec::new(),
            offenders: None,
            recency: Recency::new((from, to), observation.failures),
        }
    }

    fn of_fleet(log: &Log, units: u32, (from, to): (Time, Time)) -> Self {
        let within =
            || log.outages.iter().filter(|outage| outage.start <= to && outage.end >= from);
        let mut by_cause = Tallies::new(&log.causes);
        let mut by_unit = Tallies::new(&log.units);
        let mut starts = Vec::with_capacity(log.outages.len());
        let mut failures = 0;
        for &Outage { unit, cause, start, end } in within() {
            let begins = start >= from;
            let down = end.min(to) - start.max(from);
            by_cause.add(cause, begins, down);
            by_unit.add(unit, begins, down);
            starts.push(start.max(from).seconds());
            failures += u32::from(begins);
        }
        starts.sort_unstable_by(f64::total_cmp);
        let recency = Recency::new((from, to), failures);
        let downtime = (log.format.traits().records == Records::Outages)
            .then(|| Downtime::new(within(), &starts, units, (from, to), recency));
        let all = (to - from) * f64::from(units);
        let down = downtime.as_ref().map_or(Time::ZERO, |downtime| downtime.total);
        let observation = Observation { failures, exposure: (all - down).max(Time::ZERO) };
        let mut warnings = doubts::of_fleet(log, units, observation, down / all);
        warnings.extend(doubts::of_crowd(log, units, &starts[starts.len() - failures as usize..]));
        Self {
            window: (from, to),
            observation,
            history: History::new(log, units, (from, to)),
            rivals: Vec::new(),
            warnings,
            downtime,
            median_restart: None,
            causes: by_cause.most_frequent(),
            offenders: by_unit.offenders(units, observation, to - from),
            recency,
        }
    }
}

/// The log of a single system, whose outages that overlap are one.
fn as_one_unit(log: &Log) -> Log {
    let mut log = log.clone();
    for outage in &mut log.outages {
        outage.unit = 0;
    }
    merging::merge(&mut log.outages);
    log
}
