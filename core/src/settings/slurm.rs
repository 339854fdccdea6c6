//! Slurm: what its administrator does once, the job's script, and the line that submits it.

use alloc::format;
use alloc::string::String;

use super::Deployment;
use super::deployment::{Idle, Shrinking};
use super::job_script;
use super::text::{Text, shell_quoted};
use crate::units::{Time, TimeUnit};

/// With the default `SlurmdTimeout` of 300 s, a dead node ended its job after 373 s.
const DETECTION: Time = TimeUnit::Minute.times(6.0);
/// A requeued job is held until its old credentials have expired, which by default takes 120 s.
const REQUEUE: Time = TimeUnit::Minute.times(2.0);
/// A job that is back on its nodes needs at least so long to load.
const LOADING: Time = TimeUnit::Second.times(30.0);

pub(super) fn write(job: &Deployment, text: &mut Text) {
    // Each replica of an elastic job is a job of its own, so that a failure requeues only that one.
    let replicas = job
        .replicas
        .map(|(replicas, _)| replicas)
        .filter(|&replicas| job.nodes.is_multiple_of(replicas * job.segment));
    let array = replicas.or((job.jobs > 1).then_some(job.jobs));
    text.line("");
    administer(job, text);
    text.line("");
    text.note("As that user. ./train.sh runs on each node, and must exec a trainer that resumes and saves on SIGTERM.");
    text.note_if(
        job.shrinking.is_some(),
        "It must resume on any number of nodes, which $SLURM_NNODES gives.",
    );
    text.note_if(array.is_some(), "Keep the checkpoints of each $SLURM_ARRAY_TASK_ID apart.");
    job_script::write(job, array.is_some(), text);
    submit(job, array, job.nodes / replicas.unwrap_or(1), text);
    text.line("");
    delays(job, text);
    text.note_if(
        job.saves_on_notice(),
        &format!(
            "When this job is preempted, its GraceTime must cover a save of {}.",
            job.save_time
        ),
    );
    text.note_if(
        job.zones > 1,
        &format!(
            "Slurm cannot ask for {} nodes in each of {} zones, as the plan does.",
            job.nodes / job.zones,
            job.zones
        ),
    );
    text.note_if(
        job.replicas.is_some() && replicas.is_none(),
        "A failed node would requeue all of this elastic job: its replicas are not whole blocks, so they cannot be jobs of their own.",
    );
    job.idle_gpus().inspect(|note| text.note(note));
}

fn administer(job: &Deployment, text: &mut Text) {
    let working = job.jobs * job.nodes;
    let kept = match job.idle {
        Idle::Held => job.installed,
        Idle::Freed { held: spare } | Idle::Lent { hot: spare } => {
            (working + spare).min(job.installed)
        }
    };
    let is_lent = matches!(job.idle, Idle::Lent { .. });
    let (nodes, size) = if kept == job.installed {
        (format!("Nodes=ALL Flags={ALL}"), format!("PARTITION has the plan's {kept} nodes"))
    } else {
        (
            format!("NodeCnt={kept} Flags={SOME}"),
            format!("It keeps {kept} nodes of PARTITION from other work"),
        )
    };
    text.note(&format!(
        "Once, as Slurm's administrator. Without the reservation, other jobs take the nodes at a restart. {size}. Have an \
         Epilog drain a node whose GPU has failed, or the job returns to it."
    ));
    text.note_if(
        is_lent && job.block > 1,
        &format!("NodeCnt knows nothing of blocks. Give Nodes= in its place, with {} or more of each block.", job.segment),
    );
    if job.block > 1 {
        text.line("#   slurm.conf:    TopologyPlugin=topology/block   (24.05 or later)");
        text.line(&format!(
            "#   topology.conf: BlockName=b1 Nodes=node[1-{}]   (one for each block)",
            job.block
        ));
        text.line(&format!("#   topology.conf: BlockSizes={}", job.block));
    }
    if is_lent {
        text.line("#   slurm.conf:    PreemptType=preempt/qos PreemptMode=REQUEUE   (then restart slurmctld)");
        text.note("All work with the QOS normal becomes preemptible.");
        text.line("sacctmgr -i add qos training Preempt=normal");
        text.line(r#"sacctmgr -i modify user "${TRAINING_USER:?}" set QOS+=training"#);
    }
    text.line(
        r"scontrol create reservation ReservationName=training StartTime=now Duration=UNLIMITED \",
    );
    text.line(&format!(
        r#"    Users="${{TRAINING_USER:?}}" PartitionName="${{PARTITION:?}}" {nodes}"#
    ));
}

/// The flags of a reservation that follows its partition. It is made although jobs still run there.
const ALL: &str = "IGNORE_JOBS,PART_NODES";
/// Those of one that takes another node for each that is down. The job may also use nodes outside it.
const SOME: &str = "IGNORE_JOBS,REPLACE_DOWN,FLEX";

/// Submits an `array` of so many jobs, or one, of so many `nodes` each.
fn submit(job: &Deployment, array: Option<u32>, nodes: u32, text: &mut Text) {
    let Deployment { gpus_per_node, block, segment, .. } = *job;
    let size = match job.shrinking {
        Some(Shrinking { fewest, step, .. }) if block > 1 => format!("{fewest}-{nodes}:{step}"),
        Some(Shrinking { fewest, .. }) => format!("{fewest}-{nodes}"),
        None => format!("{nodes}"),
    };
    let is_lent = matches!(job.idle, Idle::Lent { .. });
    let options = [
        (!job.name.trim().is_empty()).then(|| format!("--job-name={}", shell_quoted(&job.name))),
        array.map(|count| format!("--array=1-{count}")),
        Some(format!("--nodes={size} --gpus-per-node={gpus_per_node}")),
        (block > 1).then(|| format!("--segment={segment}")),
        (block > 1 && 2 * segment <= block).then(|| "--spread-segments".into()),
        // No other job may take the spare trays of its blocks.
        (block > 1 && matches!(job.idle, Idle::Freed { .. })).then(|| "--exclusive=topo".into()),
        job.allocation.map(|time| format!("--time={}", libm::ceil(TimeUnit::Minute.count(time)))),
        is_lent.then(|| "--qos=training".into()),
    ];
    let options: String = options.into_iter().flatten().map(|option| option + " ").collect();
    text.line(&format!(r#"sbatch {options}--requeue --reservation=training -p "${{PARTITION:?}}" job.sh ./train.sh"#));
    text.note_if(
        block > 1 && 2 * segment <= block,
        "--spread-segments needs Slurm 25.11. Without it, two segments may share a block.",
    );
    text.note_if(
        array.is_some_and(|count| count > 1000),
        "MaxArraySize must be above the number of jobs.",
    );
}

/// Says where the plan assumes less time than Slurm takes.
fn delays(job: &Deployment, text: &mut Text) {
    text.note_if(
        job.detect_time < DETECTION,
        &format!(
            "The plan notices a failure in {}, and Slurm a dead node in {DETECTION}. Lower SlurmdTimeout from 300, or raise the time to detect.",
            job.detect_time
        ),
    );
    let faster = "From Slurm 25.11, sbatch --requeue=expedite cuts that to seconds after a node fails, with enable_expedited_requeue.";
    text.note(&if job.restart_time < REQUEUE + LOADING {
        format!("The plan restarts in {}, and Slurm holds a requeued job for {REQUEUE} before it can load. {faster}", job.restart_time)
    } else {
        format!("Slurm holds a requeued job for {REQUEUE} of the plan's restart. {faster}")
    });
}
