//! Slurm's node events, from `sacctmgr -P show event`, with or without a header and in any order.

use alloc::vec::Vec;

use super::planned::Planned;
use super::reading::{Bearing, END, Reading, Recognition, START, UNIT, require};
use super::traits::Traits;
use super::{outages, slurm};
use crate::fleet::ReadError;
use crate::fleet::log::columns::{Column, is_host_name, is_number};
use crate::fleet::log::commands::NODE_EVENTS;
use crate::fleet::log::evidence::Outage;
use crate::fleet::log::guess::Guess;
use crate::fleet::log::ledger::Ledger;
use crate::fleet::log::merging;
use crate::fleet::log::row::{Fault, Row};
use crate::fleet::log::window::OneDayExport;
use crate::fleet::log::{ImportError, Mapping, Role};
use crate::fleet::table::{Reason, Table, listed};
use crate::units::TimeUnit;

pub(super) const TRAITS: Traits = Traits {
    duration_unit: Some(TimeUnit::Second),
    // They are events of the cluster itself.
    has_rows_without_unit: true,
    could_hold: |_, _, _| false,
    one_day_export: Some(OneDayExport {
        program: "sacctmgr",
        option: "All_Time",
        command: NODE_EVENTS,
    }),
    ..outages::TRAITS
};

const FAILED: &str = "DOWN DRAIN DRAINED DRAINING DRNG FAIL FAILG FAILING INVAL INVALID_REG";
/// Out of service on purpose.
const HELD: &str = "BOOT REBOOT REBOOT_ISSUED REBOOT_REQUESTED MAINT MAINTENANCE";
const ASLEEP: &str = "POWERED_DOWN POWERING_DOWN POWERING_UP POWER_DOWN POW_DN POW_UP";
const OTHERS: &str =
    "IDLE ALLOC ALLOCATED MIX MIXED COMP FUTR FUTURE RESV PLND NPC UNK CLOUD NOT_RESPONDING";
/// As in sinfo(1): maintenance, power saving, and reboots. `*` only says that the node does not respond.
const PLANNED_MARKS: [char; 7] = ['$', '~', '!', '%', '#', '^', '@'];

/// What a node's state means for its outages.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Failed,
    /// It may extend an outage, and never starts one.
    Held,
    InService,
}

/// `None` if `state` is not one of Slurm's, such as `DOWN*`, `DRAIN$` or `IDLE+DRAIN`.
fn standing(state: &str) -> Option<Standing> {
    let flags =
        || state.split('+').map(|flag| flag.trim_end_matches(|c: char| !c.is_ascii_alphabetic()));
    let has = |list: &str| flags().any(|flag| listed(list, flag));
    match (has(FAILED), has(HELD)) {
        (true, false) if !state.contains(PLANNED_MARKS) && !has(ASLEEP) => Some(Standing::Failed),
        (true, _) | (_, true) => Some(Standing::Held),
        _ if state.contains(['$', '^']) && has(OTHERS) => Some(Standing::Held),
        _ => (has(OTHERS) || has(ASLEEP)).then_some(Standing::InService),
    }
}

pub(super) fn recognise(table: &Table, guess: &mut Guess<'_>) -> Recognition {
    let is_state =
        |cell: &str| !cell.contains(|c: char| c.is_ascii_lowercase()) && standing(cell).is_some();
    let states = guess.take(Role::State, |column| column.mostly(is_state).then_some(1));
    let has_heading = |name: &str| guess.columns.iter().any(|column| column.is(name));
    let is_named = has_heading("nodename") && has_heading("timestart");
    let is_unmistakable = |states: &Column<'_>| {
        let is_barred =
            table.delimiter == Some(b'|') && (states.words.is_empty() || has_heading("nodename"));
        let has_own_words =
            states.any(|cell| cell.starts_with("DRAIN") || cell.contains(['*', '$', '~', '^']));
        !states.any(|cell| cell == "UP")
            && (is_barred || has_own_words && (states.words.is_empty() || states.has("state")))
    };
    let is_slurm = is_named || states.is_some_and(is_unmistakable);
    if is_named && states.is_none() {
        guess.take(Role::State, |column| column.is("state").then_some(1));
    }
    if let (Err(advice), true) = (slurm::times(guess, NODE_EVENTS), is_slurm) {
        return Recognition::Unusable(advice);
    }
    if let Some(states) = states.filter(|states| states.words.is_empty()) {
        unnamed_columns(guess, states);
    } else {
        guess.unit();
        guess.cause();
    }
    (is_slurm && (is_named || guess.get(Role::End).or(guess.get(Role::Duration)).is_some())).into()
}

/// With no header, the node is the column of single words that is empty where the state is, as in a cluster's own events.
fn unnamed_columns(guess: &mut Guess<'_>, states: &Column<'_>) {
    let is_word = |column: &Column<'_>| {
        !column.is_date && column.mostly(|cell| !cell.contains([' ', '(', '=', ':']))
    };
    guess.take(Role::Unit, |column| {
        let follows_states = column
            .cells
            .iter()
            .zip(&states.cells)
            .all(|(own, state)| own.is_empty() == state.is_empty());
        let merits =
            [follows_states, !column.any(|cell| cell.contains(' ')), column.mostly(is_host_name)];
        is_word(column)
            .then(|| 1000 * merits.map(u32::from).iter().sum::<u32>() + column.distinct() as u32)
    });
    if guess.get(Role::End).is_none() {
        guess.take(Role::Duration, |column| {
            (!column.is_date && column.mostly(|cell| cell.matches(':').count() == 2)).then_some(1)
        });
    }
    guess.take(Role::Cause, |column| {
        let is_text = !column.is_date
            && !column
                .mostly(|cell| cell.ends_with(')') || is_number(cell) || cell.starts_with("cpu="));
        is_text.then(|| column.distinct() as u32 + u32::from(column.any(|cell| cell.contains(' '))))
    });
}

pub(super) struct SlurmEvents {
    has_states: bool,
    /// The rows that count only if they carry on an outage.
    held: Vec<Outage>,
    planned: Planned,
}

impl SlurmEvents {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Result<Self, ImportError> {
        require(mapping, &[START, END, UNIT])?;
        Ok(Self {
            has_states: mapping.column(Role::State).is_some(),
            held: Vec::new(),
            planned: Planned::new(mapping, columns),
        })
    }

    fn standing(&self, row: &Row<'_>) -> Option<Standing> {
        match row.text(Role::State) {
            _ if row.text(Role::Unit).is_empty() => Some(Standing::InService),
            "DOWN" | "DOWN*" | "DRAIN" => Some(Standing::Failed),
            state if self.has_states => standing(state),
            _ => Some(Standing::Failed),
        }
    }
}

impl Reading for SlurmEvents {
    fn read<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<(), Fault<'a>> {
        match self.standing(row) {
            _ if row.text(Role::Unit).is_empty() => Err(row.skip(Reason::NoUnit, Role::Cause)),
            Some(Standing::Failed) => ledger.add_outage(row).inspect(|()| self.planned.add(row)),
            Some(Standing::Held) => {
                let (start, end) = row.interval()?;
                let cause = ledger.causes.number(row.text(Role::Cause));
                self.held.extend(ledger.units_of(row)?.into_iter().map(|unit| Outage {
                    unit,
                    cause,
                    start,
                    end,
                }));
                Err(row.skip(Reason::StartsNoOutage, Role::State))
            }
            Some(Standing::InService) => Err(row.skip(Reason::NotAFailure, Role::State)),
            None => Err(row.skip(Reason::UnknownEvent, Role::State)),
        }
    }

    fn bearing(&mut self, row: &Row<'_>, _: &str) -> Bearing {
        match self.standing(row) {
            Some(Standing::Failed) => Bearing::OnWindow,
            Some(Standing::Held) => Bearing::OnOutage,
            Some(Standing::InService) | None => Bearing::None,
        }
    }

    fn finish(&mut self, ledger: &mut Ledger) -> Result<(), ReadError> {
        ledger.doubts.extend(self.planned.doubt());
        if !self.has_states {
            ledger.doubts.push("There is no State column, so reboots, maintenance and power saving count as failures.".into());
        }
        // Every change of state or reason closes a row and opens the next, so an outage's rows touch.
        merging::sort(&mut ledger.outages);
        merging::sort(&mut self.held);
        let mut failures = ledger.outages.iter_mut().peekable();
        let mut current: Option<&mut Outage> = None;
        for held in &self.held {
            while let Some(failure) =
                failures.next_if(|failure| (failure.unit, failure.start) <= (held.unit, held.start))
            {
                current = Some(failure);
            }
            if let Some(outage) = current
                .as_mut()
                .filter(|outage| outage.unit == held.unit && held.start <= outage.end)
            {
                outage.end = outage.end.max(held.end);
                ledger.sightings.add(held.start, held.end);
            }
        }
        Ok(())
    }
}
