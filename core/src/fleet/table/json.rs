//! JSON arrays of objects, and JSON Lines. Nested keys become columns such as `fault.class`.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use serde_json::{Deserializer, Value};

use super::source::{MAX_COLUMNS, Source};
use super::{Reason, Table};
use crate::fleet::ReadError;
use crate::task::Status;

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

/// Where the first array of objects opens among the values of the object that starts `text`,
/// unless that object fills its line and another follows, as in JSON Lines.
fn wrapped_array(text: &str) -> Option<usize> {
    if text
        .split_once('\n')
        .is_some_and(|(first, rest)| first.trim_end().ends_with('}') && rest.starts_with('{'))
    {
        return None;
    }
    let after_value = |text: &'_ str| {
        let mut stream = Deserializer::from_str(text).into_iter::<Value>();
        stream.next()?.ok().map(|_| stream.byte_offset())
    };
    let mut rest = &text[1..];
    loop {
        rest = rest[after_value(rest)?..].trim_start().strip_prefix(':')?.trim_start();
        if rest.strip_prefix('[').is_some_and(|items| items.trim_start().starts_with('{')) {
            return Some(text.len() - rest.len());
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
                table.skipped.add(Reason::NotAnObject, line, broken);
                self.pass(text, broken.len());
                return Ok(Status::Working);
            }
            Some(Err(error)) => {
                let (line, cause) =
                    (line as usize + error.line().saturating_sub(1), error.to_string());
                return Err(ReadError(format!(
                    "The JSON is broken at line {line}: {}.",
                    cause.split(" at line").next().unwrap_or("")
                )));
            }
        };
        if value.is_object() {
            let mut cells = Vec::new();
            flatten(value, &mut String::new(), &mut table.columns, &mut cells);
            table.push_row(line, cells.iter().map(|cell| cell.trim()));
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

fn flatten(value: Value, path: &mut String, columns: &mut Vec<String>, cells: &mut Vec<String>) {
    let text = match value {
        _ if columns.len() > MAX_COLUMNS => return,
        Value::Object(entries) => {
            let parent = path.len();
            for (key, value) in entries {
                path.extend((parent > 0).then_some('.'));
                path.push_str(&key);
                flatten(value, path, columns, cells);
                path.truncate(parent);
            }
            return;
        }
        Value::String(text) => text,
        Value::Null => String::new(),
        other => other.to_string(),
    };
    let column =
        columns.iter().position(|name| name.eq_ignore_ascii_case(path)).unwrap_or_else(|| {
            columns.push(path.clone());
            columns.len() - 1
        });
    cells.resize(cells.len().max(column + 1), String::new());
    cells[column] = text;
}
