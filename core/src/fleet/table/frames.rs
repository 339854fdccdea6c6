//! A table in one JSON object, as pandas writes it: by columns, by index, or split.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use hashbrown::HashMap;
use serde::de::IgnoredAny;

use super::Table;
use super::flatten::{Object, items, push_row, text_of};
use super::rows::{Rows, head};
use crate::fleet::ReadError;

/// A frame cannot be read a row at a time.
const MAX_MEGABYTES: usize = 10;

/// Keys, and their values as JSON.
type Row<'a> = Vec<(Cow<'a, str>, &'a str)>;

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
        || serde_json::from_str::<IgnoredAny>(text).err().is_none_or(|error| error.is_eof());
    start.starts_with('{')
        && (is_numbered(&start)
            || start
                .split_once("\":")
                .is_some_and(|(_, value)| is_numbered(value) || is_list(value) && is_one_value()))
}

pub(super) struct Frame;

impl Rows for Frame {
    fn read(&mut self, text: &str, table: &mut Table) -> Result<Option<usize>, ReadError> {
        if text.len() > MAX_MEGABYTES * 1_000_000 {
            return Err(ReadError(format!(
                "JSON that is laid out by columns may have {MAX_MEGABYTES} MB. Save it as CSV, or with orient=\"records\"."
            )));
        }
        let frame: Object<'_> = serde_json::from_str(text)
            .map_err(|error| ReadError(format!("The JSON is broken: {error}.")))?;
        for (line, row) in (1..).zip(rows(&frame)) {
            push_row(table, line, &mut row.into_iter())?;
        }
        Ok(None)
    }
}

fn rows<'a>(frame: &Object<'a>) -> Vec<Row<'a>> {
    let under =
        |wanted: &str| frame.entries().find(|(key, _)| key == wanted).map(|(_, value)| value);
    if let (Some(columns), Some(data)) = (under("columns"), under("data")) {
        let names: Vec<Cow<'a, str>> = items(columns).map(text_of).collect();
        return items(data)
            .map(|cells| names.iter().cloned().zip(items(cells)).collect())
            .collect();
    }
    if frame.entries().all(|(key, _)| key.parse::<u32>().is_ok()) {
        return frame.entries().map(|(_, row)| Object::of(row).entries().collect()).collect();
    }
    let mut rows: Vec<Row<'a>> = Vec::new();
    let mut places: HashMap<Cow<'a, str>, usize> = HashMap::new();
    for (column, cells) in frame.entries() {
        let listed = (0..).map(|index: u32| index.to_string().into()).zip(items(cells));
        for (index, cell) in Object::of(cells).entries().chain(listed) {
            let place = *places.entry(index).or_insert(rows.len());
            rows.resize(rows.len().max(place + 1), Vec::new());
            rows[place].push((column.clone(), cell));
        }
    }
    rows
}
