//! Searches in one dimension.

/// The point between `from`, where `reached` is false, and `to`, where it is true, at which it
/// turns, after `steps` halvings.
pub fn bisect(mut from: f64, mut to: f64, steps: u32, mut reached: impl FnMut(f64) -> bool) -> f64 {
    for _ in 0..steps {
        let middle = f64::midpoint(from, to);
        if reached(middle) { to = middle } else { from = middle }
    }
    f64::midpoint(from, to)
}

/// The least number from `from` to `most` that has `reached`, which must stay true from there on.
/// The search doubles its way up, so that it never tries a number far above the answer.
pub async fn least(from: u32, most: u32, reached: impl AsyncFn(u32) -> bool) -> Option<u32> {
    let mut low = from;
    let mut high = from.min(most);
    while !reached(high).await {
        if high == most {
            return None;
        }
        low = high + 1;
        high = (from + 2 * (high - from) + 1).min(most);
    }
    while low < high {
        let middle = low.midpoint(high);
        if reached(middle).await { high = middle } else { low = middle + 1 }
    }
    Some(high)
}

/// A place in a search, and its score.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point<T> {
    /// Where it is.
    pub place: T,
    /// Its score, of which more is better.
    pub height: f64,
}

/// The peak that lies uphill of `start`, where `moved` gives the place so many steps from another.
///
/// The `step` doubles while it gains, and halves where neither direction does.
pub async fn climb<T: Copy + PartialEq>(
    start: Point<T>,
    mut step: i32,
    moved: impl Fn(T, i32) -> T,
    height: impl AsyncFn(T) -> f64,
) -> Point<T> {
    let mut best = start;
    let mut has_turned = false;
    while step != 0 {
        let place = moved(best.place, step);
        let height = if place == best.place { best.height } else { height(place).await };
        if height > best.height {
            best = Point { place, height };
            step = step.saturating_mul(2).max(-i32::MAX);
            has_turned = false;
        } else {
            step = if has_turned { step / 2 } else { -step };
            has_turned = !has_turned;
        }
    }
    best
}
