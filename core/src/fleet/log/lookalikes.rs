//! Files that people take for a log of failures, and what to export in their place.

use alloc::{format, string::String, vec::Vec};

use serde_json::Value;

use super::columns::Column;
use super::commands::{JOBS, NODE_EVENTS};
use crate::fleet::ReadError;
use crate::fleet::table::{has_word, head};
use crate::units::format::printable;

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
    let message = if let Some(message) = failed_reply(start).or_else(|| of_training(text)) {
        message
    } else if mostly(is_of_pbs) || mostly(|line| line.starts_with("\"JOB_")) {
        "This is the accounting log of PBS, Torque or LSF. It lists jobs, and does not mark those that a node's failure \
         ended. Export when each node went offline and came back."
            .into()
    } else if start.trim_start().starts_with('<') {
        "This is XML or a web page. Save its table as CSV or JSON.".into()
    } else if mostly(is_yaml) {
        "This is YAML. Convert it to JSON, as with: yq -o json FILE".into()
    } else if heads(&["JOBID", "NODELIST", "PARTITION"]) && !heads(&["END"]) {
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
    } else if compact.contains(r#""result":[]"#) && compact.len() < 400 {
        "Prometheus found no series for this query. Check its labels and its period.".into()
    } else if compact.contains(r#""resultType":"vector""#) || start.starts_with("# HELP") {
        "This is a snapshot of metrics at one instant. Export a range of them, from Prometheus's query_range.".into()
    } else {
        return Ok(());
    };
    Err(ReadError(message))
}

/// Refuses a table that has no start of an outage, if its `columns` are those of a parts list.
pub(super) fn refuse_table(columns: &[Column<'_>]) -> Result<(), ReadError> {
    if columns.iter().any(|column| column.has("fit fits mtbf mttf afr qty quantity")) {
        return Err(ReadError(
            "This looks like a parts list. Open it as one, or with: sparewise parts".into(),
        ));
    }
    Ok(())
}

/// What a server said, if `text` is its reply to a request that failed.
fn failed_reply(text: &str) -> Option<String> {
    /// The characters of its message that are quoted.
    const QUOTED: usize = 300;
    let reply: Value = serde_json::from_str(text).ok()?;
    let has_rows = reply.as_object()?.values().any(|value| value[0].is_object());
    let said = [&reply["error"], &reply["error"]["message"], &reply["message"]]
        .into_iter()
        .find_map(Value::as_str);
    let server = if reply["errorType"].is_string() { "Prometheus" } else { "a server" };
    let said: String = printable(said.filter(|_| !has_rows)?).chars().take(QUOTED).collect();
    Some(format!("This is an error from {server}, in place of a log: “{said}”"))
}

/// Says where a trainer's output or a dashboard's export belongs, if `text` is one.
fn of_training(text: &str) -> Option<String> {
    /// A trainer's preamble is seldom longer.
    const SEARCHED: usize = 1 << 19;
    let start = head(text, SEARCHED);
    let has_step = |line: &str| has_word(line, "step steps iteration iter updates");
    let is_number = |after: &str| {
        after
            .trim_start_matches(['"', '\'', ':', '=', ' '])
            .starts_with(|c: char| c.is_ascii_digit())
    };
    let has_loss = |line: &&str| line.split("loss").skip(1).any(is_number) && has_step(line);
    let is_header = |line: &str| {
        has_word(line, "loss") && has_word(line, "step iteration") && !line.contains(':')
    };
    let is_export =
        start.lines().next().is_some_and(|line| is_header(line) || line == "Wall time,Step,Value");
    let first_step = start.lines().position(|line| has_loss(&line));
    let later = || start.lines().skip(first_step.unwrap_or(usize::MAX)).take(40);
    let steps = later().filter(has_loss).count();
    (is_export || steps >= 3 && 4 * steps >= later().count()).then(|| {
        "This is the log of a training run, and has no outages. Open it as one, or with: sparewise run".into()
    })
}

/// Whether `line` is a record such as `03/03/2025 06:00:00;E;700.head;user=…`.
fn is_of_pbs(line: &str) -> bool {
    matches!(line.split(';').collect::<Vec<_>>()[..], [_, kind, _, facts, ..] if kind.len() == 1 && facts.contains('='))
}

/// Whether `line` is such as `key: value`, `- key: value` or `key:`.
fn is_yaml(line: &str) -> bool {
    line.trim_start_matches("- ").split_once(':').is_some_and(|(key, value)| {
        key.starts_with(char::is_alphabetic)
            && key.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
            && (value.is_empty() || value.starts_with(' '))
    })
}
