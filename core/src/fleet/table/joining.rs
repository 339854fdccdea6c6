//! Joins the tables of several files of one log.

use alloc::{format, string::String, vec::Vec};

use super::Table;
use crate::fleet::ReadError;

impl Table {
    /// Adds the rows of `other`. Its columns are matched by name, or by place if either has no header.
    pub(super) fn join(&mut self, mut other: Self) -> Result<(), ReadError> {
        self.skipped.merge(&other.skipped);
        self.remarks.append(&mut other.remarks);
        if self.row_count() == 0 {
            self.columns.clone_from(&other.columns);
            self.delimiter = other.delimiter;
        }
        let is_by_place = !self.has_header() || !other.has_header();
        if other.row_count() == 0 || self.columns == other.columns {
            self.append(other);
        } else if is_by_place && self.columns.len() == other.columns.len() {
            if other.has_header() {
                self.columns.clone_from(&other.columns);
            }
            self.append(other);
        } else if !is_by_place && self.is_alike(&other) {
            self.add_by_name(&other);
        } else {
            return Err(ReadError(format!(
                "The columns are {}, and those before it have {}. Open together only the files of one log, with the same names for its columns.",
                other.listed_columns(),
                self.listed_columns()
            )));
        }
        Ok(())
    }

    fn place_of(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|own| own.eq_ignore_ascii_case(name))
    }

    /// Whether three quarters of the narrower table's columns are in the other. The units of a wide series come and go.
    fn is_alike(&self, other: &Self) -> bool {
        let shared = other.columns.iter().filter(|name| self.place_of(name).is_some()).count();
        4 * shared > 3 * self.columns.len().min(other.columns.len())
    }

    fn add_by_name(&mut self, other: &Self) {
        let known = self.columns.len();
        let mut place = |name: &String| {
            self.place_of(name).unwrap_or_else(|| {
                self.columns.push(name.clone());
                self.columns.len() - 1
            })
        };
        let places: Vec<usize> = other.columns.iter().map(&mut place).collect();
        let is_partial = |column: &usize| *column >= known || !places.contains(column);
        self.partial.extend((0..self.columns.len()).filter(is_partial));
        for row in 0..other.row_count() {
            let mut cells = alloc::vec![""; self.columns.len()];
            for (&place, cell) in places.iter().zip(other.cells(row)) {
                cells[place] = cell;
            }
            self.push_row(other.line(row), &cells);
        }
    }
}
