//! What one line of a log says.

use crate::units::Time;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub time: Time,
    pub step: u32,
    /// Zero if the line has none.
    pub epoch: u16,
    pub event: Event,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The step was trained.
    Step,
    /// So it was, and it is the first of a file, or follows a line that tells of a start.
    FirstStep,
    /// A line tells of a save at this step.
    Save,
    /// A line tells of a save, and this is the last step before it.
    SaveAfter,
    /// A line tells of an evaluation after this step.
    Evaluation,
    /// The next step goes on from this one's checkpoint.
    Resume,
    /// The job is ended for its time limit.
    Limit,
}

impl Entry {
    pub fn is_step(&self) -> bool {
        matches!(self.event, Event::Step | Event::FirstStep)
    }
}
