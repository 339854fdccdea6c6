//! Rows that are counted as outages, though they say that they were planned or withdrawn.

use alloc::{format, string::String};

use crate::fleet::log::columns::Column;
use crate::fleet::log::row::Row;
use crate::fleet::log::{Mapping, Role};
use crate::fleet::table::listed;
use crate::units::format::{counted, quoted, whole};

const MARKS: &str =
    "planned scheduled maintenance update upgrade patching canceled cancelled duplicate";

/// Whether `cell` says so.
pub fn is_marked(cell: &str) -> bool {
    let has = |list: &str| cell.split(|c: char| !c.is_alphabetic()).any(|word| listed(list, word));
    has(MARKS) && !has("unplanned unscheduled emergency not non failed failure")
}

/// Counts them in the column where most seem to be, or else in that of the causes.
pub(super) struct Planned {
    column: Option<usize>,
    rows: u32,
    marked: u32,
    example: String,
}

impl Planned {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Self {
        let marks = columns
            .iter()
            .map(|column| (column.filled().filter(|cell| is_marked(cell)).count(), column.index));
        let column = marks.max().filter(|&(count, _)| count > 0).map(|(_, column)| column);
        Self {
            column: column.or(mapping.column(Role::Cause)),
            rows: 0,
            marked: 0,
            example: String::new(),
        }
    }

    /// Notes a `row` that was counted.
    pub(super) fn add(&mut self, row: &Row<'_>) {
        self.rows += 1;
        if let Some(column) = self.column.filter(|_| is_marked(row.cell(self.column))) {
            self.marked += 1;
            if self.marked == 1 {
                self.example = format!(
                    "{} under {}",
                    quoted(row.cell(self.column)),
                    quoted(&row.table.columns[column])
                );
            }
        }
    }

    pub(super) fn doubt(&self) -> Option<String> {
        (self.marked >= 3 && 20 * self.marked >= self.rows).then(|| {
            let marked = whole(self.marked);
            let rows = counted(self.rows, "row");
            format!("{marked} of {rows} may be no failures, such as {}. They were counted: filter them out.", self.example)
        })
    }
}
