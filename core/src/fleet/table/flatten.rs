//! From a JSON object to a row. Nested keys become columns such as `fault.class`.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use serde_json::{Map, Value};

use super::Table;
use crate::fleet::ReadError;

/// Each cell's key is sought among all the others, and a log of outages needs few.
const MAX_KEYS: usize = 200;
/// An object with one of these keys is a batch of rows: Alertmanager's, or a Kubernetes list.
const BATCHES: [&str; 2] = ["alerts", "items"];
/// Kubernetes keeps hundreds of keys here, and none says whether a node is up.
const CLUTTER: [&str; 5] = [
    "metadata.labels",
    "metadata.annotations",
    "metadata.managedFields",
    "status.images",
    "status.nodeInfo",
];

/// Adds `object` to `table`, as one row or as the batch of rows that it holds.
pub(super) fn push_object(
    table: &mut Table,
    line: u32,
    mut object: Map<String, Value>,
) -> Result<(), ReadError> {
    let batch =
        BATCHES.iter().find(|&&key| object.get(key).is_some_and(|rows| rows[0].is_object()));
    let rows = match batch.and_then(|&key| object.get_mut(key)).map(Value::take) {
        Some(Value::Array(rows)) => rows,
        _ => vec![Value::Object(object)],
    };
    for row in rows {
        let mut cells = Vec::new();
        flatten(row, &mut String::new(), &mut table.columns, &mut cells)?;
        table.push_row(line, cells.iter().map(|cell| cell.trim()));
    }
    Ok(())
}

/// `value` as JSON with no spaces. pandas writes integers as floats in a column that has gaps, so
/// `7.0` becomes `7`, and still names the same unit or state.
pub(super) fn json_text(value: &Value) -> String {
    match value {
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        Value::Array(items) => {
            format!("[{}]", items.iter().map(json_text).collect::<Vec<_>>().join(","))
        }
        other => other.to_string(),
    }
}

fn flatten(
    value: Value,
    path: &mut String,
    columns: &mut Vec<String>,
    cells: &mut Vec<String>,
) -> Result<(), ReadError> {
    let text = match value {
        _ if CLUTTER.contains(&path.as_str()) => return Ok(()),
        Value::Object(entries) => {
            let parent = path.len();
            for (key, value) in entries {
                path.extend((parent > 0).then_some('.'));
                path.push_str(&key);
                flatten(value, path, columns, cells)?;
                path.truncate(parent);
            }
            return Ok(());
        }
        Value::Array(conditions) if path.ends_with("conditions") => {
            let ready = conditions
                .into_iter()
                .find(|condition| condition["type"].as_str() == Some("Ready"));
            return ready.map_or(Ok(()), |ready| flatten(ready, path, columns, cells));
        }
        // As sacct writes a job's state.
        Value::Array(words) if words.iter().all(Value::is_string) => {
            words.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(", ")
        }
        Value::String(text) => text,
        Value::Null => String::new(),
        other => json_text(&other),
    };
    let column =
        columns.iter().position(|name| name.eq_ignore_ascii_case(path)).unwrap_or_else(|| {
            columns.push(path.clone());
            columns.len() - 1
        });
    if column >= MAX_KEYS {
        return Err(ReadError(format!(
            "The JSON has more than {MAX_KEYS} different keys. Export fewer fields."
        )));
    }
    cells.resize(cells.len().max(column + 1), String::new());
    cells[column] = text;
    Ok(())
}
