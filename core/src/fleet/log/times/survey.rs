//! The first pass over a log, which finds out how it writes times.

use alloc::{format, string::String, vec::Vec};

use super::clock::{Written, written};
use super::dates::Fields;
use super::zones::{Zone, settled_by};
use super::{Clock, DateOrder};
use crate::choice::Choice;
use crate::fleet::ReadError;
use crate::fleet::log::error::ImportError;
use crate::units::format::quoted;
use crate::units::number::{self, DecimalMark};
use crate::units::{Time, TimeUnit};

/// The dates that one order gives.
#[derive(Clone, Copy, Default)]
struct Dates {
    count: usize,
    span: Option<(Time, Time)>,
    /// Two orders with the same sum gave the same dates.
    sum: Time,
}

impl Dates {
    fn length(&self) -> Time {
        self.span.map_or(Time::ZERO, |(first, last)| last - first)
    }
}

/// What the first pass has seen.
#[derive(Default)]
pub struct Survey {
    times: usize,
    /// The dates that do not start with a full year, and one of them.
    unordered: usize,
    unordered_example: String,
    /// Whether those are written in a style that puts the year last by custom.
    is_customary: bool,
    readings: [Dates; DateOrder::ALL.len()],
    /// The times that are plain numbers, one of them, and the decimal mark that one proved.
    numbers: usize,
    number: String,
    proven_mark: Option<DecimalMark>,
    /// A duration that is a plain number.
    bare_duration: Option<String>,
    /// The times in the first zone that is not known, its name, and the first other such name.
    in_unknown_zone: usize,
    unknown_zone: Option<String>,
    unreadable_zone: Option<String>,
    known_zones: Vec<String>,
}

impl Survey {
    pub fn add_time(&mut self, text: &str) {
        let Some(written) = written(text) else { return };
        self.times += 1;
        match written {
            Written::Plainly => {}
            Written::Number => {
                self.numbers += 1;
                if self.numbers == 1 {
                    self.number = text.into();
                }
                self.proven_mark = self.proven_mark.or_else(|| number::evident_mark(text));
            }
            Written::Date(fields) => {
                self.add_zone(fields.zone);
                if fields.needs_order() {
                    self.add_date(text, &fields);
                }
            }
        }
    }

    pub fn add_duration(&mut self, text: &str) {
        if number::parse(text).is_ok() {
            self.bare_duration.get_or_insert_with(|| text.into());
            self.proven_mark = self.proven_mark.or_else(|| number::evident_mark(text));
        }
    }

    fn add_date(&mut self, text: &str, fields: &Fields<'_>) {
        if self.unordered == 0 {
            self.unordered_example = text.into();
            self.is_customary = fields.is_year_last_by_custom();
        }
        self.unordered += 1;
        for (&order, reading) in DateOrder::ALL.iter().zip(&mut self.readings) {
            let Some(time) = fields.time(order) else { continue };
            let (first, last) = reading.span.unwrap_or((time, time));
            *reading = Dates {
                count: reading.count + 1,
                span: Some((first.min(time), last.max(time))),
                sum: reading.sum + time,
            };
        }
    }

    fn add_zone(&mut self, zone: Zone<'_>) {
        match zone {
            Zone::Unknown(name) if self.unknown_zone.get_or_insert_with(|| name.into()) == name => {
                self.in_unknown_zone += 1;
            }
            Zone::Unknown(name) | Zone::Region(name) => {
                _ = self.unreadable_zone.get_or_insert_with(|| name.into());
            }
            Zone::Known(name, _)
                if !self.known_zones.iter().any(|known| known.eq_ignore_ascii_case(name)) =>
            {
                self.known_zones.push(name.into());
            }
            Zone::Known(..) | Zone::Offset(_) | Zone::Unstated => {}
        }
    }

    /// The clock that the times prove, with what the `given` one says where they prove nothing.
    pub fn clock(&self, order: Option<DateOrder>, given: Clock) -> Result<Clock, ImportError> {
        // A stray number among dates is a bad row, and not the log's way of writing time.
        let is_numeric = 2 * self.numbers > self.times;
        if is_numeric && given.unit.is_none() {
            return Err(ImportError::NeedsTimeUnit(self.number.clone()));
        }
        if let Some(duration) =
            self.bare_duration.as_ref().filter(|_| given.duration_unit.is_none())
        {
            return Err(ImportError::NeedsTimeUnit(duration.clone()));
        }
        Ok(Clock {
            order: order.map_or_else(|| self.order(), Ok)?,
            unit: given.unit.filter(|_| is_numeric),
            mark: self.proven_mark.unwrap_or(given.mark),
            unknown_zone: self.unknown_offset()?,
            ..given
        })
    }

    fn order(&self) -> Result<DateOrder, ImportError> {
        let [day, month, year] = self
            .readings
            .map(|reading| Some(reading).filter(|reading| reading.count == self.unordered));
        // Days that are taken for years spread a log over decades.
        let is_spread = |own: Dates, other: Dates| {
            own.length() > TimeUnit::Day.times(360.0).max(other.length() * 10.0)
        };
        let year_last = [day, month]
            .map(|own| own.filter(|&own| !year.is_some_and(|year| is_spread(own, year))));
        let year = year.filter(|&year| {
            !year_last.iter().flatten().any(|&other| self.is_customary || is_spread(year, other))
        });
        match (year_last, year) {
            _ if self.unordered == 0 => Ok(DateOrder::DayFirst),
            ([Some(day), Some(month)], None) if day.sum == month.sum => Ok(DateOrder::DayFirst),
            ([Some(_), None], None) => Ok(DateOrder::DayFirst),
            ([None, Some(_)], None) => Ok(DateOrder::MonthFirst),
            ([None, None], Some(_)) => Ok(DateOrder::YearFirst),
            (_, None) => Err(ImportError::NeedsDateOrder(self.unordered_example.clone())),
            (_, Some(_)) => Err(ImportError::NeedsYear(self.unordered_example.clone())),
        }
    }

    /// Where all times are in one zone, its offset changes no length, and they are taken as written.
    fn unknown_offset(&self) -> Result<Time, ImportError> {
        match (&self.unreadable_zone, &self.unknown_zone) {
            (Some(name), _) => Err(unknown_zone(name)),
            (None, Some(name)) if self.in_unknown_zone < self.times => {
                let hours = self.known_zones.iter().find_map(|known| settled_by(name, known));
                hours.map(Time::from_hours).ok_or_else(|| unknown_zone(name))
            }
            (None, _) => Ok(Time::ZERO),
        }
    }
}

fn unknown_zone(name: &str) -> ImportError {
    ImportError::Refused(ReadError(format!(
        "The time zone {} does not have one known offset. Export the times in UTC, or with offsets such as -06:00.",
        quoted(name)
    )))
}
