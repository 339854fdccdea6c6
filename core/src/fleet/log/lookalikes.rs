//! Files that people take for a log of failures, and what to export in their place.

use alloc::{format, string::String, vec::Vec};

use super::commands::{JOBS, NODE_EVENTS};
use crate::fleet::ReadError;
use crate::fleet::table::head;

/// Refuses `text` if it starts as one of them does.
pub(super) fn refuse(text: &str) -> Result<(), ReadError> {
    let start = head(text, 4096);
    let lines: Vec<&str> =
        start.lines().map(str::trim).filter(|line| !line.is_empty()).take(20).collect();
    let mostly =
        |test: fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() > lines.len();
    // A prompt or a date may stand above the header.
    let heads = |wanted: &[&str]| {
        lines.iter().take(3).any(|line| {
            wanted
                .iter()
                .all(|&word| line.split(|c: char| !c.is_alphanumeric()).any(|own| own == word))
        })
    };
    let is_padded = lines
        .iter()
        .take(4)
        .any(|line| line.contains("- -") && line.bytes().all(|byte| b"- ".contains(&byte)));
    let compact: String = start.split_whitespace().collect();

    let events =
        |what: &str| format!("This looks like {what}. Export Slurm's history with: {NODE_EVENTS}");
    let message = if heads(&["JOBID", "NODELIST", "PARTITION"]) && !heads(&["END"]) {
        format!(
            "This looks like squeue's list of the jobs that run now. Export past jobs with: {JOBS}"
        )
    } else if [
        ["NODELIST", "TIMESTAMP"],
        ["NODELIST", "PARTITION"],
        ["NODELIST", "STATE"],
        ["HOSTNAMES", "STATE"],
    ]
    .iter()
    .any(|words| heads(words) && !heads(&["START"]))
        || start.trim_start().starts_with("NodeName=")
    {
        events("a snapshot from sinfo or scontrol, which lacks every outage that has ended")
    } else if is_padded && (heads(&["NodeName"]) || heads(&["JobID"])) {
        let command = if heads(&["JobID"]) { JOBS } else { NODE_EVENTS };
        format!(
            "This is Slurm's padded output, which cuts long names off so that two can look alike. Export it with -P: {command}"
        )
    } else if mostly(|line| {
        line.starts_with("[20") && line.contains("] ") || line.contains("slurmctld[")
    }) {
        events("the log of Slurm's controller, which does not record every outage and its end")
    } else if mostly(|line| {
        line.contains(" kernel: ") || line.starts_with('[') && line.contains("] NVRM")
    }) {
        events("a kernel log, which does not say when a node was out of service")
    } else if heads(&["LAST", "SEEN", "OBJECT"]) || heads(&["NAME", "STATUS", "ROLES"]) {
        "This is kubectl's table, which gives ages and no times. Export node events with -o json, from a store that \
         keeps them: Kubernetes drops them after an hour."
            .into()
    } else if compact.contains(r#""resultType":"vector""#) || start.starts_with("# HELP") {
        "This is a snapshot of metrics at one instant. Export a range of them, from Prometheus's query_range.".into()
    } else {
        return Ok(());
    };
    Err(ReadError(message))
}
