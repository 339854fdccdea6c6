//! Rows that sum up a table, and are no part of it.

use super::listed;
use super::records::has_date;

const TOTALS: &str = "total totals subtotal sum summe gesamt";
/// What a total's label may also say. Any other word makes it a name, as in "Total power module".
const QUALIFIERS: &str = "grand sub overall all per of for the one node tray rack server system cluster job fit fits mtbf afr \
                          rate rates failure failures parts components outages hours downtime rows";

fn label_words(label: &str) -> impl DoubleEndedIterator<Item = &str> {
    label.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

/// Whether `label` starts or ends with a word for a total.
pub(crate) fn mentions_total(label: &str) -> bool {
    let mut words = label_words(label);
    [words.next(), words.next_back()].into_iter().flatten().any(|word| listed(TOTALS, word))
}

/// Whether the row of `cells`, whose first with any text is `label`, is a total.
pub(super) fn is_total(label: &str, cells: &[&str]) -> bool {
    // Most rows fail this first test, which is the quickest.
    label.bytes().any(|byte| matches!(byte | 0x20, b'l' | b'm'))
        && mentions_total(label)
        && !cells.iter().any(|cell| has_date(cell))
        && (label_words(label).all(|word| listed(TOTALS, word) || listed(QUALIFIERS, word))
            || label_words(label).any(|word| listed("subtotal", word))
            || cells.iter().filter(|cell| !cell.is_empty()).count() <= 2)
}
