//! JSON arrays of objects, and JSON Lines. Nested keys become columns such as `fault.class`.

use alloc::{format, string::ToString};

use serde::de::IgnoredAny;
use serde_json::{Deserializer, Value};

use super::flatten::push_object;
use super::source::{Source, head};
use super::{Reason, Table};
use crate::fleet::ReadError;
use crate::task::Status;

/// An object that is longer than so many bytes is taken to wrap the rows, and not to be one.
const FIRST_OBJECT: usize = 1 << 20;
/// How far below the top the rows are looked for, as in Prometheus's `data.result`.
const NESTING: u32 = 1;

/// Reads one object at a time, so that the document is never in memory as a tree.
pub(super) struct Json {
    position: usize,
    line: u32,
    in_array: bool,
}

impl Json {
    /// A reader of `text`, if that is JSON: an array, an object that wraps one, or a run of objects.
    pub(super) fn detect(text: &str) -> Option<Self> {
        let is_preamble = |line: &&str| {
            line.trim().is_empty() || ["#", "//", "```"].iter().any(|mark| line.starts_with(mark))
        };
        let preamble: usize =
            text.split_inclusive('\n').take_while(is_preamble).map(str::len).sum();
        let start = text.len() - text[preamble..].trim_start().len();
        let rest = &text[start..];
        let array = match rest.as_bytes().first()? {
            b'[' if rest[1..].trim_start().starts_with(['{', ']']) => Some(0),
            b'{' => wrapped_array(rest),
            _ => return None,
        };
        let mut json = Self { position: 0, line: 1, in_array: array.is_some() };
        json.pass(text, array.map_or(start, |offset| start + offset + 1));
        Some(json)
    }

    fn pass(&mut self, text: &str, bytes: usize) {
        self.line += text.as_bytes()[self.position..][..bytes].split(|&byte| byte == b'\n').count()
            as u32
            - 1;
        self.position += bytes;
    }
}

/// Where the array of rows opens within the object that starts `text`, unless another object follows that one.
fn wrapped_array(text: &str) -> Option<usize> {
    let is_followed = after_value(head(text, FIRST_OBJECT))
        .is_some_and(|end| text[end..].trim_start().starts_with(['{', ',']));
    if is_followed { None } else { first_array(text, NESTING).map(|rest| text.len() - rest.len()) }
}

/// The length of the value that starts `text`.
fn after_value(text: &str) -> Option<usize> {
    let mut stream = Deserializer::from_str(text).into_iter::<IgnoredAny>();
    stream.next()?.ok().map(|_| stream.byte_offset())
}

/// The text from the first array of objects among the values of an `object`, or so many `levels` below.
fn first_array(object: &str, levels: u32) -> Option<&str> {
    let mut rest = object.strip_prefix('{')?;
    loop {
        rest = rest[after_value(rest)?..].trim_start().strip_prefix(':')?.trim_start();
        if rest.strip_prefix('[').is_some_and(|items| items.trim_start().starts_with('{')) {
            return Some(rest);
        }
        if let Some(found) = levels.checked_sub(1).and_then(|levels| first_array(rest, levels)) {
            return Some(found);
        }
        rest = rest[after_value(rest)?..].trim_start().strip_prefix(',')?;
    }
}

impl Source for Json {
    fn read_row(&mut self, text: &str, table: &mut Table) -> Result<Status, ReadError> {
        let Some(rest) = text.get(self.position..) else { return Ok(Status::Done) };
        let item = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        self.pass(text, rest.len() - item.len());
        let line = self.line;
        let mut stream = Deserializer::from_str(item).into_iter::<Value>();
        let value = match stream.next() {
            _ if self.in_array && item.starts_with(']') => return Ok(Status::Done),
            None if self.in_array => {
                return Err(ReadError(
                    "The JSON array is never closed. Was the file cut short?".into(),
                ));
            }
            None => return Ok(Status::Done),
            Some(Ok(value)) => value,
            Some(Err(_)) if !self.in_array => {
                let broken = item.lines().next().unwrap_or(item);
                let is_remark = ["```", "#", "//"].iter().any(|mark| broken.starts_with(mark));
                table.skipped.add(
                    if is_remark { Reason::Comment } else { Reason::NotAnObject },
                    line,
                    broken,
                );
                self.pass(text, broken.len());
                return Ok(Status::Working);
            }
            Some(Err(error)) => {
                let line = line as usize + error.line().saturating_sub(1);
                let cause = error.to_string();
                return Err(ReadError(format!(
                    "The JSON is broken at line {line}: {}.",
                    cause.split(" at line").next().unwrap_or("")
                )));
            }
        };
        if let Value::Object(object) = value {
            push_object(table, line, object)?;
        } else {
            table.skipped.add(Reason::NotAnObject, line, &item[..stream.byte_offset()]);
        }
        self.pass(text, stream.byte_offset());
        Ok(Status::Working)
    }

    fn position(&self) -> usize {
        self.position
    }
}
