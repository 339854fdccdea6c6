//! Slurm's jobs, from `sacct -X -D -P`. A job that ends in `NODE_FAIL` met a failure.

use alloc::{format, vec, vec::Vec};

use super::reading::{Bearing, END, Need, Reading, Recognition, START, STATE, require};
use super::slurm;
use super::traits::{Records, Traits};
use crate::fleet::ReadError;
use crate::fleet::log::columns::{Column, is_host_name, is_number};
use crate::fleet::log::commands::{JOBS, NODE_EVENTS};
use crate::fleet::log::evidence::Run;
use crate::fleet::log::guess::Guess;
use crate::fleet::log::hosts::MAX_HOSTS;
use crate::fleet::log::ledger::{Ledger, Names};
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
    ..Traits::USUAL
};

const STATES: &str = "COMPLETED FAILED CANCELLED TIMEOUT NODE_FAIL RUNNING PENDING PREEMPTED REQUEUED OUT_OF_MEMORY BOOT_FAIL \
                      DEADLINE RESIZING SUSPENDED REVOKED";
/// How other schedulers say that a job ended well, or was stopped.
const OUTCOMES: &str =
    "completed complete pass passed success succeeded finished terminated killed done timeout";
const JOB: &str = "jobid jobidraw job idjob";
const SIZE: &str = "nnodes allocnodes nodenum numnodes nodecount nodes nodesalloc";

const NODES: Need = Need {
    roles: &[Role::Size, Role::Unit],
    holds: "the number of nodes of a job",
    heading: "NNodes",
};
/// A job of the same name that starts later than this is taken for new work.
const RESUBMITTED_WITHIN: Time = Time::from_hours(48.0);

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
    let is_sacct = states.is_some_and(|states| {
        states.any(|cell| cell == "NODE_FAIL")
            || columns
                .iter()
                .any(|column| ["JobID", "JobIDRaw", "NNodes", "AllocNodes"].contains(&column.name))
    });
    let dates = slurm::times(guess, JOBS);
    if guess
        .take(Role::Size, |column| {
            (column.is(SIZE) && column.mostly(|cell| number::parse(cell).is_ok())).then_some(1)
        })
        .is_none()
    {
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
    let is_complete =
        guess.get(Role::Size).or(guess.get(Role::Unit)).and(guess.get(Role::Start)).is_some();
    match dates {
        Err(advice) if is_sacct => Recognition::Unusable(advice),
        _ if is_sacct && is_complete => Recognition::Yes,
        _ if is_sacct => Recognition::Unusable(format!(
            "These Slurm jobs lack their nodes or their start. Export them with: {JOBS}"
        )),
        _ if is_workload => Recognition::Unusable(format!(
            "This looks like a list of jobs, and nothing in it marks those that a node's failure ended: a job that failed \
             usually did so by itself. From Slurm, export node events with: {NODE_EVENTS}, or jobs with: {JOBS}"
        )),
        _ => Recognition::No,
    }
}

/// What tells which run follows which.
#[derive(Clone, Copy)]
struct Identity {
    /// A requeued job keeps its number.
    job: Option<u32>,
    /// One that is submitted again keeps its name and its user.
    name: Option<u32>,
}

pub(super) struct SlurmJobs {
    name: Option<usize>,
    user: Option<usize>,
    elapsed: Option<usize>,
    keys: Names,
    /// For each job's number, the start of its last row, by which a repeated row is known.
    last_starts: Vec<Time>,
    /// In the order of the ledger's runs.
    identities: Vec<Identity>,
}

impl SlurmJobs {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Result<Self, ImportError> {
        require(mapping, &[START, END, STATE, NODES])?;
        let named = |names: &str| columns.iter().position(|column| column.is(names));
        Ok(Self {
            name: named("jobname name"),
            user: named("user username uid"),
            elapsed: named("elapsed"),
            keys: Names::default(),
            last_starts: Vec::new(),
            identities: Vec::new(),
        })
    }
}

impl Reading for SlurmJobs {
    fn read<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<(), Fault<'a>> {
        let id = row.text(Role::Job);
        if id.contains('.')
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
        let nodes = match number::parse(row.text(Role::Size)) {
            _ if !row.has(Role::Size) => row.hosts()?.count(),
            Ok(nodes) if (0.0..=MAX_HOSTS.into()).contains(&nodes) => nodes,
            _ => return Err(row.skip(Reason::BadHostList, Role::Size)),
        };
        let job = (!id.is_empty()).then(|| self.keys.number(id));
        let repeats = |job: u32| {
            self.last_starts.resize(self.last_starts.len().max(job as usize + 1), Time::NEVER);
            core::mem::replace(&mut self.last_starts[job as usize], start) == start
        };
        if job.is_some_and(repeats) {
            return Err(row.skip(Reason::NoRun, Role::Job));
        }
        let name = self
            .name
            .map(|_| self.keys.number(&format!("{}|{}", row.cell(self.user), row.cell(self.name))));
        self.identities.push(Identity { job, name });
        let is_interrupted = state(row.text(Role::State)).eq_ignore_ascii_case("NODE_FAIL");
        ledger.runs.push(Run { nodes: nodes as u32, start, end, is_interrupted, restart: None });
        ledger.sightings.add(start, end);
        Ok(())
    }

    fn bearing(&mut self, _: &Row<'_>, _: &str) -> Bearing {
        Bearing::None
    }

    fn finish(&mut self, ledger: &mut Ledger) -> Result<(), ReadError> {
        ledger.sightings.is_continuous = true;
        let mut starts: Vec<Vec<f64>> = vec![Vec::new(); self.keys.spellings.len()];
        let keys = |identity: &Identity| {
            [identity.job, identity.name].into_iter().flatten().map(|key| key as usize)
        };
        for (run, identity) in ledger.runs.iter().zip(&self.identities) {
            keys(identity).for_each(|key| starts[key].push(run.start.seconds()));
        }
        for starts in &mut starts {
            starts.sort_unstable_by(f64::total_cmp);
        }
        for (run, identity) in
            ledger.runs.iter_mut().zip(&self.identities).filter(|(run, _)| run.is_interrupted)
        {
            let is_past = |&start: &f64| start < run.end.seconds() || start == run.start.seconds();
            let gap = |key: Option<u32>| {
                let starts = &starts[key? as usize];
                starts
                    .get(starts.partition_point(is_past))
                    .map(|&start| Time::from_seconds(start) - run.end)
            };
            run.restart = gap(identity.job)
                .or_else(|| gap(identity.name).filter(|&gap| gap <= RESUBMITTED_WITHIN));
        }
        match ledger.runs.iter().filter(|run| run.is_interrupted).count() {
            0 => ledger.doubts.push(
                "No job ended in NODE_FAIL. Without -D, sacct hides the runs before a requeue, and a GPU fault often shows as \
                 FAILED, which is not counted."
                    .into(),
            ),
            count if count >= 5 && count == ledger.runs.len() => ledger.doubts.push(
                "Every job ended in NODE_FAIL. If the others were left out, so are their node-hours, and the MTBF is too low.".into(),
            ),
            _ => {}
        }
        Ok(())
    }
}
