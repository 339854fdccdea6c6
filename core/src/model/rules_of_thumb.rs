//! The classic approximations to the best checkpoint period.

use super::RecoveryCosts;
use crate::units::{Rate, Time};

impl RecoveryCosts {
    /// Young's first-order period, √(2·Ts·M).
    pub fn young_period(&self, rate: Rate) -> Time {
        Time::from_seconds(libm::sqrt(2.0 * self.save_time.seconds() * rate.interval().seconds()))
    }

    /// Daly's higher-order period: √(2·Ts·M)·(1 + √r/3 + r/9) − Ts with r = Ts/2M, or M if r ≥ 1.
    pub fn daly_period(&self, rate: Rate) -> Time {
        match rate * self.save_time / 2.0 {
            1.0.. => rate.interval(),
            ratio => {
                self.young_period(rate) * (1.0 + libm::sqrt(ratio) / 3.0 + ratio / 9.0)
                    - self.save_time
            }
        }
    }
}
