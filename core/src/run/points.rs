//! The steps of one run, each once, with what other lines say around them.

use alloc::vec::Vec;
use core::ops::Range;

use super::reading::{Entry, Event};
use super::statistics::{median_count, median_time};
use crate::units::Time;

/// No real change makes steps this many times as fast.
const IMPOSSIBLY_FAST: f64 = 4.0;

/// No restart is quicker than this, unless all of a line's steps are.
const MOMENT: Time = Time::from_seconds(10.0);

/// A step, and when it was logged.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// The log's time.
    pub time: Time,
    /// The step.
    pub step: u32,
    /// Whether it is the first of a file, or follows a line that tells of a start.
    pub(super) follows_start: bool,
    /// The step from which a line before it says that the job went on.
    pub(super) resumed: Option<u32>,
    /// Whether a line after it tells of a time limit.
    pub(super) meets_limit: bool,
    /// Whether it was logged again, long enough afterwards to have been trained again.
    pub(super) is_repeated: bool,
}

/// All points of a log, which may hold more than one run.
pub(super) struct Points {
    pub(super) all: Vec<Point>,
    /// The usual steps from one to the next.
    pub(super) stride: u32,
    /// The lines that were left out, since their steps do not fit their neighbours'.
    pub(super) strays: u32,
    /// About the time of a step.
    step_time: Time,
    /// The points at which the step has gone back and not caught up yet.
    setbacks: Vec<usize>,
}

impl Points {
    /// The points among `entries`, which are in order of time. `None` if the step never rises.
    pub(super) fn new(entries: &[Entry]) -> Option<Self> {
        let steps = || entries.iter().filter(|entry| entry.is_step());
        let rises = || steps().zip(steps().skip(1)).filter(|(last, next)| last.step < next.step);
        let mut points = Self {
            all: Vec::new(),
            stride: median_count(rises().map(|(last, next)| next.step - last.step))?,
            strays: 0,
            step_time: median_time(
                rises()
                    .map(|(last, next)| (next.time - last.time) / f64::from(next.step - last.step)),
            )?,
            setbacks: Vec::new(),
        };
        let mut resumed = None;
        for &Entry { time, step, event, .. } in entries {
            match event {
                Event::Step | Event::FirstStep => {
                    let follows_start = event == Event::FirstStep;
                    points.add(Point {
                        time,
                        step,
                        follows_start,
                        resumed: resumed.take(),
                        ..Point::default()
                    });
                }
                Event::Resume => resumed = Some(step),
                Event::Limit => {
                    if let Some(last) = points.all.last_mut() {
                        last.meets_limit = true;
                    }
                }
                Event::Save | Event::SaveAfter | Event::Evaluation => {}
            }
        }
        // A summary at the end may name the best step.
        if let [.., before, last] = points.all[..]
            && last.step < before.step
            && !last.follows_start
        {
            points.drop_from(points.all.len() - 1);
        }
        Some(points)
    }

    /// About how long so many `steps` take.
    fn time_for(&self, steps: u32) -> Time {
        self.step_time * f64::from(steps)
    }

    fn add(&mut self, mut point: Point) {
        let interval = self.time_for(self.stride);
        match self.all[..] {
            // Several ranks print one step.
            [.., last] if last.step == point.step => {
                let is_late = point.time - last.time > interval * 1.05 + Time::from_seconds(1.0);
                if !(is_late && point.follows_start) {
                    let place = self.all.len() - 1;
                    self.all[place].is_repeated |= is_late;
                    return;
                }
            }
            // A line may name a step that is still far off, such as the last.
            [.., last] if last.step > point.step && self.is_too_soon(self.all.len() - 1) => {
                point.follows_start |= last.follows_start;
                point.resumed = point.resumed.or(last.resumed);
                self.drop_from(self.all.len() - 1);
                return self.add(point);
            }
            // No job restarts within a moment.
            [.., last]
                if last.step > point.step
                    && !point.follows_start
                    && point.time - last.time < MOMENT.min(interval * 0.9) =>
            {
                self.strays += 1;
                return;
            }
            _ => {}
        }
        if self.all.last().is_some_and(|last| last.step > point.step) {
            self.setbacks.push(self.all.len());
        }
        // Steps that were really done again took their time. Those of a rank that lags, or of an evaluation, did not.
        while let Some(&back) = self
            .setbacks
            .last()
            .filter(|&&back| back < self.all.len() && self.all[back - 1].step < point.step)
        {
            self.setbacks.pop();
            let (before, first) = (self.all[back - 1], self.all[back]);
            let speed = self.time_for(point.step - first.step) / (point.time - first.time);
            if speed > IMPOSSIBLY_FAST || speed > 1.3 && first.time - before.time < interval {
                self.drop_from(back);
            }
        }
        self.all.push(point);
    }

    /// Whether the point at `index` is further ahead of the one before it than the time between them allows.
    fn is_too_soon(&self, index: usize) -> bool {
        let point = self.all[index];
        index.checked_sub(1).map(|before| self.all[before]).is_none_or(|before| {
            let ahead = point.step.saturating_sub(before.step);
            ahead / 2 > self.stride
                && self.time_for(ahead) > (point.time - before.time) * IMPOSSIBLY_FAST
        })
    }

    fn drop_from(&mut self, index: usize) {
        self.strays += (self.all.len() - index) as u32;
        self.all.truncate(index);
        while self.setbacks.last().is_some_and(|&back| back >= index) {
            self.setbacks.pop();
        }
    }

    /// The places of the points that follow each return to the first step. Each may be a run of its own.
    pub(super) fn parts(&self) -> Vec<Range<usize>> {
        let is_return = |&index: &usize| {
            self.all[index].step < self.all[index - 1].step && self.all[index].step <= self.stride
        };
        let mut start = 0;
        let ends = (1..self.all.len()).filter(is_return).chain([self.all.len()]);
        ends.map(|end| core::mem::replace(&mut start, end)..end).collect()
    }
}
