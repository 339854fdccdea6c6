//! Which inputs stand as a log measured them.

use super::Input;
use crate::scenario::Scenario;

/// The mark of the soft faults' MTBF stands for the rate of all interruptions, and so rests on these too.
const OF_INTERRUPTIONS: [Input; 5] =
    [Input::TrayMtbf, Input::RackMtbf, Input::SwapShare, Input::JobMtbf, Input::Correlation];

impl Input {
    /// Whether its value in `scenario` is one that a log measured.
    pub fn is_measured(self, scenario: &Scenario) -> bool {
        scenario.measured.contains(&self.spec().key)
    }

    /// Marks these `inputs` of `scenario` as measured, and no others.
    pub(crate) fn mark_measured(scenario: &mut Scenario, inputs: &[Self]) {
        scenario.measured = Self::ALL
            .iter()
            .filter(|input| inputs.contains(input))
            .map(|input| input.spec().key)
            .collect();
    }

    /// Takes the marks from `scenario` that a change of this input makes untrue.
    pub(super) fn unmark(self, scenario: &mut Scenario) {
        let also = if OF_INTERRUPTIONS.contains(&self) { Self::SoftMtbf } else { self };
        scenario.measured.retain(|&key| key != self.spec().key && key != also.spec().key);
    }
}
