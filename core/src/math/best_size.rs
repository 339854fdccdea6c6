//! The size with the most size × share, for any rule that gives each size a share from 0 to 1.
//!
//! The product may be flat at zero and may have many peaks, so climbing alone fails, and trying
//! every size costs too much. The search keeps the gaps between the sizes that it has tried, and
//! splits each one in which the better share of its two ends would set a record. Last it climbs
//! from the record, in case the share has a hump there.
//!
//! Elsewhere a peak can be missed, if the share rises and falls again within a gap, or if a narrow
//! gap holds a valley as well as the peak.

use alloc::vec;

use super::search::{Point, climb};

/// A gap is narrow below this part of its distance from either end of all sizes, and is then taken
/// to hold one peak at most. Splitting a broad peak to the last size would take thousands of tries,
/// and peaks that lie closer than this differ little in height.
const RESOLUTION: u32 = 256;
/// Products within this share of each other differ only by the rounding of a few dozen operations.
const ROUNDING: f64 = 1e-14;

/// A size, and the share that was found for it.
#[derive(Clone, Copy)]
struct Tried {
    size: u32,
    share: f64,
}

impl Tried {
    fn total(self) -> f64 {
        f64::from(self.size) * self.share
    }

    /// Whether its product is greater than that of `other`. Of two that tie above zero, the larger size wins.
    fn beats(self, other: Self) -> bool {
        let margin = if self.size > other.size { -ROUNDING } else { ROUNDING };
        self.total() > other.total() * (1.0 + margin)
    }
}

/// The size from 1 to `largest` with the most size × `share`. A good `guess` only saves tries, and
/// is the answer if every share is zero. With some `slack`, far fewer are tried, and a lesser peak may be
/// taken if it is within that share of the highest.
///
/// ```
/// # use sparewise_core::{math::best_size, pace::at_once};
/// // n·e^(−n/40) is greatest at n = 40.
/// let share = async |size| (-f64::from(size) / 40.0).exp();
/// assert_eq!(at_once(best_size(1000, 990, 0.0, share)), 40);
/// ```
pub async fn best_size(
    largest: u32,
    guess: u32,
    slack: f64,
    share: impl AsyncFn(u32) -> f64,
) -> u32 {
    let try_size = async |size: u32| Tried { size, share: share(size).await };
    let mut best = try_size(guess).await;
    let top = try_size(largest).await;
    // Nothing is known of the sizes below the guess, but that no share is above 1.
    let mut gaps = vec![[Tried { size: 0, share: 1.0 }, best], [best, top]];
    if top.beats(best) {
        best = top;
    }
    while let Some([below, above]) = gaps.pop() {
        let Some(size) = next_within(below, above, best.total() * (1.0 + slack)) else { continue };
        if above.size - below.size <= above.size.min(largest - above.size) / RESOLUTION {
            // A lone peak shows as a rise from the gap's better end.
            let (end, inward) =
                if above.beats(below) { (above, above.size - 1) } else { (below, below.size + 1) };
            if !try_size(inward).await.beats(end) {
                continue;
            }
        }
        let tried = try_size(size).await;
        if tried.beats(best) {
            best = tried;
        }
        gaps.extend([[below, tried], [tried, above]]);
    }
    let start = Point { place: best.size, height: best.total() };
    let moved = |size: u32, step: i32| size.saturating_add_signed(step).clamp(1, largest);
    let peak = climb(start, 1, moved, async |size| try_size(size).await.total()).await;
    if peak.height > best.total() * (1.0 + ROUNDING) { peak.place } else { best.size }
}

/// The size to try between `below` and `above`, unless none there promises to beat the `record`.
fn next_within(below: Tried, above: Tried, record: f64) -> Option<u32> {
    let hope = below.share.max(above.share);
    let high = above.size - 1;
    if high <= below.size || f64::from(high) * hope <= record {
        return None;
    }
    // Trying the least size that could win settles the most, but must not creep up the gap.
    let low = ((record / hope) as u32 + 1).clamp(below.size + 1, high);
    let is_halved = low - below.size > high - low;
    Some(if is_halved { low } else { low.midpoint(high) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::normal_cdf;
    use crate::pace::at_once;

    /// The expected sizes come from trying every one.
    #[test]
    fn it_finds_the_best_size_of_many_shapes_from_any_guess() {
        type Share = fn(f64) -> f64;
        let shapes: [(&str, Share); 9] = [
            ("flat", |_| 0.3),
            ("a cliff, then zero", |size| normal_cdf((700.0 - size) / 3.0)),
            ("a broad peak", |size| libm::exp(-size / 333.0)),
            ("stairs", |size| normal_cdf(libm::floor((1000.0 - size) / 18.0) - 0.5)),
            ("two far peaks", |size| if size <= 200.0 { 0.9 } else { 0.17 }),
            ("rising, then a cliff", |size| size / 1000.0 * normal_cdf((800.0 - size) / 20.0)),
            ("a plateau", |size| if size <= 900.0 { 400.0 / size.max(512.0) } else { 0.0 }),
            ("close peaks", |size| {
                (1.0 + 0.004 * libm::sin(size / 3.0)) * libm::exp(-size / 500.0)
            }),
            ("poor alone", |size| if size == 1.0 { 0.0 } else { libm::exp(-size / 5.0) }),
        ];
        for (name, share) in shapes {
            let total = |size: u32| f64::from(size) * share(size.into());
            let most = (1..=1000).map(total).fold(0.0, f64::max);
            let expected = (1..=1000).rfind(|&size| total(size) > most * (1.0 - ROUNDING));
            for guess in [1, 150, 500, 750, 990, 1000] {
                let found = at_once(best_size(1000, guess, 0.0, async |size| share(size.into())));
                assert_eq!(Some(found), expected, "{name}, from {guess}");
            }
        }
    }
}
