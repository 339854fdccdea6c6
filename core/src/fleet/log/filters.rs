//! Which rows a user's filters keep, and what that does to the window.

use alloc::{format, string::String, vec::Vec};

use super::columns::Column;
use super::guess::names_systems;
use super::row::Row;
use super::{Filter, Mapping, Role};
use crate::fleet::ReadError;
use crate::units::format::quoted;

/// The values of a column that a message lists.
const LISTED: usize = 6;

/// What the filters make of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict<'a> {
    Kept,
    /// It has another cause, with this value, but shows that the fleet was being watched.
    OtherCause(&'a str),
    /// It is from another system, which may have been watched at other times.
    OtherSystem(&'a str),
}

struct Applied<'a> {
    filter: &'a Filter,
    picks_system: bool,
    /// Whether some row has had its value.
    has_matched: bool,
}

pub(super) struct Filters<'a>(Vec<Applied<'a>>);

impl<'a> Filters<'a> {
    pub(super) fn new(mapping: &'a Mapping, columns: &[Column<'_>]) -> Self {
        let names_part =
            |column: &Column<'_>| names_systems(column) || column.has("partition pool fleet");
        let applied = |filter: &'a Filter| Applied {
            filter,
            picks_system: mapping.column(Role::System) == Some(filter.column)
                || columns.get(filter.column).is_some_and(names_part),
            has_matched: false,
        };
        Self(mapping.filters.iter().map(applied).collect())
    }

    pub(super) fn judge<'r>(&mut self, row: &Row<'r>) -> Verdict<'r> {
        let mut verdict = Verdict::Kept;
        for Applied { filter, picks_system, has_matched } in &mut self.0 {
            let value = row.cell(Some(filter.column));
            let is_match = value.eq_ignore_ascii_case(filter.value.trim());
            *has_matched |= is_match;
            verdict = match verdict {
                _ if is_match == filter.keep => verdict,
                _ if *picks_system => Verdict::OtherSystem(value),
                Verdict::Kept => Verdict::OtherCause(value),
                _ => verdict,
            };
        }
        verdict
    }

    /// Whether rows that are left out still count towards the window.
    pub(super) fn keeps_window(&self) -> bool {
        self.0.iter().any(|applied| !applied.picks_system)
    }

    /// A warning for each filter that left nothing out, or a refusal if one kept nothing.
    pub(super) fn unmatched(&self, columns: &[Column<'_>]) -> Result<Vec<String>, ReadError> {
        let mut warnings = Vec::new();
        for Applied { filter, .. } in self.0.iter().filter(|applied| !applied.has_matched) {
            let Some(column) = columns.get(filter.column) else { continue };
            let values: Vec<String> = column.values().take(LISTED).map(quoted).collect();
            let sentence = format!(
                "The filter matches nothing: no row has {} under {}, whose values include {}.",
                quoted(&filter.value),
                quoted(column.name),
                if values.is_empty() { "only blanks".into() } else { values.join(", ") }
            );
            if filter.keep {
                return Err(ReadError(sentence));
            }
            warnings.push(sentence);
        }
        Ok(warnings)
    }
}
