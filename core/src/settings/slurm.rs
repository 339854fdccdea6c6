//! Slurm: `sbatch(1)` and `topology.conf(5)`.

use alloc::format;
use alloc::string::String;

use super::Job;
use super::text::{Text, shell_quoted};

pub(super) fn write(job: &Job, text: &mut Text) {
    let Job { nodes, gpus_per_node, block, segment, zones, .. } = *job;
    let name = if job.name.trim().is_empty() {
        String::new()
    } else {
        format!(" --job-name={}", shell_quoted(&job.name))
    };
    let blocks =
        if block > 1 { format!(" --segment={segment} --exclusive=topo") } else { String::new() };
    text.line(&format!(
        "sbatch{name} --nodes={nodes} --gpus-per-node={gpus_per_node}{blocks} --requeue job.sh"
    ));
    let (held, within) = (
        job.installed - nodes,
        if block > 1 {
            " --exclusive=topo keeps other jobs off those within the job's blocks."
        } else {
            ""
        },
    );
    text.note_if(held > 0, &format!("Slurm has no option for spares. They are the {held} of {} nodes that are left over, so keep them free.{within}", job.installed));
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
    text.note_if(job.replicas.is_some(), "This job is elastic, and a failed node would requeue all of it. Submit each replica as a job of its own.");
    job.idle_gpus().inspect(|note| text.note(note));
}
