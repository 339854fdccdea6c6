//! The MTBFs that follow from a stated rate and a swap share, either of which may be a range.

use alloc::string::{String, ToString};

use super::failures::{Rates, Stated};
use crate::input::Input;
use crate::math::Range;
use crate::scenario::Scenario;

/// The significant digits of a rate that is worked out from an answer, and of the ends of a range.
const DIGITS: i32 = 5;
const RANGE_DIGITS: i32 = 3;

/// Sets the MTBFs of `scenario`, which is a preset. With no rate `stated`, the job keeps the preset's.
///
/// Each is centred on what the centres give. Its width adds, in quadrature, what each range alone would give it.
pub(super) fn fit(
    scenario: &mut Scenario,
    stated: Option<[Stated; 2]>,
    shares: [f64; 2],
) -> Result<(), String> {
    let assumed = Rates::of(&scenario.cluster);
    let racks = scenario.cluster.hardware.racks;
    let stated = stated.unwrap_or(assumed.stated(racks));
    let centre = Stated::centre(stated);
    let share = shares[0].midpoint(shares[1]);
    let by_rate = stated.map(|stated| assumed.fitted(stated, share, racks));
    let by_share = shares.map(|share| assumed.fitted(centre, share, racks));
    for input in [Input::TrayMtbf, Input::RackMtbf, Input::SoftMtbf] {
        let mtbf = |rates: Rates| {
            let rate = match input {
                Input::TrayMtbf => rates.tray,
                Input::RackMtbf => rates.rack,
                _ => rates.soft,
            };
            rate.interval().seconds()
        };
        let central = mtbf(assumed.fitted(centre, share, racks));
        if central < input.spec().limits.0 {
            return Err("each node or tray would fail more than once an hour".into());
        }
        // No answer says how many of the failures are of whole racks, so the preset's doubt stays.
        let kept =
            input.range_in(&scenario.cluster).filter(|_| input == Input::RackMtbf).map(Range::ends);
        let squares: f64 = [by_rate.map(mtbf), by_share.map(mtbf), kept.unwrap_or([central; 2])]
            .iter()
            .map(|&ends| squared_reach(ends, central))
            .sum();
        let value = match libm::exp(libm::sqrt(squares)) {
            1.0 => input.near(central, DIGITS).1,
            reach => input.near_ends([central / reach, central * reach], RANGE_DIGITS),
        };
        input.set(scenario, value).map_err(|error| error.to_string())?;
    }
    Ok(())
}

/// The square of half the logarithmic width. Where one end is never, the other's distance from `central` stands in.
fn squared_reach([one, other]: [f64; 2], central: f64) -> f64 {
    let low = one.min(other);
    let high = one.max(other);
    let reach =
        if high.is_finite() { libm::log(high / low) / 2.0 } else { libm::log(central / low) };
    if reach.is_finite() { reach * reach } else { 0.0 }
}
