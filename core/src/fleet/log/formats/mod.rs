//! The formats of logs. Each says whether it recognises a table, and then reads its rows.

mod alternation;
mod events;
mod failure_times;
mod job_runs;
mod outages;
mod pairing;
pub(super) mod planned;
mod reading;
mod samples;
mod series;
mod slurm;
mod slurm_events;
mod slurm_jobs;
mod traits;

use alloc::{boxed::Box, format};

pub(super) use reading::{Bearing, Reading};
pub(super) use series::is_packed;
pub(super) use traits::Records;

use super::columns::Column;
use super::commands::NODE_EVENTS;
use super::guess::Guess;
use super::{Format, ImportError, Mapping, Role};
use crate::choice::Choice;
use crate::fleet::ReadError;
use crate::fleet::table::Table;
use crate::units::format::quoted;
use reading::Recognition;
use traits::Traits;

/// From the most particular to the most general.
const TRIED: [Format; 6] = [
    Format::SlurmJobs,
    Format::SlurmEvents,
    Format::Outages,
    Format::Series,
    Format::Events,
    Format::FailureTimes,
];

#[cfg_attr(not(feature = "unstable"), doc(hidden))]
impl Format {
    /// The roles that it reads.
    pub fn roles(self) -> &'static [Role] {
        self.traits().roles
    }

    /// Whether it takes the fleet's size to measure such a log. Jobs say for themselves how many nodes they had.
    pub fn needs_fleet(self) -> bool {
        self.traits().records != Records::Jobs
    }

    /// What a sentence calls `role`.
    pub(super) fn word_for(self, role: Role) -> &'static str {
        match role {
            Role::Start if !self.roles().contains(&Role::End) => "time",
            Role::Unit => "node",
            _ => role.spelling().word,
        }
    }

    pub(super) fn traits(self) -> Traits {
        match self {
            Self::Outages => outages::TRAITS,
            Self::Events => events::TRAITS,
            Self::SlurmEvents => slurm_events::TRAITS,
            Self::SlurmJobs => slurm_jobs::TRAITS,
            Self::Series => series::TRAITS,
            Self::FailureTimes => failure_times::TRAITS,
        }
    }
}

/// Gives out the roles as `format` would, and says whether the table has that format.
pub(super) fn recognise(format: Format, table: &Table, guess: &mut Guess<'_>) -> Recognition {
    match format {
        Format::Outages => outages::recognise(guess),
        Format::Events => events::recognise(guess),
        Format::SlurmEvents => slurm_events::recognise(table, guess),
        Format::SlurmJobs => slurm_jobs::recognise(guess),
        Format::Series => series::recognise(guess),
        Format::FailureTimes => failure_times::recognise(guess),
    }
}

/// The first format that recognises `table`. If none does, the import will name the column that it lacks.
pub(super) fn detect(table: &Table, columns: &[Column<'_>]) -> Result<Mapping, ReadError> {
    for format in TRIED {
        let mut guess = Guess::new(columns);
        match recognise(format, table, &mut guess) {
            Recognition::Yes => {
                return refuse_cut_names(&guess).map(|()| Mapping::new(format, guess.roles));
            }
            Recognition::Unusable(advice) => return Err(ReadError(advice)),
            Recognition::No => {}
        }
    }
    let mut guess = Guess::new(columns);
    guess.unit();
    Ok(Mapping::new(Format::Outages, guess.roles))
}

fn refuse_cut_names(guess: &Guess<'_>) -> Result<(), ReadError> {
    let is_cut = |name: &&str| name.len() > 6 && name.ends_with(['+', '…']);
    guess.get(Role::Unit).and_then(|unit| unit.filled().find(is_cut)).map_or(Ok(()), |name| {
        Err(ReadError(format!(
            "Names such as {} are cut off, so two nodes can look alike. Export them whole, as Slurm does with -P: {NODE_EVENTS}",
            quoted(name)
        )))
    })
}

/// A reader of rows by `mapping`, or the column that it lacks.
pub(super) fn reading(
    mapping: &Mapping,
    columns: &[Column<'_>],
) -> Result<Box<dyn Reading>, ImportError> {
    Ok(match mapping.format {
        Format::Outages => Box::new(outages::Outages::new(mapping, columns)?),
        Format::Events => Box::new(events::Events::new(mapping, columns)?),
        Format::SlurmEvents => Box::new(slurm_events::SlurmEvents::new(mapping, columns)?),
        Format::SlurmJobs => Box::new(slurm_jobs::SlurmJobs::new(mapping, columns)?),
        Format::Series => Box::new(series::Series::new(mapping, columns)?),
        Format::FailureTimes => Box::new(failure_times::FailureTimes::new(mapping, columns)?),
    })
}
