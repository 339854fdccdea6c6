//! Tells down from up by timing alone, where a log uses words of its own.

use alloc::vec::Vec;

use crate::fleet::log::columns::{Column, SAMPLE};
use crate::fleet::log::times::rough_time;
use crate::math::mean;
use crate::units::Time;

/// The value of `states` that means down, if it has two, and each unit goes from one to the other and
/// back. That is the one which lasts far less long.
pub(super) fn down_value<'a>(
    states: &Column<'a>,
    unit: &Column<'_>,
    time: &Column<'_>,
) -> Option<&'a str> {
    if states.is_date || states.distinct() != 2 {
        return None;
    }
    // Only the first rows of a sample follow one another.
    let rows = unit.cells.iter().zip(&time.cells).zip(&states.cells).take(SAMPLE);
    let mut rows: Vec<(&str, Time, &str)> =
        rows.filter_map(|((&unit, time), &state)| Some((unit, rough_time(time)?, state))).collect();
    rows.sort_by(|a, b| a.0.cmp(b.0).then(a.1.seconds().total_cmp(&b.1.seconds())));
    let pairs = || rows.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    let changes = || pairs().filter(|pair| pair[0].2 != pair[1].2);
    let mean_stay = |value: &str| {
        let stays = changes().filter(|pair| pair[0].2 == value);
        let stays: Vec<f64> = stays.map(|pair| (pair[1].1 - pair[0].1).seconds()).collect();
        if stays.is_empty() { f64::INFINITY } else { mean(&stays) }
    };
    let one = states.filled().next()?;
    let other = states.filled().find(|&value| value != one)?;
    let alternates = changes().count() >= 3 && 10 * changes().count() >= 9 * pairs().count();
    [(one, other), (other, one)]
        .into_iter()
        .find(|(down, up)| alternates && 2.0 * mean_stay(down) < mean_stay(up))
        .map(|(down, _)| down)
}
