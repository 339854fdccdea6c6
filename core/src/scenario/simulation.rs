//! What the cluster simulator draws beyond what the formulas know.

use crate::choice::choice;
use crate::units::Time;

choice! {
    /// The hardware that is simulated.
    SimulatedHardware {
        Real "real" "Real trays and racks",
        /// Blocks are independent and repaired whole, and nothing fails during a restart or a save.
        Paper "paper" "The paper's assumptions",
    }
}

choice! {
    /// How repair times spread about their mean.
    RepairTimes {
        Exponential "exponential" "Exponential",
        Fixed "fixed" "Fixed",
        Lognormal "lognormal" "Lognormal",
    }
}

choice! {
    /// Whether trays and racks fail while they are outside the job.
    IdleSpares {
        CanFail "fail" "Can fail",
        NeverFail "safe" "Never fail",
    }
}

/// The settings of the cluster simulator. The protocol shares the seed and the bursts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SimulationSettings {
    /// The hardware that is simulated.
    pub hardware: SimulatedHardware,
    /// The half-width of the 95% interval at which a study stops.
    pub precision: f64,
    /// The seed of every random stream.
    pub seed: u32,

    /// The share of failures that clear without a ticket (ε).
    pub automatic_share: f64,
    /// The mean time of such a repair.
    pub automatic_time: Time,
    /// How repair times spread.
    pub repair_times: RepairTimes,
    /// The coefficient of variation of lognormal repair times.
    pub repair_spread: f64,
    /// The tickets that can be worked on at once, if there is a limit.
    pub crews: Option<u32>,
    /// Working hours in a day.
    pub work_hours: u32,
    /// Working days in a week.
    pub work_days: u32,

    /// The shape of the Weibull distribution of lifetimes.
    pub weibull_shape: f64,
    /// Whether units fail while they are outside the job.
    pub idle_spares: IdleSpares,

    /// The chance that a failure opens a window of raised failure rate.
    pub burst_chance: f64,
    /// The factor on every failure rate within it.
    pub burst_factor: f64,
    /// How long it stays open.
    pub burst_window: Time,
}
