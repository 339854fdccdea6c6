//! The time that a log covers, and the rows that stretch it.

use alloc::{format, string::String, vec::Vec};

use super::Clock;
use crate::units::{Time, TimeUnit};

/// The parts into which the window is cut when a silence is looked for.
const BINS: usize = 100;
/// A silence is worth a warning from this share of the window, in a log of so many rows.
const LONG_SILENCE: f64 = 0.3;
/// So is a shorter one from this share, such as a file that is missing, if chance all but rules it out.
const HOLE: f64 = 0.12;
pub(super) const ENOUGH_ROWS: usize = 8;

/// The time that a log covers.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Span {
    pub(super) from: Time,
    pub(super) to: Time,
    /// What is doubtful about it. That no longer matters once the user gives the window's start.
    pub(super) doubt: Option<String>,
}

/// A program that exports one day unless it is asked for more, and adds the older events that reach into that day.
#[derive(Clone, Copy)]
pub struct OneDayExport {
    pub program: &'static str,
    /// The option that asks it for everything.
    pub option: &'static str,
    /// A command line with that option.
    pub command: &'static str,
}

/// The times that a log has shown, with the rows that a filter on causes left out.
#[derive(Default)]
pub(super) struct Sightings {
    /// Starts and ends.
    pub(super) rows: Vec<(Time, Time)>,
    /// Whether the log also records the time in which nothing failed, so that a silence is real.
    pub(super) is_continuous: bool,
}

impl Sightings {
    pub(super) fn add(&mut self, start: Time, end: Time) {
        match &mut self.rows[..] {
            // Only the ends of a continuous log matter.
            [.., (first, last)] if self.is_continuous => {
                *last = last_seen(&(*first, *last)).max(last_seen(&(start, end)));
                *first = start.min(*first);
            }
            [.., last] if *last == (start, end) => {}
            _ => self.rows.push((start, end)),
        }
    }

    /// The time that they cover, unless there are none.
    pub(super) fn span(&self, export: Option<OneDayExport>, clock: Clock) -> Option<Span> {
        let from = self.rows.iter().map(|&(start, _)| start).reduce(Time::min)?;
        let to = self.rows.iter().map(last_seen).fold(from, Time::max);
        let full = Span { from, to, doubt: None };
        if self.is_continuous || from == to {
            return Some(full);
        }
        let began_open = self.rows.contains(&(from, Time::NEVER));
        let Some(begins) = self.late_beginning(&full).filter(|_| export.is_some() || began_open)
        else {
            let doubt = self.late_opening(&full, clock).or_else(|| self.silence(&full, clock));
            return Some(Span { doubt, ..full });
        };
        let hint = match export {
            Some(OneDayExport { program, command, .. })
                if began_open || self.rows.len() >= ENOUGH_ROWS =>
            {
                let doubt = format!(
                    "Only events that were already under way reach back before {}, so the window starts there. \
                     By default {program} gives one day; for all of them, run: {command}",
                    clock.show(begins)
                );
                return Some(Span { from: begins, to, doubt: Some(doubt) });
            }
            Some(OneDayExport { program, option, .. }) => {
                format!(" Without {option}, {program} gives one day.")
            }
            None => String::new(),
        };
        let doubt = format!(
            "One long outage stretches the window back from {} to {}. If the log does not cover that \
             time, the MTBF is too high: give the window's start.{hint}",
            clock.show(begins),
            clock.show(from),
        );
        Some(Span { doubt: Some(doubt), ..full })
    }

    /// Where the log seems really to begin, if it is most unlikely that no outage ended before then.
    fn late_beginning(&self, &Span { from, to, .. }: &Span) -> Option<Time> {
        let ends = || self.rows.iter().map(|&(_, end)| end).filter(|&end| end < Time::NEVER);
        let first_end = ends().reduce(Time::min)?;
        let last_start = self
            .rows
            .iter()
            .map(|&(start, _)| start)
            .filter(|&start| start <= first_end)
            .fold(from, Time::max);
        let begins =
            if first_end - last_start <= TimeUnit::Day.times(2.0) { last_start } else { first_end };
        let share = (to - begins) / (to - from);
        let is_one_day = to - begins <= TimeUnit::Day.times(2.0)
            && last_start == begins
            && begins - from > TimeUnit::Week.times(2.0);
        (begins < to
            && (is_one_day || share < 0.9 && libm::pow(share, ends().count() as f64) < 0.005))
            .then_some(begins)
    }

    /// Names an open outage that ends the window, if it is most unlikely that all the others came so long before.
    fn late_opening(&self, &Span { from, to, .. }: &Span, clock: Clock) -> Option<String> {
        let others = || self.rows.iter().filter(|&&row| row != (to, Time::NEVER));
        let last = others().map(last_seen).fold(from, Time::max);
        let share = (last - from) / (to - from);
        let count = others().count();
        (count >= 2 && share < 0.5 && libm::pow(share, count as f64) < 0.005).then(|| {
            format!(
                "An outage that is still open stretches the window on from {} to {}. If the log does not cover that time, the \
                 MTBF is too high: give the window's start and end.",
                clock.show(last),
                clock.show(to)
            )
        })
    }

    /// Names the longest time in which no row starts, if chance would hardly leave it.
    fn silence(&self, &Span { from, to, .. }: &Span, clock: Clock) -> Option<String> {
        let mut is_heard = [false; BINS];
        for &(start, _) in &self.rows {
            is_heard[(((start - from) / (to - from) * BINS as f64) as usize).min(BINS - 1)] = true;
        }
        let mut longest = 0..0;
        let mut quiet_from = 0;
        for (bin, is_heard) in is_heard.into_iter().enumerate() {
            if is_heard {
                quiet_from = bin + 1;
            } else if bin + 1 - quiet_from > longest.len() {
                longest = quiet_from..bin + 1;
            }
        }
        let share = longest.len() as f64 / BINS as f64;
        let rows = self.rows.len();
        let at = |bin: usize| clock.show(from + (to - from) * (bin as f64 / BINS as f64));
        let chance = libm::pow(1.0 - share, rows as f64);
        (rows >= ENOUGH_ROWS && (share >= LONG_SILENCE && chance < 1e-4 || share >= HOLE && chance < 1e-8)).then(|| {
            format!(
                "Nothing fails from about {} to {}, which is {}% of the window. If a stray date stretches it, or the log has a \
                 hole, the MTBF is too high: give the window's start and end.",
                at(longest.start),
                at(longest.end),
                longest.len()
            )
        })
    }
}

/// The last time that a row shows: its end, or its start if it is still open.
fn last_seen(&(start, end): &(Time, Time)) -> Time {
    if end < Time::NEVER { end } else { start }
}
