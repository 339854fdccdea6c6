//! The work that saves on notice of a preemption keep from being lost to a later failure.

use super::TimeShares;
use crate::math::relative_growth;
use crate::units::{Rate, Time};

/// Past this exponent, eˣ − 1 is eˣ to every digit.
const STEEP: f64 = 40.0;

/// What becomes of `shares` if the job also saves at random moments, at `notice_rate`, and its own
/// periods run on. Each of its `tiers` has the rate at which the job goes back to it, and the time
/// between two of its saves. `working` is the share of a cycle that is not saving.
pub(super) fn with_notice(
    shares: TimeShares,
    notice_rate: Rate,
    tiers: [(Rate, Time); 2],
    working: f64,
) -> TimeShares {
    let lost = |notice_rate: Rate| {
        let kept =
            tiers.map(|(rate, stretch)| 1.0 / running(rate * stretch, notice_rate * stretch));
        1.0 - kept[0] * kept[1]
    };
    let ratio = lost(notice_rate) / lost(Rate::ZERO);
    let lost_work = shares.lost_work * if ratio.is_finite() { ratio.clamp(0.0, 1.0) } else { 1.0 };
    let spared = shares.lost_work - lost_work;
    TimeShares {
        training: shares.training + spared * working,
        saves: shares.saves + spared * (1.0 - working),
        lost_work,
        ..shares
    }
}

/// The running time that one stretch takes, over its length, if it meets so many `failures` (λw) and
/// `notices` (νw) on average: ln(1 + ν(e^(μw) − 1)/μ)/(νw), with μ = λ + ν.
fn running(failures: f64, notices: f64) -> f64 {
    match failures + notices {
        _ if notices == 0.0 => relative_growth(failures),
        both @ STEEP.. => (both + libm::log(notices / both)) / notices,
        both => libm::log1p(notices * relative_growth(both)) / notices,
    }
}
