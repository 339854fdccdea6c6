//! Down and up events: fault logs, Kubernetes events and conditions, alerts and health checks.

use alloc::{format, string::String, vec::Vec};

use super::alternation::down_value;
use super::pairing::{Event, pair};
use super::reading::{Bearing, Reading, Recognition, START, STATE, UNIT, require};
use super::traits::Traits;
use crate::fleet::ReadError;
use crate::fleet::log::columns::Column;
use crate::fleet::log::guess::Guess;
use crate::fleet::log::ledger::{Ledger, make_room};
use crate::fleet::log::names::Names;
use crate::fleet::log::row::{Fault, Row};
use crate::fleet::log::states::{State, flag, is_flag};
use crate::fleet::log::{ImportError, Mapping, Role};
use crate::fleet::table::Reason;
use crate::units::Time;
use crate::units::format::{quoted, whole};

pub(super) const TRAITS: Traits = Traits {
    roles: &[
        Role::Unit,
        Role::Chassis,
        Role::Rack,
        Role::System,
        Role::Start,
        Role::State,
        Role::Check,
        Role::Cause,
    ],
    could_hold: |role, holder, column| match role {
        Role::State => state_score(column).is_some(),
        _ => (Traits::USUAL.could_hold)(role, holder, column),
    },
    ..Traits::USUAL
};

const HEADINGS: &str = "event state status action type reason";
const KINDS: &str = "involvedobjectkind regardingkind";

pub(super) fn recognise(guess: &mut Guess<'_>) -> Recognition {
    let has_time = guess.start().is_some();
    let conditions = guess.take(Role::Check, |column| {
        (column.has("type condition") && column.any(is_condition)).then_some(1)
    });
    let is_kubernetes = guess.columns.iter().any(|column| column.is(KINDS));
    guess.take(Role::State, |column| {
        let is_status = conditions.is_some() && column.any(is_flag) && column.has("status");
        if is_kubernetes {
            column.is("reason").then_some(1)
        } else if is_status {
            Some(u32::MAX)
        } else {
            state_score(column)
        }
    });
    if let (None, Some(unit), Some(time)) =
        (guess.get(Role::State), guess.unit(), guess.get(Role::Start))
    {
        guess.take(Role::State, |column| {
            down_value(column, unit, time).map(|_| column.rank(HEADINGS).unwrap_or(0))
        });
    }
    if conditions.is_none() {
        guess.take(Role::Check, |column| {
            column
                .rank("check checkname alertname probe test")
                .filter(|_| !column.is_date && !column.has("id"))
        });
    }
    guess.cause();
    (has_time && guess.get(Role::State).is_some()).into()
}

/// Whether `name` is that of a Kubernetes condition. All but Ready are true when something is wrong.
fn is_condition(name: &str) -> bool {
    name == "Ready"
        || ["Pressure", "Unavailable", "Deadlock", "Readonly", "Problem", "Unhealthy"]
            .iter()
            .any(|word| name != *word && name.contains(word))
}

/// Flags that say "healthy" are surest, then words for both states, and then flags that say "failed".
fn state_score(column: &Column<'_>) -> Option<u32> {
    if column.has("old from prev previous prior") {
        return None;
    }
    if column.mostly(is_flag) {
        let truth = State::of_flag(column.name)?;
        return truth.is_ever_up(&column.cells).then_some(if truth == State::Up {
            400
        } else {
            150
        });
    }
    if column.any(|cell| cell == "NodeNotReady") {
        return Some(400);
    }
    let has = |state: State| column.filled().any(|cell| State::after(cell) == Some(state));
    if !column.mostly(|cell| State::after(cell).is_some()) || !has(State::Up) {
        return None;
    }
    match (column.rank(HEADINGS), has(State::Down)) {
        (rank, true) => Some(200 + rank.unwrap_or(0)),
        (rank, false) => rank,
    }
}

/// How the states are written.
#[derive(Clone, PartialEq, Eq)]
enum Dialect {
    Words,
    /// True stands for this state.
    Flags(State),
    /// Kubernetes events, of which two reasons matter.
    Reasons,
    /// Kubernetes conditions, of which Ready matters.
    Conditions,
    /// Two values that say nothing, of which this one seems to mean down.
    Alternating(String),
}

pub(super) struct Events {
    dialect: Dialect,
    /// The columns that say what a Kubernetes event is about and how often it came, and whether a failed check is fatal.
    kind: Option<usize>,
    count: Option<usize>,
    fatal: Option<usize>,
    /// Whether an up gives the cause of the outage that it ends.
    ups_have_causes: bool,
    /// The distinct states so far, and what each means.
    spellings: Names,
    meanings: Vec<Option<State>>,
    checks: Names,
    changes: Vec<Event>,
    /// Downs that stand for several.
    folded: u32,
}

impl Events {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Result<Self, ImportError> {
        require(mapping, &[START, STATE, UNIT])?;
        let column = |role: Role| columns.get(mapping.column(role)?);
        let named = |names: &str| columns.iter().position(|column| column.is(names));
        let unknown_words = column(Role::State).filter(|state| state_score(state).is_none());
        let by_timing = unknown_words
            .and_then(|state| down_value(state, column(Role::Unit)?, column(Role::Start)?));
        let dialect = match column(Role::State) {
            _ if column(Role::Check).is_some_and(|check| check.any(|cell| cell == "Ready")) => {
                Dialect::Conditions
            }
            Some(state) if named(KINDS).is_some() || state.any(|cell| cell == "NodeNotReady") => {
                Dialect::Reasons
            }
            Some(state)
                if state.mostly(is_flag)
                    && column(Role::Check).is_some_and(|check| check.any(is_condition)) =>
            {
                Dialect::Flags(State::Down)
            }
            Some(_) if by_timing.is_some() => {
                Dialect::Alternating(by_timing.unwrap_or_default().into())
            }
            Some(state) if state.mostly(is_flag) => {
                Dialect::Flags(State::of_flag(state.name).unwrap_or(State::Up))
            }
            _ => Dialect::Words,
        };
        Ok(Self {
            kind: named(KINDS),
            count: named("count seriescount").filter(|_| dialect == Dialect::Reasons),
            fatal: named("isfatal fatal")
                .filter(|&fatal| mapping.column(Role::State) != Some(fatal)),
            ups_have_causes: dialect == Dialect::Words
                && column(Role::State).is_some_and(|state| shares_causes(mapping, columns, state)),
            spellings: Names::default(),
            meanings: Vec::new(),
            checks: Names::default(),
            changes: Vec::new(),
            folded: 0,
            dialect,
        })
    }

    fn state(&mut self, row: &Row<'_>) -> Option<State> {
        let text = row.text(Role::State);
        let state = match &self.dialect {
            Dialect::Alternating(down) => State::Down.if_so(text == down),
            Dialect::Words => {
                let number = self.spellings.number(text) as usize;
                self.meanings
                    .resize_with(self.meanings.len().max(number + 1), || State::after(text));
                self.meanings[number]?
            }
            Dialect::Flags(truth) => truth.if_so(flag(text)?),
            Dialect::Reasons => match (row.cell(self.kind), text) {
                ("" | "Node", "NodeNotReady") => State::Down,
                ("" | "Node", "NodeReady") => State::Up,
                _ => State::Unchanged,
            },
            Dialect::Conditions if row.text(Role::Check) != "Ready" => State::Unchanged,
            // A node that has stopped answering is Unknown.
            Dialect::Conditions => State::Up.if_so(flag(text) == Some(true)),
        };
        let is_mild = state == State::Down && flag(row.cell(self.fatal)) == Some(false);
        Some(if is_mild { State::Unchanged } else { state })
    }
}

/// Whether some up has a value in each filtered column that some down has too.
fn shares_causes(mapping: &Mapping, columns: &[Column<'_>], states: &Column<'_>) -> bool {
    mapping.filters.iter().filter_map(|filter| columns.get(filter.column)).all(|column| {
        let of = |wanted: State| {
            let rows = column.cells.iter().zip(&states.cells);
            rows.filter(|(_, state)| State::after(state) == Some(wanted))
                .map(|(&value, _)| value)
                .collect::<Vec<&str>>()
        };
        let downs = of(State::Down);
        of(State::Up).iter().any(|value| downs.contains(value))
    })
}

impl Reading for Events {
    fn read<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<(), Fault<'a>> {
        let is_down = match self.state(row) {
            _ if row.text(Role::Unit).is_empty() => {
                return Err(row.skip(Reason::NoUnit, Role::Cause));
            }
            Some(State::Down) => true,
            Some(State::Up) => false,
            Some(State::Unchanged) => return Err(row.skip(Reason::NotAFailure, Role::State)),
            None => return Err(row.skip(Reason::UnknownEvent, Role::State)),
        };
        let time = row.start()?;
        let line = row.line();
        let check = self.checks.number(row.text(Role::Check));
        let cause = ledger.causes.number(row.text(Role::Cause));
        make_room(&mut self.changes, ledger.rows);
        self.changes.extend(ledger.units_of(row)?.into_iter().map(|unit| Event {
            unit,
            check,
            cause,
            line,
            time,
            is_down,
        }));
        self.folded +=
            u32::from(is_down && row.cell(self.count).parse::<u32>().is_ok_and(|count| count > 1));
        ledger.observe(row, time, if is_down { Time::NEVER } else { time });
        Ok(())
    }

    fn bearing(&mut self, row: &Row<'_>, value: &str) -> Bearing {
        match self.state(row) {
            Some(State::Up) if value.is_empty() || !self.ups_have_causes => Bearing::OnOutage,
            Some(State::Up | State::Down) => Bearing::OnWindow,
            Some(State::Unchanged) | None => Bearing::None,
        }
    }

    fn finish(&mut self, ledger: &mut Ledger) -> Result<(), ReadError> {
        let mut events = core::mem::take(&mut self.changes);
        let ups = events.iter().filter(|event| !event.is_down).count();
        if (1..events.len()).contains(&ups) && events.len() == ledger.units.spellings.len() {
            return Err(ReadError(String::from(
                "Each node comes up once, so this is a snapshot, which lacks every outage that has ended. Export the changes \
                 over time, or a series of samples.",
            )));
        }
        // An up that names no check is about the whole unit, so the checks cannot be followed apart.
        let unnamed = self.checks.number("");
        if events.iter().any(|event| !event.is_down && event.check == unnamed) {
            for event in &mut events {
                event.check = unnamed;
            }
        }
        let idle_ups = pair(&mut events, self.dialect == Dialect::Words, ledger);
        let names_states =
            self.spellings.spellings.iter().any(|state| State::named(state) == Some(State::Up));
        if self.dialect == Dialect::Words
            && !names_states
            && idle_ups > 2
            && 2 * idle_ups > ups
            && self.ups_have_causes
        {
            ledger.doubts.push(format!(
                "{} rows end an outage that never began. If each is a whole ticket, read the log as failure times.",
                whole(idle_ups as f64)
            ));
        }
        if let Dialect::Alternating(down) = &self.dialect {
            ledger.doubts.push(format!(
                "The states are not known words. {} was taken for down, since it lasts less long.",
                quoted(down)
            ));
        }
        if self.folded > 0 {
            ledger.doubts.push("Kubernetes has folded repeated events into one, so some outages are missing or too long.".into());
        }
        Ok(())
    }
}
