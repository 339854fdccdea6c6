//! The MTBFs that follow from a stated rate and a swap share, either of which may be a range.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::failures::{Rates, Stated};
use crate::input::{Input, Value};
use crate::math::Range;
use crate::scenario::Scenario;
use crate::units::Rate;

/// The significant digits of a rate that is worked out from an answer, and of the ends of a range.
const DIGITS: i32 = 5;
const RANGE_DIGITS: i32 = 3;

/// Sets the MTBFs of the hardware of `scenario`, so that it fails as `stated`. With `shares` of
/// interruptions from hardware, it sets those too, and soft faults follow from them.
///
/// Each MTBF is centred on what the centres give. Its width adds, in quadrature, what each range alone would give it.
pub(super) fn fit(
    scenario: &mut Scenario,
    stated: [Stated; 2],
    shares: Option<[f64; 2]>,
) -> Result<(), String> {
    let before = Rates::of(&scenario.cluster);
    let centre = Stated::centre(stated);
    let mut changes = Vec::new();
    if let Some([one, other]) = shares {
        changes.extend([
            (Input::SoftMtbf, Value::Unset),
            (Input::SwapShare, Input::SwapShare.between(one, other)),
        ]);
    }
    let shares = shares.unwrap_or([before.share; 2]);
    let share = shares[0].midpoint(shares[1]);
    let by_rate = stated.map(|stated| before.fitted(stated, share));
    let by_share = shares.map(|share| before.fitted(centre, share));
    let of_racks = matches!(centre, Stated::Job(_)).then_some(Input::RackMtbf);
    for input in [Input::TrayMtbf].into_iter().chain(of_racks) {
        let mtbf = |rates: Rates| {
            if input == Input::TrayMtbf { rates.tray } else { rates.rack }.interval().seconds()
        };
        let central = mtbf(before.fitted(centre, share));
        if central < input.spec().limits.0 {
            return Err("each node or tray would fail more than once an hour".into());
        }
        // No answer says how many of the failures are of whole racks, so the doubt about those stays.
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
        changes.push((input, value));
    }
    Input::set_all(scenario, &changes).map_err(|error| error.to_string())
}

/// Sets the MTBFs of the hardware of `scenario`, so that its job is interrupted at these `rates`. Soft faults must follow them.
pub(crate) fn fit_job_rate(scenario: &mut Scenario, rates: [Rate; 2]) -> Result<(), String> {
    fit(scenario, rates.map(Stated::Job), None)
}

/// The square of half the logarithmic width. Where one end is never, the other's distance from `central` stands in.
fn squared_reach([one, other]: [f64; 2], central: f64) -> f64 {
    let low = one.min(other);
    let high = one.max(other);
    let reach =
        if high.is_finite() { libm::log(high / low) / 2.0 } else { libm::log(central / low) };
    if reach.is_finite() { reach * reach } else { 0.0 }
}
