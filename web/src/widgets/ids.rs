//! Element ids, which tie labels to their controls.

use crate::state::new_edit_id;

/// An id that no other element has.
pub(super) fn unique_id() -> String {
    format!("w{}", new_edit_id().0)
}
