//! Correlated failures: the rate at which every failure is drawn.
//!
//! Generic correlation, λs = nλ(1 + αr), is already in the parameters' rates. On top of it, a
//! failure can open a window in which all rates are higher.

use super::event::Event;
use super::machine::Machine;

impl Machine {
    pub(super) fn after_failure(&mut self) {
        if self.parameters.bursts.opens(self.window_open, &mut self.failure_random) {
            self.window_open = true;
            self.after(self.parameters.bursts.window, Event::WindowCloses);
        }
        self.draw_next_failure();
    }

    /// Failures have no memory, so the one drawn at the raised rate can simply be drawn again.
    pub(super) fn close_window(&mut self) {
        self.window_open = false;
        self.agenda.cancel(|event| matches!(event, Event::NodeFails | Event::IoNodeFails));
        self.draw_next_failure();
    }

    pub(super) fn draw_next_failure(&mut self) {
        let io_rate = self.parameters.io_system_rate();
        let rate = self.parameters.system_rate() + io_rate;
        let factor = if self.window_open { self.parameters.bursts.factor } else { 1.0 };
        let wait = self.failure_random.wait(rate * factor);
        let hits_io_node = self.failure_random.happens(io_rate * rate.interval());
        self.after(wait, if hits_io_node { Event::IoNodeFails } else { Event::NodeFails });
    }
}
