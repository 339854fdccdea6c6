//! A series of up and down samples: Prometheus's range reply, and Grafana's wide and long CSV.

use alloc::{format, string::String, vec::Vec};

use super::reading::{Bearing, Reading, Recognition, START, STATE, UNIT, require};
use super::samples::{Sample, Trace, add_outages};
use super::traits::Traits;
use crate::fleet::ReadError;
use crate::fleet::log::columns::{Column, is_host_name, is_number};
use crate::fleet::log::guess::Guess;
use crate::fleet::log::hosts::without_port;
use crate::fleet::log::ledger::Ledger;
use crate::fleet::log::names::Names;
use crate::fleet::log::row::{Fault, Row};
use crate::fleet::log::states::{State, is_flag};
use crate::fleet::log::times::is_open_end;
use crate::fleet::log::{ImportError, Mapping, Role};
use crate::fleet::table::{Reason, words};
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
    ],
    may_be_wide: true,
    ..Traits::USUAL
};

/// At 8 bytes each they take 160 MB, which a browser's tab can spare.
const MAX_SAMPLES: u32 = 20_000_000;
/// The labels that name a unit in the heading of a wide series, by order of preference.
const LABELS: [&str; 5] = ["node=", "Hostname=", "hostname=", "host=", "instance="];

/// Where the samples are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// A row for each series, with all its samples in one cell.
    Packed,
    /// A row for each time, and a column for each series.
    Wide,
    /// A row for each sample.
    Long,
}

pub fn is_packed(cell: &str) -> bool {
    cell.starts_with("[[")
}

fn is_sample(cell: &str) -> bool {
    is_flag(cell) || State::named(cell).is_some() || is_open_end(cell)
}

pub(super) fn recognise(guess: &mut Guess<'_>) -> Recognition {
    let packed = guess
        .take(Role::State, |column| (column.is("values") && column.mostly(is_packed)).then_some(1));
    let time = if packed.is_none() { guess.start() } else { None };
    let is_sampled = time.is_some_and(|time| time.is("time timestamp date datetime ts"));
    let is_filled = |column: &&Column<'_>| column.filled().next().is_some();
    if is_sampled
        && guess.unused().any(|column| is_filled(&column))
        && guess.unused().filter(is_filled).all(|column| {
            column.mostly(is_sample) && !column.has("failure failed state status event")
        })
    {
        return Recognition::Yes;
    }
    let values = packed.or_else(|| {
        guess.take(Role::State, |column| {
            let is_named = State::of_flag(column.name)
                .is_some_and(|truth| truth.is_ever_up(&column.cells))
                || column.is("state status") && column.distinct() == 2;
            (column.mostly(is_number)
                && (is_sampled && column.has("value") || is_named && column.mostly(is_flag)))
            .then_some(1)
        })
    });
    let unit = guess.unit();
    guess.take(Role::Check, |column| {
        column
            .is("metricalertname alertname")
            .then_some(2)
            .or(column.is("metricname metric").then_some(1))
    });
    let measurement = match values {
        Some(values) if packed.is_some() => values
            .filled()
            .flat_map(|cell| unpack(cell).take(50))
            .map(|(_, value)| value)
            .find(|value| !is_sample(value)),
        Some(values) => {
            values.filled().find(|value| !is_sample(value)).filter(|_| !values.mostly(is_flag))
        }
        None if is_sampled
            && unit.is_none()
            && guess.unused().count() > 1
            && guess.unused().all(|column| column.mostly(is_number)) =>
        {
            guess.unused().flat_map(Column::filled).find(|value| !is_sample(value))
        }
        None => return Recognition::No,
    };
    match measurement {
        Some(value) => Recognition::Unusable(format!(
            "This looks like a series of measurements, such as {}, which do not say when a unit was down. Export one that is 1 \
             for up and 0 for down, such as Prometheus's “up”.",
            quoted(value)
        )),
        None => (packed.is_some() || time.and(values).is_some()).into(),
    }
}

/// The times and values of `[[1704067200,"1"],…]`.
fn unpack(cell: &str) -> impl Iterator<Item = (&str, &str)> {
    let pairs = cell.trim_matches(['[', ']']).split("],[");
    pairs
        .filter_map(|pair| pair.split_once(','))
        .map(|(time, value)| (time, value.trim_matches('"')))
}

/// What 1 stands for in the series that `name` describes. That is up, unless the name says otherwise.
fn truth(name: &str) -> State {
    // Kubernetes has a series for each of a condition's values.
    let is_negated = words(name)
        .windows(2)
        .any(|pair| pair[0] == "status" && ["false", "unknown"].contains(&pair[1].as_str()));
    State::of_flag(name).unwrap_or(State::Up).if_so(!is_negated)
}

/// The unit in a heading such as `up{instance="gx01:9100", job="node"}`, or else all of it.
fn unit_in(heading: &str) -> &str {
    let value = |label: &&str| {
        heading.split(['{', '}', ',']).find_map(|pair| pair.trim().strip_prefix(label))
    };
    LABELS.iter().find_map(value).map_or(heading, |value| value.trim_matches('"'))
}

pub(super) struct Series {
    shape: Shape,
    /// The columns of the times, of Kubernetes's label for a condition's value, and of whether an alert fires yet.
    time: Option<usize>,
    status: Option<usize>,
    alert_state: Option<usize>,
    heading: String,
    /// The key of each trace, and what 1 stands for in it.
    keys: Names,
    truths: Vec<State>,
    traces: Vec<Trace>,
    samples: u32,
}

impl Series {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Result<Self, ImportError> {
        let values = mapping.column(Role::State).and_then(|column| columns.get(column));
        let (shape, needs): (Shape, &[_]) = match values {
            Some(values) if values.mostly(is_packed) => (Shape::Packed, &[UNIT]),
            None if mapping.column(Role::Unit).is_none() => (Shape::Wide, &[START]),
            _ => (Shape::Long, &[START, STATE, UNIT]),
        };
        require(mapping, needs)?;
        Ok(Self {
            shape,
            time: mapping.column(Role::Start),
            status: columns.iter().position(|column| {
                column.is("metricstatus status")
                    && Some(column.index) != mapping.column(Role::State)
            }),
            alert_state: columns.iter().position(|column| column.has("alertstate")),
            heading: values.map(|values| values.name.into()).unwrap_or_default(),
            keys: Names::default(),
            truths: Vec::new(),
            traces: Vec::new(),
            samples: 0,
        })
    }

    fn open_trace(&mut self, unit: u32, cause: u32, name: &str) {
        self.truths.push(truth(name));
        self.traces.push(Trace { unit, cause, samples: Vec::new() });
    }

    /// The trace that `row` adds to. A packed row has one of its own.
    fn trace_of<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<usize, Fault<'a>> {
        let &unit =
            ledger.units_of(row)?.first().ok_or_else(|| row.skip(Reason::NoUnit, Role::Unit))?;
        let check = row.text(Role::Check);
        let status = row.cell(self.status);
        let own = if self.shape == Shape::Packed { row.index } else { 0 };
        let trace = self.keys.number(&format!("{unit} {own} {check} {status}")) as usize;
        if trace == self.traces.len() {
            let is_alert = row.table.column_named("alertname").is_some();
            let name = if is_alert {
                "alerts".into()
            } else {
                format!("{} {check} status {status}", self.heading)
            };
            self.open_trace(unit, ledger.causes.number(if is_alert { check } else { "" }), &name);
        }
        Ok(trace)
    }

    fn add<'a>(&mut self, trace: usize, time: Time, value: &'a str) -> Result<(), Fault<'a>> {
        let state = match self.truths[trace].read(value) {
            Some(State::Unchanged) => return Ok(()),
            Some(state) => state,
            None if is_open_end(value) || value == "undefined" => return Ok(()),
            None => return Err(Fault::Skip(Reason::UnknownEvent, value)),
        };
        self.samples += 1;
        if self.samples > MAX_SAMPLES {
            let limit = whole(MAX_SAMPLES);
            return Err(Fault::Refuse(ReadError(format!(
                "The log has more than {limit} samples. Export it with a longer step."
            ))));
        }
        self.traces[trace].samples.push(Sample::new(time, state == State::Down));
        Ok(())
    }
}

impl Reading for Series {
    fn read<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<(), Fault<'a>> {
        match self.shape {
            _ if row.cell(self.alert_state) == "pending" => {
                Err(Fault::Skip(Reason::NotAFailure, "pending"))
            }
            Shape::Packed => {
                let trace = self.trace_of(row, ledger)?;
                unpack(row.text(Role::State)).try_for_each(|(time, value)| {
                    let seconds = time.parse().ok().filter(|seconds: &f64| seconds.abs() < 1e11);
                    let seconds = seconds.ok_or(Fault::Skip(Reason::BadTime, time))?;
                    self.add(trace, Time::from_seconds(seconds), value)
                })
            }
            Shape::Long => {
                let time = row.start()?;
                let trace = self.trace_of(row, ledger)?;
                self.add(trace, time, row.text(Role::State))
            }
            Shape::Wide => {
                let time = row.start()?;
                let time_column = self.time;
                let mut outcome = Ok(());
                let series = row
                    .table
                    .columns
                    .iter()
                    .enumerate()
                    .filter(|&(column, name)| Some(column) != time_column && !name.is_empty());
                for (trace, (column, heading)) in series.enumerate() {
                    if trace == self.traces.len() {
                        let unit = unit_in(heading);
                        let metric = if is_host_name(unit) {
                            heading.replace(unit, "")
                        } else {
                            heading.clone()
                        };
                        self.open_trace(
                            ledger.units.number(without_port(unit)),
                            ledger.causes.number(""),
                            &metric,
                        );
                    }
                    outcome = outcome.and(self.add(trace, time, row.cell(Some(column))));
                }
                outcome
            }
        }
    }

    fn bearing(&mut self, _: &Row<'_>, _: &str) -> Bearing {
        Bearing::None
    }

    fn finish(&mut self, ledger: &mut Ledger) -> Result<(), ReadError> {
        ledger.sightings.is_continuous = true;
        add_outages(&mut core::mem::take(&mut self.traces), ledger);
        Ok(())
    }
}
