//! How a run's log was understood, and what it cannot tell apart.

use alloc::{format, string::String, vec, vec::Vec};

use super::reading::Clock;
use super::speed::Stretch;
use super::{Cause, Run};
use crate::units::Time;
use crate::units::format::{counted, quoted, whole};

/// Lines are missing where the step leaps by more than so many strides.
const LEAP: u32 = 10;

impl Run {
    /// How its files were read.
    pub fn understood(&self) -> String {
        let account = &self.account;
        let files = if account.files > 1 {
            format!(" in {} files", whole(account.files))
        } else {
            String::new()
        };
        let mut sentences = vec![format!(
            "Read {}{files}, with {}.",
            counted(account.lines, "line"),
            account.columns_in_words()
        )];
        sentences.extend(account.epoch_steps.map(|steps| {
            format!("The step starts again with each epoch, and is counted on by {}.", whole(steps))
        }));
        sentences.extend(
            (account.clock_changes > 0)
                .then(|| "An hour by which the clocks changed is left out.".into()),
        );
        sentences.extend(
            self.saves
                .as_ref()
                .filter(|saves| saves.are_stated)
                .map(|_| "Saves are those that its lines tell of.".into()),
        );
        sentences.extend(self.other_pauses.as_ref().and_then(|pauses| {
            Some(format!(
                "A pause of {} every {} is no save, and counts as slow.",
                pauses.usual,
                counted(pauses.every?, "step")
            ))
        }));
        sentences.extend(account.idle_files.first().map(|name| match account.idle_files.len() {
            1 => format!("{} has no steps.", quoted(name)),
            count => format!(
                "{} and {} have no steps.",
                quoted(name),
                counted(count as u32 - 1, "other file")
            ),
        }));
        sentences.join(" ")
    }

    /// What may be wrong with its figures.
    pub fn doubts(&self) -> Vec<String> {
        let doubts = [
            self.doubt_of_other_runs(),
            self.doubt_of_clock().map(String::from),
            self.doubt_of_lines(),
            self.stretch.map(|stretch| self.doubt_of_speed(stretch)),
            self.doubt_of_saves(),
            self.doubt_of_stops(),
            self.doubt_of_planned(),
        ];
        doubts.into_iter().flatten().collect()
    }

    fn doubt_of_other_runs(&self) -> Option<String> {
        let others = self.other_runs.len() as u32;
        let length: Time = self.other_runs.iter().copied().sum();
        (others > 0).then(|| {
            format!("The step starts again from 0, so the log holds {} runs. This is the longest, and the other {length} are left out.", others + 1)
        })
    }

    fn doubt_of_clock(&self) -> Option<&'static str> {
        match self.account.clock {
            Clock::Dated | Clock::Yearless => None,
            Clock::OfDay => Some(
                "The clock has no date, so a wait of more than a day would seem that much shorter.",
            ),
            Clock::Elapsed => Some(
                "The clock counts from the program's start, so it may leave out the time for which the job was down. A wall-clock time would show that.",
            ),
            Clock::Pieced => Some(
                "The steps have no time of their own. It is pieced together from their stated lengths and the times of other lines, so a pause may be put down to the wrong cause.",
            ),
        }
    }

    fn doubt_of_lines(&self) -> Option<String> {
        if self.has_many_strays() {
            let strays = whole(self.strays);
            return Some(format!(
                "{strays} lines are left out, since their steps do not fit the others'. Are two jobs mixed in these files?"
            ));
        }
        let leap = self
            .points
            .windows(2)
            .find(|pair| pair[1].step.saturating_sub(pair[0].step) / LEAP > self.stride)?;
        Some(format!(
            "No line lies between steps {} and {}, so stops there cannot be seen. Is a file missing?",
            whole(leap[0].step),
            whole(leap[1].step)
        ))
    }

    fn doubt_of_speed(&self, Stretch { steps: (from, to), step_time, is_due }: Stretch) -> String {
        let reading = if is_due {
            "That is taken for another batch or number of nodes, and so is no loss."
        } else {
            "That counts as slow, though it is no loss if the batch or the number of nodes changed."
        };
        format!(
            "The step time changes: from step {} to {} it is {step_time}, not {}. {reading}",
            whole(from),
            whole(to),
            self.step_time
        )
    }

    fn doubt_of_saves(&self) -> Option<String> {
        match &self.saves {
            Some(saves) if saves.include_evaluations => Some("The job evaluates whenever it saves, and the log does not part the two. The save time holds both.".into()),
            Some(saves) if saves.are_stated => None,
            Some(saves) => Some(format!(
                "No line tells of a save, so the pauses every {} are taken for saves. They may be evaluations.",
                counted(saves.every?, "step")
            )),
            None => Some("No save can be seen. If there are any, they cost next to nothing, or come with every line.".into()),
        }
    }

    fn doubt_of_planned(&self) -> Option<String> {
        let untold = self.planned().filter(|stop| {
            !self.points[stop.place].meets_limit && !self.points[stop.place + 1].follows_start
        });
        let count = untold.count() as u32;
        (count > 0).then(|| {
            format!(
                "No line confirms {}. A job that hung and then went on would look the same.",
                counted(count, "planned restart")
            )
        })
    }

    fn doubt_of_stops(&self) -> Option<String> {
        let gaps = self.stops.iter().filter(|stop| stop.cause == Cause::Gap).count() as u32;
        if gaps > 0 {
            return Some(format!(
                "The step never goes back, so the log may have dropped the steps that were done twice. In its {}, lost work and downtime cannot be told apart, and both count as down.",
                counted(gaps, "gap")
            ));
        }
        self.failures().next().is_none().then(|| {
            format!(
                "With no failure, the run gives only a bound on their rate: more than {} between two, with 95% confidence.",
                self.least_time_between_failures()
            )
        })
    }
}
