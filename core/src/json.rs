//! JSON values as text. `serde_json`'s writer would add a second way of writing floats, and 10 kB, to the page.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use serde_json::Value;

/// `text` as a JSON string.
pub(crate) fn string(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

/// `value`, with no spaces. A float has no exponent, and no point if it is whole.
pub(crate) fn compact(value: &Value) -> String {
    match value {
        Value::Null => "null".into(),
        Value::Bool(flag) => flag.to_string(),
        Value::Number(number) => match (number.as_u64(), number.as_i64()) {
            (Some(whole), _) => whole.to_string(),
            (_, Some(negative)) => negative.to_string(),
            _ => number.as_f64().unwrap_or_default().to_string(),
        },
        Value::String(text) => string(text),
        Value::Array(items) => {
            format!("[{}]", items.iter().map(compact).collect::<Vec<_>>().join(","))
        }
        Value::Object(members) => {
            let member =
                |(key, value): (&String, &Value)| format!("{}:{}", string(key), compact(value));
            format!("{{{}}}", members.iter().map(member).collect::<Vec<_>>().join(","))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_value_is_written_as_serde_json_writes_it() {
        let text = r#"{"a\"\n":[1797638400000000001,-3,0.25,null,true,"\u0001é"],"b":{}}"#;
        let value: Value = serde_json::from_str(text).unwrap();
        assert_eq!(compact(&value), value.to_string());
    }
}
