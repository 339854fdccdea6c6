//! The runs of jobs: which were interrupted, and which run followed.

use alloc::{format, string::String, vec::Vec};
use core::hash::{BuildHasher, Hash};
use core::num::NonZeroU64;

use foldhash::quality::FixedState;
use hashbrown::HashMap;

use crate::fleet::log::Role;
use crate::fleet::log::evidence::{Restart, Run};
use crate::fleet::log::ledger::{Ledger, make_room};
use crate::fleet::log::row::Row;
use crate::fleet::table::Reason;
use crate::units::Time;
use crate::units::format::{counted, whole};

/// A job of the same name that starts later than this is taken for new work.
const RESUBMITTED_WITHIN: Time = Time::from_hours(48.0);

/// Why a run ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    NodeFailed,
    /// The job went on with other nodes. Under `--no-kill`, that is how a dead node shows.
    Resized,
    /// A script or a person requeued it, which says nothing of why.
    Requeued,
    Other,
}

/// A row. Its job and its name are kept as hashes, since a million of them as text would take 100 MB.
#[derive(Clone, Copy)]
struct Attempt {
    /// A requeued job keeps its number.
    job: u64,
    /// One that is submitted again keeps its name and its user.
    name: Option<NonZeroU64>,
    start: Time,
    end: Time,
    nodes: u32,
    ending: Ending,
}

#[derive(Default)]
pub(super) struct Runs {
    attempts: Vec<Attempt>,
}

impl Runs {
    pub(super) fn make_room(&mut self, rows: usize) {
        make_room(&mut self.attempts, rows);
    }

    /// Adds `row`, with its user and its job's `name` if the log has those.
    pub(super) fn add(
        &mut self,
        row: &Row<'_>,
        nodes: u32,
        (start, end): (Time, Time),
        ending: Ending,
        name: Option<[&str; 2]>,
    ) {
        let job = match row.text(Role::Job) {
            "" => hash(row.index),
            id => hash(id),
        };
        let name = name.and_then(|name| NonZeroU64::new(hash(name)));
        self.attempts.push(Attempt { job, name, start, end, nodes, ending });
    }

    pub(super) fn finish(self, ledger: &mut Ledger) {
        let mut attempts = self.attempts;
        // Exports that overlap list a run twice, and the later one knows how it ended.
        let order = |run: &Attempt| {
            (run.job, run.start.seconds() as i64, run.end == Time::NEVER, -run.end.seconds() as i64)
        };
        attempts.sort_unstable_by_key(order);
        let listed = attempts.len();
        attempts.dedup_by_key(|run| (run.job, run.start));
        ledger.skipped.add_unplaced(Reason::NoRun, (listed - attempts.len()) as u32);

        for index in 1..attempts.len() {
            let next = attempts[index];
            let run = &mut attempts[index - 1];
            if run.ending == Ending::Resized && next.job == run.job && next.nodes >= run.nodes {
                run.ending = Ending::Other;
            }
        }
        ledger.restarts = restarts(&attempts);
        ledger.doubts.extend(doubt(&attempts));
        ledger.doubts.extend(of_requeues(&attempts));
        ledger.sightings.is_continuous = true;
        let run = |Attempt { nodes, start, end, ending, .. }: Attempt| {
            ledger.sightings.add(start, end);
            Run {
                nodes,
                start,
                end,
                is_interrupted: matches!(ending, Ending::NodeFailed | Ending::Resized),
            }
        };
        ledger.runs = attempts.into_iter().map(run).collect();
    }
}

/// It is the same in every run of the program, and so is the order in which figures are summed.
fn hash(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// For each run that a node's failure ended, the time until its job ran again, or else one of its name.
fn restarts(attempts: &[Attempt]) -> Vec<Restart> {
    let failed = || attempts.iter().enumerate().filter(|(_, run)| run.ending == Ending::NodeFailed);
    let mut starts: HashMap<NonZeroU64, Vec<f64>> =
        failed().filter_map(|(_, run)| Some((run.name?, Vec::new()))).collect();
    for run in attempts {
        if let Some(starts) = run.name.and_then(|name| starts.get_mut(&name)) {
            starts.push(run.start.seconds());
        }
    }
    for starts in starts.values_mut() {
        starts.sort_unstable_by(f64::total_cmp);
    }
    let restart = |(index, run): (usize, &Attempt)| {
        let requeued =
            attempts.get(index + 1).filter(|next| next.job == run.job && next.start >= run.end);
        let resubmitted = || {
            let starts = starts.get(&run.name?)?;
            let is_past = |&start: &f64| start < run.end.seconds() || start == run.start.seconds();
            let start = Time::from_seconds(*starts.get(starts.partition_point(is_past))?);
            (start - run.end <= RESUBMITTED_WITHIN).then_some(start)
        };
        let start = requeued.map(|next| next.start).or_else(resubmitted)?;
        Some(Restart { interrupted: run.end, length: start - run.end })
    };
    failed().filter_map(restart).collect()
}

fn doubt(attempts: &[Attempt]) -> Option<String> {
    let count = |ending: Ending| attempts.iter().filter(|run| run.ending == ending).count();
    match (count(Ending::NodeFailed), count(Ending::Resized)) {
        (0, 0) => Some(
            "No job ended in NODE_FAIL. Without -D, sacct hides the runs before a requeue, and a GPU fault often shows as \
             FAILED, which is not counted."
                .into(),
        ),
        (failed, _) if failed >= 5 && failed == attempts.len() => Some(
            "Every job ended in NODE_FAIL. If the others were left out, so are their node-hours, and the MTBF is too low.".into(),
        ),
        (_, 0) => None,
        (failed, resized) => Some(format!(
            "In {} of {} a job lost nodes and went on (RESIZING), as under --no-kill. A job that was shrunk on purpose looks \
             the same.",
            whole(resized as f64),
            counted((failed + resized) as u32, "interruption")
        )),
    }
}

/// Runs that may have met a failure before Slurm noticed it, unless they are few beside those that are counted.
fn of_requeues(attempts: &[Attempt]) -> Option<String> {
    let count = |ending: Ending| attempts.iter().filter(|run| run.ending == ending).count();
    let requeued = count(Ending::Requeued);
    (10 * requeued > count(Ending::NodeFailed)).then(|| {
        format!(
            "REQUEUED ended {}, as when a job's script restarts it after a crash. Those are not counted: if hardware \
             caused them, the MTBF is too high, and Slurm's node events tell more.",
            counted(requeued as u32, "run")
        )
    })
}
