//! JSON arrays of objects, objects that wrap such arrays, and JSON Lines. Any of them may follow another.

use alloc::{format, string::ToString};

use serde::de::IgnoredAny;
use serde_json::Deserializer;

use super::flatten::{Object, is_list_of_objects, push_object, text_of};
use super::records::has_date;
use super::rows::{Rows, head};
use super::{Reason, Table};
use crate::fleet::ReadError;
use crate::units::format::quoted;

/// An object that is longer than so many bytes is taken to wrap the rows, and not to be one.
const FIRST_OBJECT: usize = 1 << 20;
/// How far below the top the rows are looked for, as in Prometheus's `data.result`.
const NESTING: u32 = 1;
/// More than so many of what was not read would tell a reader nothing new.
const MOST_REMARKS: usize = 5;

/// Reads one object at a time, so that the document is never in memory as a tree.
pub(super) struct Json {
    line: u32,
    /// Whether the objects at the top wrap the rows, as the pages of a reply do.
    is_wrapped: bool,
    /// The wrapping objects that are open.
    depth: u32,
    in_array: bool,
}

impl Json {
    /// A reader of `text`, if that is JSON.
    pub(super) fn detect(text: &str) -> Option<Self> {
        let is_preamble = |line: &&str| line.trim().is_empty() || is_remark(line);
        let preamble: usize =
            text.split_inclusive('\n').take_while(is_preamble).map(str::len).sum();
        let start = text[preamble..].trim_start();
        (start.starts_with('{') || opens_rows(start)).then(|| Self {
            line: 1,
            is_wrapped: wraps_rows(start),
            depth: 0,
            in_array: false,
        })
    }

    /// Reads what starts `text` outside any wrapper, or within an array, and gives its length.
    fn item(&mut self, text: &str, table: &mut Table) -> Result<usize, ReadError> {
        if self.in_array && text.starts_with(']') || !self.in_array && opens_rows(text) {
            self.in_array = !self.in_array;
            return Ok(1);
        }
        if self.is_wrapped && !self.in_array && text.starts_with('{') {
            self.depth = 1;
            return Ok(1);
        }
        let mut objects = Deserializer::from_str(text).into_iter::<Object<'_>>();
        if let Some(Ok(object)) = objects.next() {
            push_object(table, self.line, &object)?;
            return Ok(objects.byte_offset());
        }
        let length = if self.in_array {
            self.length_of(text)?
        } else {
            text.lines().next().map_or(text.len(), str::len)
        };
        let reason = if is_remark(text) { Reason::Comment } else { Reason::NotAnObject };
        table.skipped.add(reason, self.line, &text[..length]);
        Ok(length)
    }

    /// Goes into, or past, the entry of a wrapper that starts `text`, and gives the length of that step.
    fn entry(&mut self, text: &str, table: &mut Table) -> Result<usize, ReadError> {
        if text.starts_with('}') {
            self.depth -= 1;
            return Ok(1);
        }
        let (key, rest) = text.split_at(self.length_of(text)?);
        let value = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ':');
        let start = text.len() - value.len();
        if is_list_of_objects(value) && continues(table, value[1..].trim_start()) {
            self.in_array = true;
            return Ok(start + 1);
        }
        if value.starts_with('{') && self.depth <= NESTING && key != "\"error\"" {
            self.depth += 1;
            return Ok(start + 1);
        }
        let passed = &value[..self.length_of(value)?];
        let remark = if key == "\"error\"" && passed.len() > "false".len() {
            Some(format!(
                "A page of the JSON is an error, {}, so its rows are missing.",
                quoted(&text_of(passed))
            ))
        } else {
            let has_list =
                passed.match_indices('[').any(|(at, _)| is_list_of_objects(&passed[at..]));
            has_list.then(|| {
                format!("The JSON also has a list {}, which was not read.", quoted(&text_of(key)))
            })
        };
        if let Some(remark) = remark
            .filter(|remark| table.remarks.len() < MOST_REMARKS && !table.remarks.contains(remark))
        {
            table.remarks.push(remark);
        }
        Ok(start + passed.len())
    }

    /// The length of the value that starts `text`, or where it is broken.
    fn length_of(&self, text: &str) -> Result<usize, ReadError> {
        let mut values = Deserializer::from_str(text).into_iter::<IgnoredAny>();
        match values.next() {
            Some(Ok(_)) => Ok(values.byte_offset()),
            Some(Err(error)) if !error.is_eof() => {
                let line = self.line as usize + error.line().saturating_sub(1);
                let cause = error.to_string();
                let cause = cause.split(" at line").next().unwrap_or("");
                Err(ReadError(format!("The JSON is broken at line {line}: {cause}.")))
            }
            _ => Err(ReadError("The JSON is never closed. Was the file cut short?".into())),
        }
    }

    fn count_lines(&mut self, passed: &str) {
        self.line += memchr::memchr_iter(b'\n', passed.as_bytes()).count() as u32;
    }
}

impl Rows for Json {
    fn read(&mut self, text: &str, table: &mut Table) -> Result<Option<usize>, ReadError> {
        let rest = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        let start = text.len() - rest.len();
        self.count_lines(&text[..start]);
        let length = match (self.depth, self.in_array) {
            (0, false) if rest.is_empty() => return Ok(None),
            (1.., false) => self.entry(rest, table)?,
            _ => self.item(rest, table)?,
        };
        self.count_lines(&rest[..length]);
        Ok(Some(start + length))
    }
}

fn is_remark(line: &str) -> bool {
    ["#", "//", "```"].iter().any(|mark| line.starts_with(mark))
}

/// Whether `text` starts with an array of objects, or an empty one.
fn opens_rows(text: &str) -> bool {
    text.strip_prefix('[').is_some_and(|items| items.trim_start().starts_with(['{', ']']))
}

/// Whether the object that starts `text` wraps the rows. One of several is a row itself if it has a date of its own.
fn wraps_rows(text: &str) -> bool {
    let start = head(text, FIRST_OBJECT);
    let mut objects = Deserializer::from_str(start).into_iter::<Object<'_>>();
    match objects.next() {
        Some(Ok(first)) => {
            let is_alone = !text[objects.byte_offset()..].trim_start().starts_with(['{', ',']);
            holds_rows(&first, NESTING) && (is_alone || !is_dated(&first, NESTING))
        }
        // It is very long, or cut short.
        Some(Err(error)) => error.is_eof() && start.contains('['),
        None => false,
    }
}

/// Whether `object` has an array of objects among its values, or so many `levels` below.
fn holds_rows(object: &Object<'_>, levels: u32) -> bool {
    object.entries().any(|(_, value)| {
        is_list_of_objects(value) || levels > 0 && holds_rows(&Object::of(value), levels - 1)
    })
}

/// Whether `object` has a date among its values, or so many `levels` below.
fn is_dated(object: &Object<'_>, levels: u32) -> bool {
    object.entries().any(|(_, value)| match value.as_bytes() {
        [b'{', ..] => levels > 0 && is_dated(&Object::of(value), levels - 1),
        [b'[', ..] => false,
        _ => value.len() < 40 && has_date(value),
    })
}

/// Whether the object that starts `text` is a row of `table`: the first, or one most of whose keys are known.
fn continues(table: &Table, text: &str) -> bool {
    let Some(Ok(object)) = Deserializer::from_str(text).into_iter::<Object<'_>>().next() else {
        return true;
    };
    let is_known = |key: &str| table.columns.iter().any(|name| name.split('.').next() == Some(key));
    let known = object.entries().filter(|(key, _)| is_known(key)).count();
    table.row_count() == 0 || 2 * known > object.entries().count()
}
