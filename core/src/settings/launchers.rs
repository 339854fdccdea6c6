//! The launchers that keep a job going: torchrun as it shrinks, `ft_launcher` with hot spares, and torchft with replicas.

use alloc::format;
use alloc::string::String;

use super::Deployment;
use super::deployment::Shrinking;
use super::text::Text;
use crate::model::Growth;

/// Neither launcher ever resets its count of restarts, so it must cover the job's whole life.
const RESTARTS: u32 = 10_000;

pub(super) fn torchrun(
    job: &Deployment,
    Shrinking { fewest, step, growth }: Shrinking,
    text: &mut Text,
) {
    let Deployment { nodes, gpus_per_node, .. } = *job;
    text.note(
        "Once, on a host that does not train. On one that does, its death would end the job.",
    );
    text.line(r#"python -c 'import signal, torch.distributed as d; s = d.TCPStore("localhost", 29400, is_master=True); signal.pause()' &"#);
    text.note("On every node, and again when one returns. train.py must load the last checkpoint on any number of nodes, and save on SIGTERM.");
    text.line(
        "export TORCH_DISABLE_SHARE_RDZV_TCP_STORE=1  # Workers hang after a restart without it.",
    );
    text.line(&format!(r"torchrun --nnodes={fewest}:{nodes} --nproc-per-node={gpus_per_node} --max-restarts={RESTARTS} \"));
    text.line(
        r#"    --rdzv-backend=c10d --rdzv-endpoint="${STORE_HOST:?}:29400" --rdzv-id=training \"#,
    );
    text.line("    --rdzv-conf=is_host=0,last_call_timeout=10,join_timeout=604800 train.py");
    text.note_if(step > 1, &format!("torchrun takes any number of nodes. train.py must leave idle those beyond a multiple of {step}."));
    text.note_if(growth == Growth::AtRestart, "torchrun grows at once. The plan does better by waiting for the next restart, as under Slurm.");
    text.note_if(job.block > 1 || job.zones > 1, "It knows nothing of blocks or zones.");
}

pub(super) fn ft_launcher(job: &Deployment, text: &mut Text) {
    let Deployment { nodes, installed, gpus_per_node, block, zones, .. } = *job;
    let segment = if block > 1 && job.is_joined {
        format!(" --ft-segment={}", job.segment)
    } else {
        String::new()
    };
    let endpoint =
        r#"--rdzv-backend=c10d --rdzv-endpoint="${STORE_HOST:?}:29500" --rdzv-id=training"#;
    text.note("Once, on a host that does not train. On one that does, its death would end every launcher.");
    text.line(&format!("nvrx-control --nnodes={nodes}:{installed}{segment} --ft-enable-log-server=false \\\n    {endpoint} &"));
    text.note(&format!(
        "On every node. {nodes} train, and the rest are hot spares. Under Slurm, allocate all that are up, with sbatch --no-kill and \
         srun --kill-on-bad-exit=0."
    ));
    text.line(&format!(
        "ft_launcher --nnodes={nodes}:{installed} --nproc-per-node={gpus_per_node}{segment} --max-restarts={RESTARTS} \\\n    {endpoint} \\"
    ));
    text.line("    --rdzv-conf=is_host=0 train.py");
    text.note("A node that is repaired outside the allocation does not return as a spare, as the plan assumes: see the plan's batch job with no repairs.");
    text.note_if(block > 1 && !job.is_joined, "It cannot keep these blocks together: --ft-segment needs an NVLink domain that spans nodes.");
    text.note_if(block > 1 && job.is_joined && job.shares_its_domain, "It takes segments from a whole NVLink domain, so it cannot keep each within one block, as the plan does.");
    text.note_if(zones > 1, "It cannot spread the job evenly over zones, as the plan does.");
    job.idle_gpus().inspect(|note| text.note(note));
}

pub(super) fn torchft(job: &Deployment, text: &mut Text) {
    let (replicas, fewest) = job.replicas.unwrap_or_default();
    text.note("Once, on a host that does not train.");
    text.line(&format!("torchft_lighthouse --min_replicas {fewest}"));
    text.note(&format!(
        "Start {replicas} replica groups of {} GPUs, each with TORCHFT_LIGHTHOUSE set and Manager(min_replica_size={fewest}). Keep \
         WorldSizeMode.DYNAMIC: with FIXED_WITH_SPARES only {fewest} would train. The scheduler holds the spares and restarts a group.",
        job.gpus / replicas.max(1)
    ));
}
