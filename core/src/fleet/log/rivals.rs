//! Columns that could have a role in place of the one that has it. The log is read with each, and the results compared.

use alloc::string::String;
use alloc::{format, vec::Vec};

use super::columns::{self, Column};
use super::guess::{self, END, LENGTH, Score};
use super::import::import;
use super::times::is_open_end;
use super::{ImportError, Log, Mapping, Rival, Role};
use crate::fleet::table::Table;
use crate::pace::Pace;
use crate::units::Time;
use crate::units::format::{quoted, significant, whole};

/// Results that differ by less than this share are the same for any plan.
const NOTABLE: f64 = 0.03;
/// Of a longer log, only so many rows are read both ways. They show a difference as well as all would.
const COMPARED_ROWS: usize = 30_000;
/// The columns that are tried for one role.
const TRIED: usize = 3;
/// A column with which this share more of the rows cannot be read is not what it seemed.
const UNFIT: f64 = 0.2;

/// What a reading comes to, whatever the size of the fleet.
#[derive(Clone, Copy)]
struct Outline {
    /// The MTBF is in proportion to it.
    between_failures: Time,
    down_per_failure: Time,
    skipped: u32,
}

impl Outline {
    fn of(log: &Log) -> Self {
        let within = |start: Time, end: Time| end.min(log.span.to) - start.min(log.span.to);
        let interruptions = log.runs.iter().filter(|run| run.is_interrupted).count();
        let failures = (log.outages.len() + interruptions) as f64;
        let watched: Time = if log.needs_fleet() {
            log.span.to - log.span.from
        } else {
            log.runs.iter().map(|run| within(run.start, run.end) * f64::from(run.nodes)).sum()
        };
        let down: Time = log.outages.iter().map(|outage| within(outage.start, outage.end)).sum();
        Self {
            between_failures: watched / failures,
            down_per_failure: down / failures,
            skipped: log.skipped.count(|_| true),
        }
    }

    /// How `other` differs, such as "the MTBF 12% longer", unless it hardly does.
    fn difference(self, other: Self) -> Option<String> {
        let change = |what: &str, ratio: f64| match ratio {
            _ if !ratio.is_finite() || (ratio - 1.0).abs() <= NOTABLE => None,
            2.0.. => Some(format!("{what} {} times as long", significant(ratio, 2))),
            1.0.. => Some(format!("{what} {}% longer", whole((ratio - 1.0) * 100.0))),
            _ => Some(format!("{what} {}% shorter", whole((1.0 - ratio) * 100.0))),
        };
        let changes = [
            change("the MTBF", other.between_failures / self.between_failures),
            change("repairs", other.down_per_failure / self.down_per_failure),
        ];
        changes.into_iter().flatten().reduce(|one, other| format!("{one} and {other}"))
    }
}

impl Log {
    /// Reads `table` by `mapping`, and with each other column that could have one of its roles.
    pub async fn read(table: &Table, mapping: &Mapping, pace: &Pace) -> Result<Self, ImportError> {
        let log = import(table, table.row_count(), mapping, pace).await?;
        Ok(Self { rivals: find(table, mapping, &log).await, ..log })
    }
}

/// For each role that the user has not given, the first other column that changes what `log` comes to.
async fn find(table: &Table, mapping: &Mapping, log: &Log) -> Vec<Rival> {
    let columns = columns::sample(table);
    let rows = table.row_count().min(COMPARED_ROWS);
    let outline = async |mapping: &Mapping| {
        import(table, rows, mapping, &Pace::default()).await.ok().map(|log| Outline::of(&log))
    };
    let mut own = (rows == table.row_count()).then(|| Outline::of(log));
    let mut rivals = Vec::new();
    for &role in mapping.format.roles().iter().filter(|role| !mapping.given.contains(role)) {
        let Some(holder) = mapping.column(role).and_then(|column| columns.get(column)) else {
            continue;
        };
        for (claimed, column) in claims(mapping, role, holder, &columns).take(TRIED) {
            if own.is_none() {
                own = outline(mapping).await;
            }
            let mut other = mapping.clone();
            other.assign(claimed, Some(column.index));
            let difference = own.zip(outline(&other).await).and_then(|(own, other)| {
                let is_fit =
                    f64::from(other.skipped) <= f64::from(own.skipped) + UNFIT * rows as f64;
                own.difference(other).filter(|_| is_fit)
            });
            if let Some(difference) = difference {
                let sentence = format!(
                    "{} was read as the {}. Reading {} in its place would make {difference}.",
                    quoted(holder.name),
                    mapping.format.word_for(role),
                    quoted(column.name),
                );
                rivals.push(Rival {
                    role: claimed,
                    column: column.index,
                    name: column.name.into(),
                    sentence,
                });
                break;
            }
        }
    }
    rivals
}

/// The unused columns that could stand in for the `holder` of `role`, each with the role that it would have.
fn claims<'a>(
    mapping: &'a Mapping,
    role: Role,
    holder: &'a Column<'a>,
    columns: &'a [Column<'a>],
) -> impl Iterator<Item = (Role, &'a Column<'a>)> {
    let filled =
        |column: &Column<'_>| column.cells.iter().filter(|cell| !is_open_end(cell)).count();
    let is_free = move |column: &&Column<'_>| {
        !mapping.roles.uses(column.index) && 2 * filled(column) >= filled(holder)
    };
    columns.iter().filter(is_free).filter_map(move |column| {
        let is_like = |score: Score| {
            column.is_date == holder.is_date && guess::contests(score, holder, column)
        };
        let duration = guess::duration_score(column);
        let is_rival = match role {
            Role::End if duration > Some(0) && (holder.is_date || !holder.is_time_of_day()) => {
                return Some((Role::Duration, column));
            }
            Role::Duration if column.has("total overall") && column.has(LENGTH) => true,
            Role::Duration => duration >= guess::duration_score(holder).or(Some(0)),
            // When a repair started is another matter, and so is a date that many rows share.
            Role::Start => {
                is_like(guess::start_score)
                    && !column.has(END)
                    && 2 * column.distinct() > holder.distinct()
            }
            Role::End => is_like(guess::end_score),
            _ => (mapping.format.traits().could_hold)(role, holder, column),
        };
        is_rival.then_some((role, column))
    })
}
