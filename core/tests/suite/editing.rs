//! Edits as transactions.

use sparewise_core::InputError;
use sparewise_core::document::{Document, EditId, Editor, View};

const REPAIR: EditId = EditId(1);
const RESTART: EditId = EditId(2);

fn document(link: &str) -> Document {
    Document::from_link(link).0
}

/// Types `text` one character at a time, and returns what the last one gave.
fn type_in(editor: &mut Editor, id: EditId, key: &str, text: &str) -> Result<(), InputError> {
    let mut keystroke =
        |end: usize| editor.preview(id, |document| document.scenario.set(key, &text[..end]));
    (1..text.len()).for_each(|end| _ = keystroke(end));
    keystroke(text.len())
}

#[test]
fn rejected_text_leaves_no_prefix_and_no_step() {
    let mut editor = Editor::new(document(""));
    assert!(type_in(&mut editor, REPAIR, "mttr", "20000").is_err());
    editor.commit(REPAIR);
    assert_eq!((editor.document(), editor.can_undo()), (&document(""), false));
}

#[test]
fn all_the_keystrokes_of_an_edit_are_one_step() {
    let mut editor = Editor::new(document(""));
    type_in(&mut editor, REPAIR, "mttr", "1h30min").unwrap();
    type_in(&mut editor, RESTART, "restart", "90s").unwrap();
    assert_eq!(editor.document(), &document("mttr=90min&restart=90s"));
    editor.undo();
    assert_eq!(editor.document(), &document("mttr=90min"));
    editor.undo();
    assert_eq!((editor.document(), editor.can_undo()), (&document(""), false));
    editor.redo();
    assert_eq!(editor.document(), &document("mttr=90min"));
}

#[test]
fn a_cancelled_edit_keeps_what_could_be_redone() {
    let mut editor = Editor::new(document(""));
    editor.apply(|document| document.scenario.set("zones", "2")).unwrap();
    editor.undo();
    type_in(&mut editor, REPAIR, "mttr", "8h").unwrap();
    assert!(!editor.can_redo());
    editor.cancel(RESTART);
    assert_eq!(editor.document(), &document("mttr=8h"));
    editor.cancel(REPAIR);
    editor.redo();
    assert_eq!(editor.document(), &document("zones=2"));
}

#[test]
fn a_change_that_fails_halfway_changes_nothing() {
    let mut editor = Editor::new(document(""));
    let both = |document: &mut Document| {
        document.scenario.set("mttr", "8h")?;
        document.scenario.set("zones", "0")
    };
    assert!(editor.apply(both).is_err() && editor.preview(REPAIR, both).is_err());
    assert_eq!(editor.document(), &document(""));
}

#[test]
fn moving_to_another_view_commits_the_edit_and_is_not_undone() {
    let mut editor = Editor::new(document(""));
    type_in(&mut editor, REPAIR, "mttr", "8h").unwrap();
    editor.navigate(|page| page.view = View::Explore);
    editor.cancel(REPAIR);
    assert_eq!(editor.document(), &document("mttr=8h&view=explore"));
    editor.undo();
    assert_eq!(editor.document(), &document("view=explore"));
    assert!(editor.document().is_same_work(&document("show=72-0")));
    assert!(!editor.document().is_same_work(&document("sweep=drift")));
}
