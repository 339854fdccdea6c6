//! The words of a column's heading.

use alloc::{string::String, vec, vec::Vec};

/// The lower-case words of a heading, which may be in `snake_case` or `camelCase`.
pub(crate) fn words(heading: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut after_lower = false;
    for c in heading.chars() {
        if !c.is_alphanumeric() || after_lower && c.is_ascii_uppercase() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| c.is_alphanumeric()) {
            word.push(c.to_ascii_lowercase());
        }
        after_lower = c.is_ascii_lowercase();
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Whether `heading` has any of the words in `wanted`, which are separated by spaces.
pub(crate) fn has_word(heading: &str, wanted: &str) -> bool {
    words(heading).iter().any(|word| listed(wanted, word))
}

/// Whether `word`, in any letter case, is among the words of `list`, which are separated by spaces.
pub(crate) fn listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|other| other.eq_ignore_ascii_case(word))
}
