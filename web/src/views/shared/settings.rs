//! What a "Use in scenario" button is about to do.

use sparewise_core::input::{Input, Value};
use sparewise_core::wording::Words;

/// "This sets: Node MTBF 2,520 h, Time to repair 40 h."
pub fn settings(words: Words, values: &[(Input, Value)]) -> String {
    let setting =
        |&(input, value): &(Input, Value)| format!("{} {}", words.label(input), input.show(value));
    match values {
        [] => "This sets nothing.".into(),
        _ => format!("This sets: {}.", values.iter().map(setting).collect::<Vec<_>>().join(", ")),
    }
}
