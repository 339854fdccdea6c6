//! Slurm's jobs, from `sacct -X -D -P`. A job that ends in `NODE_FAIL` met a failure, and so did one that lost nodes.

use alloc::format;

use super::job_runs::{Ending, Runs};
use super::reading::{Bearing, END, Need, Reading, Recognition, START, STATE, require};
use super::slurm;
use super::traits::{Records, Traits};
use crate::choice::Choice;
use crate::fleet::ReadError;
use crate::fleet::log::columns::{Column, is_host_name, is_number};
use crate::fleet::log::commands::{JOBS, NODE_EVENTS};
use crate::fleet::log::guess::Guess;
use crate::fleet::log::hosts::MAX_HOSTS;
use crate::fleet::log::ledger::Ledger;
use crate::fleet::log::row::{Fault, Row};
use crate::fleet::log::times::is_open_end;
use crate::fleet::log::{ImportError, Mapping, Role};
use crate::fleet::table::{Reason, listed};
use crate::units::{Time, TimeUnit, number};

pub(super) const TRAITS: Traits = Traits {
    roles: &[
        Role::Job,
        Role::Size,
        Role::Unit,
        Role::Start,
        Role::End,
        Role::Duration,
        Role::State,
    ],
    records: Records::Jobs,
    duration_unit: Some(TimeUnit::Second),
    could_hold: |role, _, column| role == Role::Size && size_score(column).is_some(),
    ..Traits::USUAL
};

const STATES: &str = "COMPLETED FAILED CANCELLED TIMEOUT NODE_FAIL RUNNING PENDING PREEMPTED REQUEUED OUT_OF_MEMORY BOOT_FAIL \
                      DEADLINE RESIZING SUSPENDED REVOKED";
/// How other schedulers say that a job ended well, or was stopped.
const OUTCOMES: &str =
    "completed complete pass passed success succeeded finished terminated killed done timeout";
const JOB: &str = "jobid jobidraw job idjob";
const SIZE: &str = "nnodes allocnodes nodenum numnodes nodecount nodes nodesalloc";
/// Headings that only `sacct` writes in this way.
const FIELDS: &str = "JobID JobIDRaw JobName NNodes AllocNodes ReqNodes ReqCPUS AllocCPUS NCPUS ReqMem Timelimit ExitCode \
                      AllocTRES ReqTRES Submit Eligible Partition QOS";

const NODES: Need =
    Need { roles: &[Role::Size, Role::Unit], holds: "the number of nodes of a job" };

/// Without `--noconvert`, `sacct` writes 2,048 as `2K`.
fn node_count(text: &str) -> Option<f64> {
    let (count, factor) = text.strip_suffix('K').map_or((text, 1.0), |count| (count, 1024.0));
    number::parse(count).ok().map(|count| count * factor)
}

/// The nodes that a job was given come before those that it asked for.
fn size_score(column: &Column<'_>) -> Option<u32> {
    let is_count = column.has("nodes nnodes") && !column.has("per max min id list")
        || column.is("nodereq nodesreq");
    (column.mostly(|cell| node_count(cell).is_some()) && (column.is(SIZE) || is_count))
        .then(|| u32::from(column.is(SIZE)) + u32::from(!column.has("req requested")))
}

/// With no header, `Submit` and `Eligible` look like `Start`. Of all such times, it and `End` are the last two.
fn take_last_times(guess: &mut Guess<'_>) {
    let columns = guess.columns;
    let lateness = |column: &Column<'_>| {
        let earlier = columns.iter().filter(|other| other.is_date && other.precedes(column));
        column.is_date.then(|| earlier.count() as u32)
    };
    if columns.iter().filter(|column| column.is_date && column.words.is_empty()).count() > 2 {
        (guess.roles[Role::Start], guess.roles[Role::End]) = (None, None);
        guess.take(Role::End, lateness);
        guess.take(Role::Start, lateness);
    }
}

/// The state without its remark, as in "CANCELLED by 1001".
fn state(text: &str) -> &str {
    text.split([' ', '+', ',']).next().unwrap_or(text)
}

pub(super) fn recognise(guess: &mut Guess<'_>) -> Recognition {
    let columns = guess.columns;
    let is_state = |cell: &str| {
        !state(cell).contains(|c: char| c.is_ascii_lowercase()) && listed(STATES, state(cell))
    };
    let states = guess.take(Role::State, |column| column.mostly(is_state).then_some(1));
    let has_heading = |names: &str| columns.iter().any(|column| column.is(names));
    let is_field = |column: &&Column<'_>| FIELDS.split(' ').any(|field| field == column.name);
    let fields = columns.iter().filter(is_field).count();
    let is_sacct = match states {
        Some(states) => fields > 0 || states.any(|cell| cell == "NODE_FAIL"),
        None => fields > 1 && !has_heading("state"),
    };
    let dates = slurm::times(guess, JOBS);
    take_last_times(guess);
    if guess.take(Role::Size, size_score).is_none() {
        guess.take(Role::Unit, |column| {
            let has_lists = column.words.is_empty()
                && column.any(|cell| is_host_name(cell) && cell.contains('['));
            (column.is("nodelist nodes hosts hostlist") || has_lists).then_some(1)
        });
    }
    guess.take(Role::Job, |column| {
        (column.is(JOB) || column.words.is_empty() && column.mostly(is_number)).then_some(1)
    });

    let has_outcomes = columns.iter().any(|column| {
        column.has("state status") && column.any(|cell| listed(OUTCOMES, state(cell)))
    });
    let mentions = |words: &str| columns.iter().any(|column| column.has(words));
    let is_about_jobs = mentions("job jobid jobname task")
        && !mentions("opened closed resolved ticket incident outage cause");
    let is_workload = is_about_jobs
        && (has_outcomes
            || columns[0].has("job jobid")
                && has_heading("user username")
                && !mentions("reason fault"))
        || states.is_some_and(|states| {
            states.words.is_empty() && states.any(|cell| cell == "COMPLETED")
        });
    let is_lacking = |need: &&Need| need.roles.iter().all(|&role| guess.get(role).is_none());
    let lack = [NODES, START, END, STATE].iter().find(is_lacking).map(|need| need.roles[0]);
    match (dates, lack) {
        (Err(advice), _) if is_sacct => Recognition::Unusable(advice),
        (_, None) if is_sacct => Recognition::Yes,
        _ if is_sacct && columns[0].words.is_empty() => Recognition::Unusable(format!(
            "These are jobs from sacct, with no header to say which column is which. Export them with: {JOBS}"
        )),
        (_, Some(role)) if is_sacct => Recognition::Unusable(format!(
            "These are jobs from sacct, without their {}. Export them with: {JOBS}",
            if role == Role::Size { "node count" } else { role.spelling().word }
        )),
        _ if is_workload => Recognition::Unusable(format!(
            "This looks like a list of jobs, and nothing in it marks those that a node's failure ended: a job that failed \
             usually did so by itself. From Slurm, export node events with: {NODE_EVENTS}, or jobs with: {JOBS}"
        )),
        _ => Recognition::No,
    }
}

pub(super) struct SlurmJobs {
    name: Option<usize>,
    user: Option<usize>,
    elapsed: Option<usize>,
    /// Whether the jobs' numbers have passed through floats, as in `101.0`. Otherwise that is a step of a job.
    has_float_ids: bool,
    runs: Runs,
}

impl SlurmJobs {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Result<Self, ImportError> {
        require(mapping, &[START, END, STATE, NODES])?;
        let named = |names: &str| columns.iter().position(|column| column.is(names));
        let ids = mapping.column(Role::Job).and_then(|ids| columns.get(ids));
        Ok(Self {
            name: named("jobname name"),
            user: named("user username uid"),
            elapsed: named("elapsed"),
            has_float_ids: ids.is_some_and(|ids| ids.filled().all(|id| id.ends_with(".0"))),
            runs: Runs::default(),
        })
    }
}

impl Reading for SlurmJobs {
    fn read<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<(), Fault<'a>> {
        let id = row.text(Role::Job);
        if id.contains('.') && !(self.has_float_ids && id.ends_with(".0"))
            || is_open_end(row.text(Role::Start))
            || row.text(Role::Unit).starts_with("None")
        {
            return Err(row.skip(Reason::NoRun, Role::Job));
        }
        let (start, end) = row.interval()?;
        let so_far = || {
            row.clock
                .parse_duration(row.cell(self.elapsed))
                .map(|elapsed| start + elapsed.max(Time::ZERO))
        };
        let end = if end == Time::NEVER { so_far().unwrap_or(end) } else { end };
        let nodes = match node_count(row.text(Role::Size)) {
            _ if !row.has(Role::Size) => row.hosts()?.count(),
            Some(nodes) if (0.0..=MAX_HOSTS.into()).contains(&nodes) => nodes,
            _ => return Err(row.skip(Reason::BadHostList, Role::Size)),
        };
        let ending = match state(row.text(Role::State)) {
            state if state.eq_ignore_ascii_case("NODE_FAIL") => Ending::NodeFailed,
            state if state.eq_ignore_ascii_case("RESIZING") => Ending::Resized,
            state if state.eq_ignore_ascii_case("REQUEUED") => Ending::Requeued,
            _ => Ending::Other,
        };
        let name = self.name.map(|_| [row.cell(self.user), row.cell(self.name)]);
        self.runs.make_room(ledger.rows);
        self.runs.add(row, nodes as u32, (start, end), ending, name);
        Ok(())
    }

    fn bearing(&mut self, _: &Row<'_>, _: &str) -> Bearing {
        Bearing::None
    }

    fn finish(&mut self, ledger: &mut Ledger) -> Result<(), ReadError> {
        core::mem::take(&mut self.runs).finish(ledger);
        Ok(())
    }
}
