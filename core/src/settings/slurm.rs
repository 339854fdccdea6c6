//! Slurm: `sbatch(1)` and `topology.conf(5)`.

use alloc::format;
use alloc::string::String;

use super::Deployment;
use super::deployment::{Idle, Shrinking};
use super::text::{Text, shell_quoted};
use crate::model::Growth;
use crate::units::TimeUnit;

pub(super) fn write(job: &Deployment, text: &mut Text) {
    let Deployment { nodes, gpus_per_node, block, segment, zones, .. } = *job;
    let name = if job.name.trim().is_empty() {
        String::new()
    } else {
        format!(" --job-name={}", shell_quoted(&job.name))
    };
    // Lent trays of the job's own blocks must be open to other work.
    let exclusive = if matches!(job.idle, Idle::Lent { from_blocks: true, .. }) {
        ""
    } else {
        " --exclusive=topo"
    };
    let blocks = if block > 1 { format!(" --segment={segment}{exclusive}") } else { String::new() };
    // Each replica of an elastic job is a job of its own, so that a failure requeues only that one.
    let replicas = job
        .replicas
        .map(|(replicas, _)| replicas)
        .filter(|&replicas| nodes.is_multiple_of(replicas * segment));
    let size = match (replicas, job.shrinking) {
        (Some(replicas), _) => format!("--array=1-{replicas} --nodes={}", nodes / replicas),
        (None, Some(Shrinking { fewest, step: 1, .. })) => format!("--nodes={fewest}-{nodes}"),
        (None, Some(Shrinking { fewest, step, .. })) => format!("--nodes={fewest}-{nodes}:{step}"),
        (None, None) if job.jobs > 1 => format!("--array=1-{} --nodes={nodes}", job.jobs),
        (None, None) => format!("--nodes={nodes}"),
    };
    let time = job
        .allocation
        .map(|time| format!(" --time={}", libm::ceil(TimeUnit::Minute.count(time))))
        .unwrap_or_default();
    text.line(&format!(
        "sbatch{name} {size} --gpus-per-node={gpus_per_node}{blocks}{time} --requeue job.sh"
    ));
    text.note_if(
        replicas.is_some(),
        "Each task of the array is one replica. MaxArraySize must be above their number.",
    );
    text.note_if(job.jobs > 1, "Each task of the array is one job.");
    text.note_if(
        job.shrinking.is_some_and(|shrinking| shrinking.growth == Growth::AtOnce),
        "Slurm grows the job only when it is requeued. To grow at once, save and run scontrol requeue when a node returns.",
    );
    if let Some(notice) = job.notice {
        text.note(&format!(
            "The plan counts on job.sh saving when it gets SIGTERM, which takes {notice}."
        ));
    }
    let within = if block > 1 && !exclusive.is_empty() {
        " --exclusive=topo keeps other jobs off those within the job's blocks."
    } else {
        ""
    };
    if let Some(spares) = job.spares() {
        text.note(&format!("Slurm has no option for spares, so {spares}.{within}"));
    }
    if block > 1 {
        text.note("Segments need Slurm 24.05 or later, and blocks:");
        text.line("#   slurm.conf:    TopologyPlugin=topology/block");
        text.line(&format!(
            "#   topology.conf: BlockName=block1 Nodes=node[1-{block}]   (one line for each block)"
        ));
        text.line(&format!("#                  BlockSizes={block}"));
        text.note_if(2 * segment <= block, "Two segments fit one block here, and Slurm may put them there unless you add --spread-segments.");
    }
    text.note_if(
        zones > 1,
        &format!(
            "No topology option asks for {} nodes in each of {zones} zones, as the plan does.",
            nodes / zones
        ),
    );
    text.note_if(job.replicas.is_some() && replicas.is_none(), "This job is elastic, and a failed node would requeue all of it. Its replicas are not whole blocks, so they cannot be jobs of their own.");
    job.idle_gpus().inspect(|note| text.note(note));
}
