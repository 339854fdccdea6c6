//! The words and flags with which logs say that a unit is up or down.

use crate::fleet::table::{has_word, listed, words};

/// Words that name a state, and can mean nothing else.
const UP: &str = "up available online healthy ok running ready operational reachable responding alive idle alloc allocated mix mixed uptime";
const DOWN: &str = "down unavailable offline unhealthy notready unreachable unresponsive dead failed failure fault faulty outage \
                    broken critical drain drained draining downtime problem";
/// Words for a change, which say more than the state that they stand beside.
const MENDS: &str = "resolve resolved clear cleared recovered restored resume resumed fixed repaired replaced returned back \
                     undrain undrained uncordon uncordoned deasserted";
const BREAKS: &str =
    "fail fails error crash crashed lost firing trigger triggered cordon cordoned asserted removed";
/// Words for a change that depend on what it is that begins or ends.
const BEGINS: &str = "start started starts begin began open opened";
const ENDS: &str =
    "end ended ends finish finished complete completed done close closed passed pass";
/// What may begin or end with an outage, besides the words above.
const SUBJECTS: &str = "node host event alert alarm incident ticket check health reboot";
/// Work on a unit. It ends an outage by ending.
const WORK: &str = "repair repairs recovery replacement replace";
/// What may happen to a unit that is up or down, and leaves it so.
const ASIDE: &str = "maintenance planned scheduled acknowledged ack assigned updated comment pending warning info diagnosing";

/// What a row says of its unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Down,
    Up,
    /// Something that changes neither, such as the start of a repair.
    Unchanged,
}

impl State {
    /// The state that `text` names outright. A ticket's "open" and "resolved" name none.
    pub(super) fn named(text: &str) -> Option<Self> {
        match words(text).concat().as_str() {
            word if listed(UP, word) || word == "inservice" => Some(Self::Up),
            word if listed(DOWN, word)
                || listed("outofservice inrepair repair notresponding", word) =>
            {
                Some(Self::Down)
            }
            word => (listed(ASIDE, word) || word == "reboot").then_some(Self::Unchanged),
        }
    }

    /// The state after an event such as `fault_start`, `NodeNotReady` or `repair finished`.
    pub(super) fn after(event: &str) -> Option<Self> {
        let words = words(event);
        let has = |list: &str| words.iter().any(|word| listed(list, word));
        let is_negated = has("not no");
        let is_about_outage =
            words.len() == 1 || [DOWN, BREAKS, WORK, SUBJECTS].into_iter().any(has);
        if has(ASIDE) && !has(UP) {
            Some(Self::Unchanged)
        } else if has(MENDS) || has(ENDS) {
            Some(if is_negated || !has(MENDS) && !is_about_outage {
                Self::Unchanged
            } else {
                Self::Up
            })
        } else if has(WORK) {
            Some(if words.len() == 1 { Self::Up } else { Self::Unchanged })
        } else if has(UP) {
            Some(Self::Up.if_so(!is_negated && !has(DOWN)))
        } else if has(DOWN) || has(BREAKS) || has(BEGINS) && is_about_outage && !has("reboot") {
            Some(Self::Down.if_so(!is_negated))
        } else {
            (has(BEGINS) || has("reboot")).then_some(Self::Unchanged)
        }
    }

    /// What true stands for under `heading`, if that says.
    pub(super) fn of_flag(heading: &str) -> Option<Self> {
        let down =
            has_word(heading, DOWN) || has_word(heading, "fatal error errors unschedulable alerts");
        let is_up = (down || has_word(heading, UP)).then_some(down == has_word(heading, "not"))?;
        Some(if is_up { Self::Up } else { Self::Down })
    }

    /// The state that `text` gives as a word, or as a flag for which true is this one.
    pub(super) fn read(self, text: &str) -> Option<Self> {
        flag(text).map(|is_so| self.if_so(is_so)).or_else(|| Self::named(text))
    }

    /// Whether any of the `cells` is a flag that says up, where true is this state.
    pub(super) fn is_ever_up(self, cells: &[&str]) -> bool {
        cells.iter().filter_map(|cell| flag(cell)).any(|is_so| self.if_so(is_so) == Self::Up)
    }

    /// This state if `is_so`, and else its opposite.
    pub(super) fn if_so(self, is_so: bool) -> Self {
        match (self, is_so) {
            (Self::Up, false) => Self::Down,
            (Self::Down, false) => Self::Up,
            _ => self,
        }
    }
}

/// Reads 1, 0, true, false, yes and no.
pub(super) fn flag(text: &str) -> Option<bool> {
    match text {
        "1" | "100%" => Some(true),
        "0" | "0%" => Some(false),
        _ if text.starts_with(['0', '1']) => match text.parse::<f64>() {
            Ok(0.0) => Some(false),
            Ok(1.0) => Some(true),
            _ => None,
        },
        _ if listed("true yes", text) => Some(true),
        _ => listed("false no", text).then_some(false),
    }
}

pub(super) fn is_flag(text: &str) -> bool {
    flag(text).is_some()
}
