//! The launchers that keep a job going: `ft_launcher` with hot spares, and torchft with replicas.

use alloc::format;
use alloc::string::String;

use super::Deployment;
use super::text::Text;

pub(super) fn ft_launcher(job: &Deployment, text: &mut Text) {
    let Deployment { nodes, installed, gpus_per_node, block, zones, .. } = *job;
    let segment = if block > 1 && job.is_joined {
        format!(" --ft-segment={}", job.segment)
    } else {
        String::new()
    };
    text.line(&format!(
        "ft_launcher --nnodes={nodes}:{installed} --nproc-per-node={gpus_per_node}{segment} \\"
    ));
    text.line("    --max-restarts=1000 --rdzv-endpoint=\"$HEAD_NODE:29500\" train.py");
    text.note(&format!(
        "{nodes} nodes train, and the rest are hot spares inside the allocation. Start it on every node, and under Slurm allocate all that \
         are up, with sbatch --no-kill and srun --kill-on-bad-exit=0. A node that is repaired outside the allocation does not return \
         as a spare, as the plan assumes: for that, see the plan's batch job with no repairs."
    ));
    text.note_if(block > 1 && !job.is_joined, "It cannot keep these blocks together: --ft-segment needs an NVLink domain that spans nodes.");
    text.note_if(block > 1 && job.is_joined && job.shares_its_domain, "It takes segments from a whole NVLink domain, so it cannot keep each within one block, as the plan does.");
    text.note_if(zones > 1, "It cannot spread the job evenly over zones, as the plan does.");
    job.idle_gpus().inspect(|note| text.note(note));
}

pub(super) fn torchft(job: &Deployment, text: &mut Text) {
    let (replicas, fewest) = job.replicas.unwrap_or_default();
    text.line(&format!("torchft_lighthouse --min_replicas {fewest}"));
    text.note(&format!(
        "Start {replicas} replica groups of {} GPUs, each with Manager(min_replica_size={fewest}) and TORCHFT_LIGHTHOUSE set. \
         The spares are the scheduler's to hold.",
        job.gpus / replicas.max(1)
    ));
}
