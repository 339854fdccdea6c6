//! The document, what is derived from it, and the ways in which it changes.

use std::convert::Infallible;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use leptos::prelude::*;
use sparewise_core::document::{Document, EditId, Editor, PageState, Theme};
use sparewise_core::input::{Input, Value};
use sparewise_core::scenario::{Cluster, Project};
use sparewise_core::wording::Words;
use sparewise_core::{InputError, Scenario, Time};

use super::Decided;
use super::notices::Notices;
use crate::browser::theme;

/// A link that could not be read in full.
#[derive(Clone, PartialEq)]
pub struct FaultyLink {
    pub link: String,
    pub problems: Vec<InputError>,
    /// What could be read of it.
    document: Document,
}

/// A handle to the state. That lasts as long as the page, so a plain reference can be copied into any closure.
#[derive(Clone, Copy)]
pub struct App(&'static AppState);

impl Deref for App {
    type Target = AppState;

    fn deref(&self) -> &AppState {
        self.0
    }
}

pub struct AppState {
    editor: RwSignal<Editor>,
    pub document: Memo<Document>,
    pub page: Memo<PageState>,
    project: Memo<Project>,
    /// For each input, whether it does anything.
    applying: Memo<Vec<bool>>,
    /// The part of the scenario that the plan reads.
    pub cluster: Memo<Cluster>,
    /// What its parts are called.
    pub words: Memo<Words>,
    pub step_time: Memo<Option<Time>>,
    pub decided: Decided,
    pub dark: Memo<bool>,
    /// The boxes that hold text which cannot be used, with their labels. While any does, results are stale.
    pub rejections: RwSignal<Vec<(EditId, String)>>,
    /// Fires when the document is replaced whole, which clears what was being typed.
    pub replaced: Trigger,
    pub notices: Notices,
    faulty_link: RwSignal<Option<FaultyLink>>,
}

/// The state that the root provides. Call it in a component's body, and move the copy into closures.
pub fn use_app() -> App {
    expect_context()
}

/// A name for one control's edits.
pub fn new_edit_id() -> EditId {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    EditId(NEXT.fetch_add(1, Ordering::Relaxed))
}

impl App {
    /// Makes the state for `link`, and provides it to every component.
    pub fn provide(link: &str) -> Self {
        let (opened, fault) = read_link(link);
        let editor = RwSignal::new(Editor::new(opened));
        let document = Memo::new(move |_| editor.read().document().clone());
        let cluster = Memo::new(move |_| document.read().scenario.cluster().clone());
        let page = Memo::new(move |_| document.read().page.clone());
        let chosen = Memo::new(move |_| page.read().chosen);
        let system_is_dark = theme::system_is_dark();
        let is_printing = theme::is_printing();
        let app = Self(Box::leak(Box::new(AppState {
            editor,
            document,
            page,
            project: Memo::new(move |_| *document.read().scenario.project()),
            applying: Memo::new(move |_| {
                let scenario = &document.read().scenario;
                Input::ALL.iter().map(|input| input.applies(scenario)).collect()
            }),
            cluster,
            words: Memo::new(move |_| Words::new(&cluster.read())),
            step_time: Memo::new(move |_| document.read().scenario.protocol().step_time),
            decided: Decided::new(document, cluster, chosen),
            dark: Memo::new(move |_| match page.read().theme {
                _ if is_printing.get() => false,
                Theme::Auto => system_is_dark.get(),
                Theme::Light => false,
                Theme::Dark => true,
            }),
            rejections: RwSignal::default(),
            replaced: Trigger::new(),
            notices: Notices::default(),
            faulty_link: RwSignal::new(fault),
        })));
        provide_context(app);
        app
    }

    /// A copy of the scenario.
    pub fn scenario(self) -> Scenario {
        self.document.read().scenario.clone()
    }

    pub fn project(self) -> Project {
        self.project.get()
    }

    /// Whether `input` does anything in the scenario.
    pub fn applies(self, input: Input) -> bool {
        self.applying.read()[input as usize]
    }

    pub fn value(self, input: Input) -> Value {
        input.get(&self.document.read().scenario)
    }

    /// The link that was opened, if it was faulty and the user has not moved on from it.
    pub fn faulty_link(self) -> Option<FaultyLink> {
        self.faulty_link.get().filter(|faulty| faulty.document.is_same_work(&self.document.read()))
    }

    /// Whether some box holds text that cannot be used.
    pub fn has_rejections(self) -> bool {
        !self.rejections.read().is_empty()
    }

    /// Asks for the first such box to be corrected, if there is one.
    pub fn correction(self) -> Option<String> {
        let rejections = self.rejections.read();
        rejections.first().map(|(_, label)| format!("Correct “{label}”, or press Escape in it."))
    }

    /// Opens or goes on with the edit `id`. See [`Editor::preview`].
    pub fn preview(
        self,
        id: EditId,
        change: impl FnOnce(&mut Document) -> Result<(), String>,
    ) -> Result<(), String> {
        self.editor.write().preview(id, change)
    }

    /// Opens or goes on with the edit `id`, by a change that cannot be refused.
    pub fn preview_always(self, id: EditId, change: impl FnOnce(&mut Document)) {
        let Ok(()) = self.editor.write().preview(id, infallible(change));
    }

    pub fn commit(self, id: EditId) {
        self.editor.write().commit(id);
    }

    pub fn cancel(self, id: EditId) {
        self.editor.write().cancel(id);
    }

    /// Makes one step of undo. A change that is refused leaves the document as it was, and a notice says why.
    pub fn try_edit(self, change: impl FnOnce(&mut Document) -> Result<(), InputError>) -> bool {
        let outcome = self.editor.write().apply(change);
        outcome
            .map_err(|error| self.notices.tell(self.words.get_untracked().explain(&error)))
            .is_ok()
    }

    /// Makes one step of undo that cannot be refused.
    pub fn edit(self, change: impl FnOnce(&mut Document)) {
        let Ok(()) = self.editor.write().apply(infallible(change));
    }

    pub fn set(self, input: Input, value: Value) {
        self.set_all(&[(input, value)]);
    }

    /// Sets several inputs at once, and says so with an offer to undo.
    pub fn apply(self, values: &[(Input, Value)]) {
        let before: Vec<(Input, Value)> =
            values.iter().map(|&(input, _)| (input, untrack(|| self.value(input)))).collect();
        if self.set_all(values) {
            let change = |&(input, value): &(Input, Value)| {
                format!("{} is now {}.", self.words.get_untracked().label(input), input.show(value))
            };
            let changes: Vec<String> = values.iter().map(change).collect();
            self.notices.offer(
                changes.join(" "),
                "Undo",
                Arc::new(move || _ = self.set_all(&before)),
            );
        }
    }

    /// Applies `numbers` to their inputs. An input that is a range moves there as a whole.
    pub fn move_to(self, numbers: &[(Input, f64)]) {
        let moved = |&(input, number): &(Input, f64)| {
            (input, input.moved(untrack(|| self.value(input)), number))
        };
        self.apply(&numbers.iter().map(moved).collect::<Vec<_>>());
    }

    fn set_all(self, values: &[(Input, Value)]) -> bool {
        self.try_edit(|document| Input::set_all(&mut document.scenario, values))
    }

    /// Changes where the user is looking, which is not a step of undo.
    pub fn navigate(self, change: impl FnOnce(&mut PageState)) {
        self.editor.write().navigate(change);
    }

    /// Starts over from `document`, with no history.
    pub(super) fn start_with(self, document: Document) {
        self.editor.set(Editor::new(document));
    }

    /// Replaces the document, as one step of undo.
    pub(super) fn replace(self, document: &Document) {
        self.editor.write().replace(document.clone());
        self.faulty_link.set(None);
        self.after_replacement();
    }

    /// Replaces the document with all that can be read of `link`, and reports the rest.
    pub fn open_link(self, link: &str, note: String) {
        let (document, fault) = read_link(link);
        self.replace(&Document { note, ..document });
        self.faulty_link.set(fault);
    }

    /// See [`Editor::lineage`].
    pub(super) fn lineage(self) -> u32 {
        self.editor.read_untracked().lineage()
    }

    pub fn can_undo(self) -> bool {
        self.editor.read().can_undo()
    }

    pub fn can_redo(self) -> bool {
        self.editor.read().can_redo()
    }

    pub(super) fn undo(self) {
        self.editor.write().undo();
        self.after_replacement();
    }

    pub(super) fn redo(self) {
        self.editor.write().redo();
        self.after_replacement();
    }

    /// A notice's offer to undo was about the document that has gone.
    pub(super) fn after_replacement(self) {
        self.notices.dismiss();
        self.replaced.notify();
    }
}

fn infallible(
    change: impl FnOnce(&mut Document),
) -> impl FnOnce(&mut Document) -> Result<(), Infallible> {
    move |document| {
        change(document);
        Ok(())
    }
}

fn read_link(link: &str) -> (Document, Option<FaultyLink>) {
    let (document, problems) = Document::from_link(link);
    let fault = (!problems.is_empty()).then(|| FaultyLink {
        link: link.into(),
        problems,
        document: document.clone(),
    });
    (document, fault)
}
