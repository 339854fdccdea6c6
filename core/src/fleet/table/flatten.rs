//! From a JSON object to a row. Nested keys become columns such as `fault.class`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::{format, vec::Vec};
use core::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Table;
use crate::fleet::ReadError;
use crate::units::format::printable;

/// Each cell's key is sought among all the others, and a log of outages needs few.
const MAX_KEYS: usize = 200;
/// A longer path is of a structure that no log has.
const LONGEST_PATH: usize = 500;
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

/// An object's keys and values, as they are written. A tree of them would take several times as long to build.
#[derive(Default)]
pub(super) struct Object<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::with_capacity(16)))
    }
}

impl<'de> Visitor<'de> for Object<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

impl<'a> Object<'a> {
    /// The object that `json` is, or an empty one.
    pub(super) fn of(json: &'a str) -> Self {
        serde_json::from_str(json).unwrap_or_default()
    }

    /// Each key, and its value as JSON.
    pub(super) fn entries(&self) -> impl Iterator<Item = (Cow<'a, str>, &'a str)> {
        self.0.iter().map(|(key, value)| (text_of(key.get()), value.get()))
    }
}

/// The items of the array that `json` is, each as JSON.
pub(super) fn items(json: &str) -> impl Iterator<Item = &str> {
    serde_json::from_str::<Vec<&RawValue>>(json).unwrap_or_default().into_iter().map(RawValue::get)
}

/// Whether `json` starts with an array of objects.
pub(super) fn is_list_of_objects(json: &str) -> bool {
    json.strip_prefix('[').is_some_and(|items| items.trim_start().starts_with('{'))
}

/// The value `json` as the text of a cell.
pub(super) fn text_of(json: &str) -> Cow<'_, str> {
    match json.as_bytes() {
        [b'"', inner @ .., b'"'] if !inner.contains(&b'\\') => json[1..=inner.len()].into(),
        [b'"', ..] => serde_json::from_str::<String>(json).unwrap_or_default().into(),
        b"null" => "".into(),
        // As sacct writes a job's state.
        [b'[', ..] if json[1..].trim_start().starts_with(['"', ']']) => {
            items(json).map(text_of).collect::<Vec<_>>().join(", ").into()
        }
        [b'[', ..] => json.split_ascii_whitespace().collect::<String>().into(),
        // pandas writes integers as floats in a column that has gaps, and `7.0` still names the same unit or state.
        _ => json.strip_suffix(".0").unwrap_or(json).into(),
    }
}

/// Adds `object` to `table`, as one row or as the batch of rows that it holds.
pub(super) fn push_object(
    table: &mut Table,
    line: u32,
    object: &Object<'_>,
) -> Result<(), ReadError> {
    let is_batch = |(key, value): &(Cow<'_, str>, &str)| {
        is_list_of_objects(value) && BATCHES.contains(&&**key)
    };
    match object.entries().find(is_batch) {
        Some((_, batch)) => {
            items(batch).try_for_each(|row| push_row(table, line, &mut Object::of(row).entries()))
        }
        None => push_row(table, line, &mut object.entries()),
    }
}

/// Adds the row that has these `entries`: keys, and their values as JSON.
pub(super) fn push_row<'a>(
    table: &mut Table,
    line: u32,
    entries: &mut dyn Iterator<Item = (Cow<'a, str>, &'a str)>,
) -> Result<(), ReadError> {
    let mut cells = Vec::with_capacity(table.columns.len());
    for (key, value) in entries {
        flatten(&key, value, &mut table.columns, &mut cells)?;
    }
    table.push_row(line, &cells.iter().map(|cell| cell.trim()).collect::<Vec<&str>>());
    Ok(())
}

fn flatten<'a>(
    path: &str,
    value: &'a str,
    columns: &mut Vec<String>,
    cells: &mut Vec<Cow<'a, str>>,
) -> Result<(), ReadError> {
    if value.starts_with('{') {
        if path.len() > LONGEST_PATH || CLUTTER.contains(&path) {
            return Ok(());
        }
        return Object::of(value).entries().try_for_each(|(key, value)| {
            flatten(&[path, ".", &key].concat(), value, columns, cells)
        });
    }
    if value.starts_with('[') && path.ends_with("conditions") {
        let is_ready = |condition: &&str| {
            Object::of(condition)
                .entries()
                .any(|(key, value)| key == "type" && value == "\"Ready\"")
        };
        return items(value)
            .find(is_ready)
            .map_or(Ok(()), |ready| flatten(path, ready, columns, cells));
    }
    let path = printable(path);
    let column =
        columns.iter().position(|name| name.eq_ignore_ascii_case(&path)).unwrap_or_else(|| {
            columns.push(path.into());
            columns.len() - 1
        });
    if column >= MAX_KEYS {
        return Err(ReadError(format!(
            "The JSON has more than {MAX_KEYS} different keys. Export fewer fields."
        )));
    }
    cells.resize(cells.len().max(column + 1), "".into());
    cells[column] = text_of(value);
    Ok(())
}
