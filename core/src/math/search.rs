//! Searches in one dimension.

/// The point between `from`, where `reached` is false, and `to`, where it is true, at which it
/// turns, after `steps` halvings.
pub fn bisect(mut from: f64, mut to: f64, steps: u32, mut reached: impl FnMut(f64) -> bool) -> f64 {
    for _ in 0..steps {
        let middle = f64::midpoint(from, to);
        *(if reached(middle) { &mut to } else { &mut from }) = middle;
    }
    f64::midpoint(from, to)
}

/// The least number from `low` to `high` that has `reached`, which must stay true from there on.
#[cfg(feature = "unstable")]
pub fn least(mut low: u32, mut high: u32, reached: &dyn Fn(u32) -> bool) -> Option<u32> {
    if low > high || !reached(high) {
        return None;
    }
    while low < high {
        let middle = low.midpoint(high);
        if reached(middle) { high = middle } else { low = middle + 1 }
    }
    Some(low)
}

/// The same for a test that pauses. The search doubles its way up from `low`, which keeps every probe near the answer.
#[cfg(feature = "unstable")]
pub async fn least_paced(
    mut low: u32,
    most: u32,
    reached: impl AsyncFn(u32) -> bool,
) -> Option<u32> {
    let (from, mut high) = (low, low.min(most));
    while !reached(high).await {
        if high == most {
            return None;
        }
        (low, high) = (high + 1, (from + 2 * (high - from) + 1).min(most));
    }
    while low < high {
        let middle = low.midpoint(high);
        if reached(middle).await { high = middle } else { low = middle + 1 }
    }
    Some(high)
}

/// What each unit of a size yields.
#[derive(Clone, Copy, Debug, Default)]
pub struct Yield {
    /// The yield at this size.
    pub value: f64,
    /// A yield that neither this size nor any larger one exceeds.
    pub ceiling: f64,
    /// No smaller size gives more in all than this size would at this yield. It may be infinite.
    pub cap: f64,
}

/// The size from 1 to `largest` with the most size × yield, and that product, by branch and bound.
///
/// The product may have many peaks, and may be flat at zero. A probe bounds all larger
/// sizes and all smaller ones, so with a good `guess` a handful of them prove the optimum.
///
/// Bounds prune little on a broad, smooth peak. Up to the size `smooth`, the search therefore stops
/// at a coarse grid, and climbs from the best point of that.
pub fn best_size(
    largest: u32,
    guess: u32,
    smooth: u32,
    probe: &dyn Fn(u32) -> Yield,
) -> (u32, f64) {
    let mut search = BestSize { probe, smooth, size: guess, total: 0.0, is_coarse: false };
    let Yield { ceiling, cap, .. } = search.visit(guess);
    search.within(guess + 1, largest, ceiling, true);
    search.below(guess, cap, 1);
    let mut step = if search.is_coarse { search.size / GRID } else { 0 };
    while step > 0 {
        let from = search.size;
        search.visit(from.saturating_sub(step).max(1));
        search.visit((from + step).min(largest));
        if search.size == from {
            step /= 2;
        }
    }
    (search.size, search.total)
}

/// The coarse grid's spacing is the size over this.
const GRID: u32 = 32;

struct BestSize<'a> {
    probe: &'a dyn Fn(u32) -> Yield,
    smooth: u32,
    size: u32,
    total: f64,
    /// Whether any range has been left at the grid.
    is_coarse: bool,
}

impl BestSize<'_> {
    fn visit(&mut self, size: u32) -> Yield {
        let found = (self.probe)(size);
        if f64::from(size) * found.value > self.total {
            (self.size, self.total) = (size, f64::from(size) * found.value);
        }
        found
    }

    /// Searches below `size`, which has this `cap`. It first goes down by a `stride` that doubles, so
    /// that what lies between those probes has a good size to beat.
    fn below(&mut self, size: u32, cap: f64, stride: u32) {
        if size == 1 || f64::from(size) * cap <= self.total {
            return;
        }
        if cap.is_infinite() {
            return self.within(1, size - 1, 1.0, false);
        }
        let next = size.saturating_sub(stride).max(1);
        let found = self.visit(next);
        self.below(next, found.cap, 2 * stride);
        self.within(next + 1, size - 1, found.ceiling, false);
    }

    /// Searches `low..=high`, where no yield exceeds `ceiling`.
    ///
    /// The low end gives the tightest ceiling for the rest. It is probed if `from_low` is set, or
    /// while that keeps halving the range; otherwise the range is split in the middle.
    fn within(&mut self, low: u32, high: u32, ceiling: f64, from_low: bool) {
        if low > high || f64::from(high) * ceiling <= self.total {
            return;
        }
        let least = (self.total / ceiling) as i32 as u32 + 1;
        let useful = if least < low {
            low
        } else if least > high {
            high
        } else {
            least
        };
        let shrinking = useful - low >= high - useful;
        let next = if from_low || shrinking { useful } else { useful.midpoint(high) };
        let found = self.visit(next);
        if high > self.smooth || high - useful >= useful / GRID {
            self.within(next + 1, high, found.ceiling, false);
            if f64::from(next) * found.cap > self.total {
                self.within(useful, next - 1, ceiling, false);
            }
        } else {
            self.is_coarse = true;
        }
    }
}

/// The number from 1 to `largest` with the highest `score`, which has one peak, climbing from `guess`.
/// Around a large number, where such a peak is flat, it stops within half a percent.
pub fn climb(guess: u32, largest: u32, score: &dyn Fn(u32) -> f64) -> u32 {
    let (mut best, mut highest, mut step) = (guess, score(guess), (guess / 32).max(1));
    let mut rising = true;
    // The directions that have failed at this step.
    let mut failures = 0;
    while step > 0 && step >= best / 256 {
        let next = if rising {
            best.saturating_add(step).min(largest)
        } else {
            best.saturating_sub(step).max(1)
        };
        let height = if next == best { highest } else { score(next) };
        if height > highest {
            (best, highest, step, failures) = (next, height, step.saturating_mul(2), 0);
        } else if failures == 0 {
            (rising, failures) = (!rising, 1);
        } else {
            (step, failures) = (step / 2, 0);
        }
    }
    best
}
