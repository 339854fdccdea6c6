//! The first pass over a log, which finds out how it writes times.

use alloc::string::String;

use super::timestamps::{Clue, clue};
use super::{Clock, DateOrder, ImportError, Mapping, Role};
use crate::fleet::table::Table;
use crate::units::number::{self, DecimalMark};

/// What the first pass has seen.
#[derive(Default)]
pub(super) struct Survey {
    /// A date with the year last, and whether any proved the day first, or the month.
    year_last: Option<String>,
    proven_orders: [bool; 2],
    /// The cells that are plain numbers, one of them, and the decimal mark that one proved.
    numbers: usize,
    number: Option<String>,
    proven_mark: Option<DecimalMark>,
    /// A duration that is a plain number.
    bare_duration: Option<String>,
}

impl Survey {
    pub(super) fn add_row(&mut self, table: &Table, mapping: &Mapping, row: usize) {
        for text in [Role::Start, Role::End].map(|role| mapping.cell(table, row, role)) {
            match clue(text) {
                Some(Clue::YearLast(order)) => {
                    self.year_last.get_or_insert_with(|| text.into());
                    order.inspect(|&order| self.proven_orders[order as usize] = true);
                }
                Some(Clue::Number(mark)) => {
                    self.numbers += 1;
                    self.number.get_or_insert_with(|| text.into());
                    self.proven_mark = self.proven_mark.or(mark);
                }
                None => {}
            }
        }
        let duration = mapping.cell(table, row, Role::Duration);
        if mapping.column(Role::End).is_none() && number::parse(duration).is_ok() {
            self.bare_duration.get_or_insert_with(|| duration.into());
            self.proven_mark = self.proven_mark.or_else(|| number::evident_mark(duration));
        }
    }

    /// The clock that the rows prove or the user has chosen, or the question that is left.
    pub(super) fn clock(&self, table: &Table, mapping: &Mapping) -> Result<Clock, ImportError> {
        let order = mapping.date_order.or(match self.proven_orders {
            [true, false] => Some(DateOrder::DayFirst),
            [false, true] => Some(DateOrder::MonthFirst),
            _ => None,
        });
        // A stray number among dates is a bad row, and not the log's way of writing time.
        let numeric = self.number.as_ref().filter(|_| 2 * self.numbers > table.row_count());
        let unit = mapping.unit_of(table, Role::Start).filter(|_| numeric.is_some());
        match (&self.year_last, numeric, &self.bare_duration) {
            (Some(date), ..) if order.is_none() => Err(ImportError::NeedsDateOrder(date.clone())),
            (_, Some(number), _) if unit.is_none() => {
                Err(ImportError::NeedsTimeUnit(number.clone()))
            }
            (.., Some(number)) if mapping.unit_of(table, Role::Duration).is_none() => {
                Err(ImportError::NeedsTimeUnit(number.clone()))
            }
            _ => {
                let usual = if table.delimiter == Some(b';') {
                    DecimalMark::Comma
                } else {
                    DecimalMark::Point
                };
                Ok(Clock { order, unit, mark: self.proven_mark.unwrap_or(usual) })
            }
        }
    }
}
