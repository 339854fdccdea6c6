//! Rows that are counted as outages, though they say that they were planned or withdrawn.

use alloc::{format, string::String};

use crate::fleet::log::columns::Column;
use crate::fleet::log::row::Row;
use crate::fleet::log::{Mapping, Role};
use crate::units::format::{counted, quoted, whole};

const MARKS: [&str; 10] = [
    "planned",
    "scheduled",
    "maintenance",
    "update",
    "upgrade",
    "patching",
    "canceled",
    "cancelled",
    "duplicate",
    "false",
];
const DENIALS: [&str; 7] =
    ["unplanned", "unscheduled", "emergency", "not", "non", "failed", "failure"];

/// Whether `cell` says so. It is asked of every row.
pub fn is_marked(cell: &str) -> bool {
    let has = |list: &[&str]| {
        let mut words = cell.as_bytes().split(|byte| !byte.is_ascii_alphabetic());
        words.any(|word| {
            list.iter()
                .any(|own| own.len() == word.len() && own.as_bytes().eq_ignore_ascii_case(word))
        })
    };
    // Alone, “false” is a flag and no false alarm.
    has(&MARKS) && !cell.eq_ignore_ascii_case("false") && !has(&DENIALS)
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
