//! From a log's files to their table, and a first guess at how to read that.

use alloc::{format, string::String, sync::Arc};

use super::Filter;
use super::formats::planned::is_marked;
use super::guess::{Guess, is_heading};
use super::times::could_be_time;
use super::{Format, Mapping, Role, columns, formats, lookalikes};
use crate::fleet::ReadError;
use crate::fleet::files::{InMemory, Source};
use crate::fleet::table::{Expecting, Table};
use crate::pace::{Pace, at_once};

/// The rows in which planned work is looked for.
const SEARCHED_ROWS: usize = 10_000;

/// A log's table, and how it seems to be laid out.
#[derive(Clone, Debug)]
pub struct LogFile {
    /// Its rows.
    pub table: Arc<Table>,
    /// The format that recognised it, or that was given, and that one's columns.
    pub detected: Mapping,
}

impl LogFile {
    /// Opens the `sources` of one log. Its `format` is detected, unless it is given.
    pub async fn open(
        sources: &[&dyn Source],
        format: Option<Format>,
        pace: &Pace,
    ) -> Result<Self, ReadError> {
        let expecting = Expecting { is_heading, screen: lookalikes::refuse };
        let table = Table::read(sources, expecting, pace).await?;
        let columns = columns::sample(&table);
        let detected = match format {
            Some(format) => mapping_as(format, &table),
            None => formats::detect(&table, &columns)?,
        };
        if detected.column(Role::Start).is_none() {
            lookalikes::refuse_table(&columns)?;
            if !columns
                .iter()
                .any(|column| column.any(could_be_time) || column.any(formats::is_packed))
            {
                return Err(ReadError(format!(
                    "No column holds dates or times, so this is no log of outages. It has: {}.{}",
                    table.listed_columns(),
                    table.remarks.iter().flat_map(|remark| [" ", remark]).collect::<String>()
                )));
            }
        }
        Ok(Self { table: Arc::new(table), detected })
    }

    /// Opens `text` at once.
    pub fn of_text(text: &str) -> Result<Self, ReadError> {
        at_once(Self::open(&[&InMemory::new(text)], None, &Pace::default()))
    }

    /// The filter on `column` that is most likely wanted: one that leaves out planned work, or else keeps the first row's like.
    pub fn likely_filter(&self, column: usize) -> Filter {
        let cells =
            (0..self.table.row_count().min(SEARCHED_ROWS)).map(|row| self.table.cell(row, column));
        let planned = cells.clone().find(|cell| is_marked(cell));
        Filter {
            column,
            value: planned.or(cells.clone().next()).unwrap_or_default().into(),
            keep: planned.is_none(),
        }
    }

    /// Whether it has a column of times, as every log of outages does.
    pub(crate) fn has_times(&self) -> bool {
        self.detected.column(Role::Start).is_some()
    }

    /// The columns that `format` would read, for a user who says that the log has it.
    pub fn mapping_as(&self, format: Format) -> Mapping {
        mapping_as(format, &self.table)
    }
}

fn mapping_as(format: Format, table: &Table) -> Mapping {
    let columns = columns::sample(table);
    let mut guess = Guess::new(&columns);
    formats::recognise(format, table, &mut guess);
    Mapping::new(format, guess.roles)
}
