//! The page's state: one document, and what is derived from it.

mod background;
mod history;
pub mod library;
pub mod persistence;

use std::sync::{Arc, OnceLock};

use leptos::prelude::*;
use sparewise_core::document::{Document, Theme};
use sparewise_core::input::{Input, Section};
use sparewise_core::scenario::{Editor, Inputs, Strategy};
use sparewise_core::{InputError, Performance, Plan, Scenario, StrategyReport};

pub use background::{Background, Control, Stage};
use history::History;

use crate::browser::theme;

/// Something that a button does.
pub type Action = Arc<dyn Fn() + Send + Sync>;

/// A passing message, with a way to take back what it reports.
#[derive(Clone)]
pub struct Notice {
    pub text: String,
    pub action: Option<(&'static str, Action)>,
}

/// The strategy whose details are shown: the chosen one, or else the best.
#[derive(Clone, PartialEq)]
pub struct Focus {
    /// Its place in the plan, which also gives its colour.
    pub index: usize,
    pub strategy: Strategy,
    pub report: StrategyReport,
    pub performance: Performance,
}

/// Handles to the state. Copy it freely.
#[derive(Clone, Copy)]
pub struct App {
    pub document: RwSignal<Document>,
    /// The scenario, less everything that the plan does not read.
    pub planned: Memo<Scenario>,
    pub plan: Memo<Plan>,
    pub focus: Memo<Option<Focus>>,
    pub dark: Memo<bool>,
    /// What was wrong with the link that was opened.
    pub link_problems: RwSignal<Vec<InputError>>,
    /// How many fields hold text that cannot be used. While any does, results are stale.
    pub invalid_fields: RwSignal<u32>,
    pub notice: RwSignal<Option<Notice>>,
    /// Counts the times that the document was replaced whole, which clears what was being typed.
    pub replacements: RwSignal<u32>,
    /// Whether the document has been edited since it was opened or saved.
    unsaved: RwSignal<bool>,
    history: RwSignal<History>,
}

/// A page has one state. It is not a Leptos context, which event handlers and timers cannot reach.
static APP: OnceLock<App> = OnceLock::new();

/// The state that [`App::provide`] made.
pub fn app() -> App {
    *APP.get().expect("the state is made before any view")
}

impl App {
    /// Makes the state for `link`, and provides it to every view.
    pub fn provide(link: &str) -> Self {
        let (document, problems) = Document::from_link(link);
        let document = RwSignal::new(document);
        let planned = Memo::new(move |_| document.read().scenario.only(Section::feeds_plan));
        let plan = Memo::new(move |_| Plan::new(&planned.read()));
        let (system_is_dark, is_printing) = (theme::system_is_dark(), theme::is_printing());
        let app = Self {
            document,
            planned,
            plan,
            focus: Memo::new(move |_| focus(&plan.read(), document.read().chosen)),
            dark: Memo::new(move |_| match document.read().theme {
                _ if is_printing.get() => false,
                Theme::Auto => system_is_dark.get(),
                theme => theme == Theme::Dark,
            }),
            link_problems: RwSignal::new(problems),
            invalid_fields: RwSignal::new(0),
            notice: RwSignal::new(None),
            replacements: RwSignal::new(0),
            unsaved: RwSignal::new(false),
            history: RwSignal::new(History::default()),
        };
        *APP.get_or_init(|| app)
    }

    /// A copy of the whole scenario.
    pub fn scenario(self) -> Scenario {
        self.document.read().scenario.clone()
    }

    /// The scenario with only the sections to `keep`, so that work on it restarts only when it must.
    pub fn sections(self, keep: fn(Section) -> bool) -> Memo<Scenario> {
        Memo::new(move |_| self.document.read().scenario.only(keep))
    }

    pub fn value(self, input: Input) -> f64 {
        self.document.read().scenario.value(input)
    }

    /// Changes the document, as one step of undo. A refused change leaves it as it was.
    ///
    /// Changes with the same non-empty `gesture` in quick succession, as in a drag, are one step.
    pub fn try_edit(
        self,
        gesture: &'static str,
        change: &dyn Fn(&mut Document) -> Result<(), InputError>,
    ) -> Result<(), InputError> {
        let before = self.document.get_untracked();
        let mut after = before.clone();
        change(&mut after)?;
        if after != before {
            self.history.write().record(before, gesture);
            self.document.set(after);
            self.unsaved.set(true);
            self.link_problems.maybe_update(|problems| !std::mem::take(problems).is_empty());
        }
        Ok(())
    }

    /// A change that cannot be refused.
    pub fn edit(self, change: &dyn Fn(&mut Document)) {
        _ = self.try_edit("", &|document| {
            change(document);
            Ok(())
        });
    }

    pub fn set(self, input: Input, value: f64) -> Result<(), InputError> {
        self.try_edit(input.spec().key, &|document| document.scenario.set_value(input, value))
    }

    /// Sets several inputs at once, and says so with an offer to undo.
    pub fn apply(self, values: &[(Input, f64)]) {
        let before = self.document.get_untracked().scenario;
        match self.try_edit("", &|document| {
            values.iter().try_for_each(|&(input, value)| document.scenario.set_value(input, value))
        }) {
            Ok(()) => {
                let changes: Vec<String> = values
                    .iter()
                    .map(|&(input, value)| {
                        format!("{} is now {}.", input.spec().label, input.show(value))
                    })
                    .collect();
                let old: Vec<(Input, f64)> =
                    values.iter().map(|&(input, _)| (input, before.value(input))).collect();
                let undo = move || {
                    _ = self.try_edit("", &|document| {
                        old.iter().try_for_each(|&(input, value)| {
                            document.scenario.set_value(input, value)
                        })
                    });
                };
                self.offer(changes.join(" "), "Undo", Arc::new(undo));
            }
            Err(error) => self.tell(error.to_string()),
        }
    }

    /// Replaces the document with one that is kept elsewhere, as one step of undo.
    pub fn open(self, document: &Document) {
        persistence::set_draft_aside(self);
        self.edit(&|current| current.clone_from(document));
        self.link_problems.set(Vec::new());
        self.unsaved.set(false);
        *self.replacements.write() += 1;
    }

    /// Opens all that can be read of `link`, and reports the rest.
    pub fn open_link(self, link: &str) {
        let (document, problems) = Document::from_link(link);
        self.open(&document);
        self.link_problems.set(problems);
    }

    /// Whether there is a step to undo, or with `forwards` to redo.
    pub fn can_step(self, forwards: bool) -> bool {
        self.history.read().can_step(forwards)
    }

    /// Undoes a step, or with `forwards` redoes one. The open view stays open.
    pub fn step(self, forwards: bool) {
        let current = self.document.get_untracked();
        let restored = self.history.write().step(current.clone(), forwards);
        if let Some(document) = restored {
            self.document.set(Document { view: current.view, ..document });
            self.unsaved.set(true);
            self.link_problems.set(Vec::new());
            self.notice.set(None);
            *self.replacements.write() += 1;
        }
    }

    pub fn tell(self, text: String) {
        self.notice.set(Some(Notice { text, action: None }));
    }

    pub fn offer(self, text: String, label: &'static str, action: Action) {
        self.notice.set(Some(Notice { text, action: Some((label, action)) }));
    }
}

fn focus(plan: &Plan, chosen: Option<(u32, u32)>) -> Option<Focus> {
    let is_chosen = |report: &StrategyReport| {
        Some((report.block_gpus, report.spare_gpus)) == chosen && report.performance.is_some()
    };
    let index = plan.strategies.iter().position(is_chosen).or(plan.best)?;
    let report = plan.strategies[index].clone();
    Some(Focus {
        index,
        strategy: (&report).into(),
        performance: report.performance.clone()?,
        report,
    })
}
