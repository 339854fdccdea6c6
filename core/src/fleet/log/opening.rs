//! From a file's text to its table, and a first guess at how to read that.

use alloc::{string::String, sync::Arc};

use super::Filter;
use super::formats::planned::is_marked;
use super::guess::{Guess, is_heading};
use super::{Format, Mapping, Role, columns, formats, lookalikes};
use crate::fleet::ReadError;
use crate::fleet::table::{Reader, Table};
use crate::task::{Status, Task};

/// The rows in which planned work is looked for.
const SEARCHED_ROWS: usize = 10_000;

/// A log's table, and how it seems to be laid out.
#[derive(Clone, Debug)]
pub struct LogFile {
    /// Its rows.
    pub table: Arc<Table>,
    /// The format that recognised it, and that one's columns.
    pub detected: Mapping,
}

impl LogFile {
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

    /// Opens all of `text` at once.
    pub fn open(text: String) -> Result<Self, ReadError> {
        Opening::new(text).finish().take()
    }

    /// The columns that `format` would read, for a user who says that the log has it.
    pub fn mapping_as(&self, format: Format) -> Mapping {
        let columns = columns::sample(&self.table);
        let mut guess = Guess::new(&columns);
        formats::recognise(format, &self.table, &mut guess);
        Mapping::new(format, guess.roles)
    }
}

/// Opens a log a few hundred rows at a time.
pub struct Opening(Result<Reader, ReadError>);

impl Opening {
    /// Starts on `text`.
    pub fn new(text: String) -> Self {
        Self(lookalikes::refuse(&text).map(|()| Reader::new(text, is_heading)))
    }

    /// Takes the file out, once this is done.
    pub fn take(&mut self) -> Result<LogFile, ReadError> {
        let table = self.0.as_mut().map_err(|refusal| refusal.clone())?.take()?;
        let detected = formats::detect(&table, &columns::sample(&table))?;
        Ok(LogFile { table: Arc::new(table), detected })
    }
}

impl Task for Opening {
    fn step(&mut self) -> Status {
        self.0.as_mut().map_or(Status::Done, Task::step)
    }

    fn progress(&self) -> f64 {
        self.0.as_ref().map_or(1.0, Task::progress)
    }
}
