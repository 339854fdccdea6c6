//! Puts the entries of all files on one clock, whatever their own leaves out.

use alloc::vec::Vec;

use super::entry::{Entry, Event};
use super::stamps::Detail;
use super::survey::Timing;
use crate::fleet::log::with_day_and_month_swapped;
use crate::math::{rank, ranking};
use crate::units::{Time, TimeUnit};

const HOUR: Time = Time::from_hours(1.0);
const DAY: Time = Time::from_hours(24.0);
/// The start of 29 February in the year of dates that have none, and that year's length.
const LEAP_DAY: Time = TimeUnit::Day.times(2.0 * 365.0 + 59.0);
const YEAR: Time = TimeUnit::Day.times(366.0);
/// Hosts may disagree about the time by this much.
const SKEW: Time = Time::from_seconds(60.0);

/// The entries of all `files` in order of time, and how often the clock changed for summer or winter.
pub(super) fn merge(mut files: Vec<Vec<Entry>>, timing: Timing) -> (Vec<Entry>, u32) {
    files.retain(|entries| !entries.is_empty());
    let mut changes = 0;
    match timing {
        Timing::Written(Detail::Zoned) | Timing::Epoch => {}
        Timing::Written(Detail::OfDay) | Timing::Elapsed(_) => chain(&mut files, timing),
        Timing::Written(detail) => {
            if detail == Detail::Ambiguous {
                choose_date_order(&mut files);
            }
            changes = undo_clock_changes(&mut files, detail != Detail::Yearless);
        }
    }
    let mut entries = files.concat();
    // Entries at one time keep their order.
    rank(&mut entries, |entry| -entry.time.seconds());
    if timing == Timing::Written(Detail::Yearless) {
        unfold_year(&mut entries);
    }
    (entries, changes)
}

/// Joins `files` in the order of their steps. A time of day that goes back is the next day's, and a
/// time since the start that does so goes on from where it was.
fn chain(files: &mut [Vec<Entry>], timing: Timing) {
    let first_step = |entries: &Vec<Entry>| {
        entries.iter().find(|entry| entry.is_step()).map(|entry| (entry.epoch, entry.step))
    };
    let order = ranking(files, |entries| {
        first_step(entries)
            .map_or(0.0, |(epoch, step)| -(f64::from(epoch) * 1e10 + f64::from(step)))
    });
    let mut offset = Time::ZERO;
    let mut last = Time::ZERO;
    for index in order {
        for entry in &mut files[index] {
            match timing {
                Timing::Elapsed(_) if entry.time + offset < last - Time::from_seconds(1.0) => {
                    offset = last;
                }
                Timing::Written(_) if entry.time + offset < last - SKEW => offset += DAY,
                _ => {}
            }
            entry.time += offset;
            last = entry.time;
        }
    }
}

/// Reads dates such as 03/04/2025 day first, if the run is shorter that way.
fn choose_date_order(files: &mut [Vec<Entry>]) {
    let length = |read: fn(Time) -> Time| {
        let times = || files.iter().flatten().map(|entry| read(entry.time));
        times().fold(Time::ZERO, Time::max) - times().fold(Time::NEVER, Time::min)
    };
    if length(with_day_and_month_swapped) < length(|time| time) {
        files
            .iter_mut()
            .flatten()
            .for_each(|entry| entry.time = with_day_and_month_swapped(entry.time));
    }
}

/// Takes the hour out by which a local clock jumped while the job ran on, and returns how often one did.
fn undo_clock_changes(files: &mut [Vec<Entry>], has_weekdays: bool) -> u32 {
    let starts: Vec<Time> = files.iter().map(|entries| entries[0].time).collect();
    let mut changes: Vec<(Time, Time)> = Vec::new();
    for entries in &mut *files {
        let mut shift = Time::ZERO;
        let mut recent: [Option<Entry>; 2] = [None; 2];
        for entry in entries {
            if entry.is_step() && recent[1].is_none_or(|last| last.step != entry.step) {
                if let [Some(earlier), Some(last)] = recent
                    && let Some(jump) = clock_jump([earlier, last, *entry], has_weekdays)
                {
                    shift -= jump;
                    recent = [None; 2];
                    // Each rank's file has the same change.
                    if changes.iter().all(|&(other, _)| (other - entry.time).abs() > DAY) {
                        changes.push((entry.time, jump));
                    }
                }
                recent = [recent[1], Some(*entry)];
            }
            entry.time += shift;
        }
    }
    for (entries, start) in files.iter_mut().zip(starts) {
        let jumps: Time =
            changes.iter().filter(|&&(moment, _)| moment < start).map(|&(_, jump)| jump).sum();
        for entry in entries {
            entry.time -= jumps;
        }
    }
    changes.len() as u32
}

/// The hour by which the clock jumped before the last of three steps. Clocks change in the small hours of a Sunday.
fn clock_jump([earlier, last, entry]: [Entry; 3], has_weekdays: bool) -> Option<Time> {
    if entry.event != Event::Step || earlier.step >= last.step || last.step >= entry.step {
        return None;
    }
    let expected = (last.time - earlier.time)
        * (f64::from(entry.step - last.step) / f64::from(last.step - earlier.step));
    let surplus = entry.time - last.time - expected;
    let days = last.time / DAY;
    // 1970 began on a Thursday.
    let is_due = days % 1.0 < 4.0 / 24.0 && (!has_weekdays || libm::floor(days) % 7.0 == 3.0);
    let is_back = entry.time < last.time - SKEW && entry.time > last.time - HOUR - SKEW;
    let is_an_hour = (surplus - HOUR).abs() < SKEW + expected * 0.03;
    (is_due && (is_back || is_an_hour)).then_some(if is_back { HOUR * -1.0 } else { HOUR })
}

/// Makes sorted `entries` with no year begin after their longest gap, which takes them over New Year.
/// The year is no leap year unless one of them is on 29 February.
fn unfold_year(entries: &mut [Entry]) {
    let mut year = YEAR;
    if entries.iter().all(|entry| entry.time < LEAP_DAY || entry.time >= LEAP_DAY + DAY + HOUR) {
        year -= DAY;
        entries
            .iter_mut()
            .filter(|entry| entry.time > LEAP_DAY)
            .for_each(|entry| entry.time -= DAY);
    }
    let gap_before = |index: usize| match index.checked_sub(1) {
        Some(before) => entries[index].time - entries[before].time,
        None => entries[0].time + year - entries[entries.len() - 1].time,
    };
    let first = (0..entries.len())
        .reduce(|best, index| if gap_before(index) > gap_before(best) { index } else { best })
        .unwrap_or(0);
    entries[..first].iter_mut().for_each(|entry| entry.time += year);
    entries.rotate_left(first);
}
