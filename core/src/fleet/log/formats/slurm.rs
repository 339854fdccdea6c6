//! What Slurm's two formats share.

use alloc::{format, string::String};

use crate::fleet::log::columns::Column;
use crate::fleet::log::guess::Guess;
use crate::fleet::log::times::{is_open_end, rough_time};
use crate::units::format::quoted;

/// Finds the start and the end, or says how to export them if `SLURM_TIME_FORMAT` has cut them short.
pub(super) fn times(guess: &mut Guess<'_>, command: &str) -> Result<(), String> {
    let is_partial =
        |cell: &&str| cell.contains(':') && !is_open_end(cell) && rough_time(cell).is_none();
    let is_start = |column: &&Column<'_>| column.is("start timestart");
    let found = guess.start();
    guess.end();
    let suspects =
        guess.columns.iter().find(is_start).or(found).map_or(guess.columns, core::slice::from_ref);
    let partial = suspects
        .iter()
        .find(|column| 10 * column.filled().filter(is_partial).count() > column.cells.len());
    match partial.and_then(|column| column.filled().find(is_partial)) {
        Some(time) if suspects.len() == 1 || found.is_none() && suspects[0].words.is_empty() => {
            Err(format!(
                "Times such as {} lack their year or their day. Export them in full: SLURM_TIME_FORMAT=standard {command}",
                quoted(time)
            ))
        }
        _ => Ok(()),
    }
}
