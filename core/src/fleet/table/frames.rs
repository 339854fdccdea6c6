//! A table in one JSON object, as pandas writes it: by columns, by index, or split.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use hashbrown::HashMap;
use serde_json::{Map, Value};

use super::Table;
use super::flatten::{json_text, push_object};
use super::source::{Source, head};
use crate::fleet::ReadError;
use crate::task::Status;

/// A frame cannot be read a row at a time, so all of it is in memory as a tree.
const MAX_MEGABYTES: usize = 10;

type Object = Map<String, Value>;

/// Whether `text` starts as a frame does: with a numbered key, or with a key that holds numbered values or a plain list.
pub(super) fn is_frame(text: &str) -> bool {
    let start: String = head(text, 200).split_whitespace().collect();
    let is_numbered = |object: &str| {
        let key = object.strip_prefix("{\"").and_then(|rest| rest.split_once("\":"));
        key.is_some_and(|(key, _)| key.parse::<u32>().is_ok())
    };
    let is_list =
        |value: &str| value.strip_prefix('[').is_some_and(|items| !items.starts_with(['{', ']']));
    let is_one_value =
        || text.len() > MAX_MEGABYTES * 1_000_000 || serde_json::from_str::<Value>(text).is_ok();
    start.starts_with('{')
        && (is_numbered(&start)
            || start
                .split_once("\":")
                .is_some_and(|(_, value)| is_numbered(value) || is_list(value) && is_one_value()))
}

pub(super) struct Frame;

impl Source for Frame {
    fn read_row(&mut self, text: &str, table: &mut Table) -> Result<Status, ReadError> {
        if text.len() > MAX_MEGABYTES * 1_000_000 {
            return Err(ReadError(format!(
                "JSON that is laid out by columns may have {MAX_MEGABYTES} MB. Save it as CSV, or with orient=\"records\"."
            )));
        }
        let frame = serde_json::from_str(text)
            .map_err(|error| ReadError(format!("The JSON is broken: {error}.")))?;
        let Value::Object(frame) = frame else { return Ok(Status::Done) };
        for (line, row) in (1..).zip(rows(frame)) {
            push_object(table, line, row)?;
        }
        Ok(Status::Done)
    }

    fn position(&self) -> usize {
        0
    }
}

fn rows(frame: Object) -> Vec<Object> {
    if let (Some(Value::Array(columns)), Some(Value::Array(data))) =
        (frame.get("columns"), frame.get("data"))
    {
        let name = |name: &Value| name.as_str().map_or_else(|| json_text(name), String::from);
        let row =
            |cells: &Vec<Value>| columns.iter().map(name).zip(cells.iter().cloned()).collect();
        return data.iter().filter_map(Value::as_array).map(row).collect();
    }
    if frame.keys().all(|key| key.parse::<u32>().is_ok()) {
        return frame.values().filter_map(Value::as_object).cloned().collect();
    }
    let mut rows: Vec<Object> = Vec::new();
    let mut places: HashMap<String, usize> = HashMap::new();
    for (column, cells) in frame {
        let cells: Vec<(String, Value)> = match cells {
            Value::Object(cells) => cells.into_iter().collect(),
            Value::Array(cells) => (0..).map(|index: u32| index.to_string()).zip(cells).collect(),
            _ => continue,
        };
        for (index, cell) in cells {
            let place = *places.entry(index).or_insert(rows.len());
            rows.resize(rows.len().max(place + 1), Object::new());
            rows[place].insert(column.clone(), cell);
        }
    }
    rows
}
