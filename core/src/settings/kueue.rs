//! Kueue's topology-aware scheduling, for a Kubernetes Job.

use alloc::format;

use super::Deployment;
use super::text::Text;

const PREFIX: &str = "        kueue.x-k8s.io/podset";
/// The restarts of each pod over the job's life. The Job counts those of all its pods against one limit, which is 6 by default.
const RESTARTS: u32 = 1000;

pub(super) fn write(job: &Deployment, text: &mut Text) {
    let Deployment { nodes, block, segment, zones, .. } = *job;
    text.line("apiVersion: batch/v1\nkind: Job\nmetadata:\n  name: training");
    text.line("  labels:\n    kueue.x-k8s.io/queue-name: YOUR_QUEUE");
    text.line(&format!(
        "spec:\n  completionMode: Indexed\n  completions: {nodes}\n  parallelism: {nodes}"
    ));
    text.line(&format!(
        "  backoffLimit: {}  # One crash counts once for each pod.",
        nodes.saturating_mul(RESTARTS).min(i32::MAX as u32)
    ));
    text.line("  template:\n    metadata:\n      annotations:");
    let slices = |label: &str, size: u32| {
        format!("{PREFIX}-slice-required-topology: {label}\n{PREFIX}-slice-size: \"{size}\"")
    };
    text.line(&match (zones > 1, block > 1) {
        (false, false) => format!("{PREFIX}-unconstrained-topology: \"true\""),
        (false, true) => slices("BLOCK_LABEL", segment),
        (true, false) => slices("ZONE_LABEL", nodes / zones),
        (true, true) => format!(
            r#"{PREFIX}-slice-required-topology-constraints: '[{{"topology":"ZONE_LABEL","size":{}}},{{"topology":"BLOCK_LABEL","size":{segment}}}]'"#,
            nodes / zones
        ),
    });
    text.line("    spec:\n      restartPolicy: OnFailure  # A pod that crashes keeps its node.");
    if job.saves_on_notice() {
        let grace = libm::ceil((job.save_time + job.step_time.unwrap_or(job.save_time)).seconds())
            .max(30.0);
        text.line(&format!(
            "      terminationGracePeriodSeconds: {grace}  # The trainer must save on SIGTERM."
        ));
    }
    text.line("      containers:\n        - name: trainer\n          image: YOUR_IMAGE");
    text.line(&format!(
        "          resources: {{limits: {{nvidia.com/gpu: {}}}}}",
        job.gpus_per_node
    ));
    text.note_if(block > 1, &format!("BLOCK_LABEL is the node label that a block of {block} nodes shares. For a whole NVL72 rack, that is nvidia.com/gpu.clique."));
    text.note_if(zones > 1, "ZONE_LABEL is the one that a zone shares. Nothing forces the slices into different zones, as the plan has them.");
    text.note_if(zones > 1 && block > 1, "Two levels of slices need Kueue 0.19 or later.");
    if let Some(spares) = job.spares() {
        text.note(&format!("Kueue has no setting for spares, so {spares}."));
    }
    text.note_if(job.jobs > 1, &format!("Submit {} such Jobs.", job.jobs));
    text.note(
        "Kueue replaces a failed node only if the Topology's lowest level is kubernetes.io/hostname, and one at a time. A second \
         failure meanwhile evicts the job, which the plan does not count.",
    );
    text.note_if(job.replicas.is_some(), "This job is elastic, and that would evict all of it. Submit each replica as a Job of its own.");
    job.idle_gpus().inspect(|note| text.note(note));
}
