//! Computing and checkpointing: an application that alternates computing and I/O.

use crate::units::Time;

/// The cycle is fixed, so the work done tells where in it the application is, with no events.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::struct_field_names, reason = "every duration in the crate ends on `_time`")]
pub(super) struct Application {
    pub(super) compute_time: Time,
    /// Sending one burst of data to the I/O nodes.
    pub(super) io_time: Time,
    /// Their background write of that burst.
    pub(super) write_time: Time,
}

impl Application {
    fn cycle(&self) -> Time {
        self.compute_time + self.io_time
    }

    fn position(&self, work: Time) -> Time {
        work - self.cycle() * libm::floor(work / self.cycle())
    }

    /// What remains of the I/O that is in progress after this much `work`.
    pub(super) fn io_left(&self, work: Time) -> Time {
        let position = self.position(work);
        if position > self.compute_time { self.cycle() - position } else { Time::ZERO }
    }

    /// What remains of the write of the last burst, if that ended within the `unbroken` time for
    /// which the application has been running.
    pub(super) fn write_left(&self, work: Time, unbroken: Time) -> Option<Time> {
        // Rounding may leave a burst that has just ended a hair short of its end.
        let since_burst = self.position(work + Time::from_seconds(1e-6));
        (since_burst < unbroken && since_burst < self.write_time)
            .then(|| self.write_time - since_burst)
    }
}
