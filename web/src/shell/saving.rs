//! The Save dialog: named scenarios, unsaved drafts, and their export and import.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::saved::{self, MAX_IMPORT_BYTES, MAX_NOTE_CHARS, Saved};
use sparewise_core::scenario::{Editor, Inputs, MAX_NAME_CHARS};
use sparewise_core::units::format::{counted, quoted, whole};

use super::sharing::name_entry;
use crate::browser::storage::Store;
use crate::browser::time;
use crate::state::library::{Entry, Library, Shelf, library, stamped};
use crate::state::{App, app, persistence};
use crate::widgets::{
    self, Export, button, file_picker, fold, group, hint, live, primary_button, problem, text_area,
    when,
};

#[derive(Clone, Copy)]
struct Saving {
    app: App,
    library: Library,
    open: RwSignal<bool>,
    export: RwSignal<Option<Export>>,
    /// The key of the entry that is being renamed.
    renaming: RwSignal<Option<String>>,
}

pub(super) fn dialog(open: RwSignal<bool>) -> AnyView {
    let saving = Saving {
        app: app(),
        library: library(),
        open,
        export: expect_context(),
        renaming: RwSignal::new(None),
    };
    let close = move || {
        saving.renaming.set(None);
        open.set(false);
    };
    widgets::dialog(
        "Save",
        Arc::new(move || open.get()),
        Arc::new(close),
        Arc::new(move || saving.content()),
    )
}

fn checked_note(note: String) -> Result<String, String> {
    if note.chars().count() <= MAX_NOTE_CHARS {
        Ok(note)
    } else {
        Err(format!("A note holds at most {} characters.", whole(MAX_NOTE_CHARS as u32)))
    }
}

impl Saving {
    fn content(self) -> AnyView {
        let (note, pasted) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
        let current = move || {
            Ok(stamped(self.app.document.get_untracked(), checked_note(note.get_untracked())?))
        };
        let save = move || self.report(current().and_then(|scenario| self.save(&scenario)));
        let export_current = move || {
            current().map_or_else(
                |error| self.app.tell(error),
                |scenario| self.export_scenarios(&[scenario]),
            );
        };
        let paste = move || {
            group(
                "stack",
                [
                    text_area("Exported JSON", 4, pasted),
                    group(
                        "row",
                        [button("Import the text", move || {
                            self.report(self.import(&pasted.get_untracked()));
                        })],
                    ),
                ],
            )
        };
        let transfer = [
            button("Export all", move || self.export_scenarios(&self.library.scenarios())),
            file_picker("Import a file", MAX_IMPORT_BYTES.into(), move |text| {
                self.report(text.and_then(|text| self.import(&text)));
            }),
        ];
        group(
            "stack",
            [
                problem(|| Store::open().err().map(|error| error.to_string()).unwrap_or_default()),
                name_entry(self.app),
                text_area("Note", 2, note),
                group(
                    "row",
                    [
                        primary_button("Save this scenario", save),
                        button("Export this scenario", export_current),
                    ],
                ),
                when(move || self.renaming.read().is_some(), move || self.renamer()),
                self.shelf("Saved in this browser", Shelf::Saved),
                self.shelf("Unsaved work", Shelf::Drafts),
                group("row", transfer),
                fold("Import from text", false, String::new, paste),
            ],
        )
    }

    fn report(self, outcome: Result<String, String>) {
        self.app.tell(outcome.unwrap_or_else(|error| error));
    }

    fn save(self, scenario: &Saved) -> Result<String, String> {
        let name = Some(scenario.document.scenario.name())
            .filter(|name| !name.trim().is_empty())
            .ok_or("Give the scenario a name first.")?;
        self.library.add(scenario).map_err(|error| error.to_string())?;
        persistence::mark_saved(self.app);
        Ok(format!("Saved {}.", quoted(name)))
    }

    fn export_scenarios(self, scenarios: &[Saved]) {
        let title = if let [only] = scenarios {
            format!("scenario {}", only.document.scenario.name())
        } else {
            "scenarios".into()
        };
        self.export
            .set(Some(Export::Scenarios { title, json: saved::write(scenarios).to_string() }));
    }

    fn import(self, text: &str) -> Result<String, String> {
        let (known, mut added, mut problems) = (self.library.scenarios(), 0, Vec::new());
        for (number, scenario) in
            (1..).zip(saved::read(text).map_err(|error| format!("Nothing was imported. {error}"))?)
        {
            match scenario {
                Ok(scenario) if known.contains(&scenario) => {
                    problems.push(format!("Scenario {number} is already here."));
                }
                Ok(scenario) => {
                    self.library.add(&scenario).map_err(|error| {
                        format!("Imported {}. {error}", counted(added, "scenario"))
                    })?;
                    added += 1;
                }
                Err(error) => problems.push(format!("Scenario {number} was left out. {error}")),
            }
        }
        let more = if problems.len() > 3 {
            format!(" So were {} more.", problems.len() - 3)
        } else {
            String::new()
        };
        Ok(format!(
            "Imported {}. {}{more}",
            counted(added, "scenario"),
            problems[..problems.len().min(3)].join(" ")
        ))
    }

    fn shelf(self, title: &'static str, shelf: Shelf) -> AnyView {
        live(move || {
            let rows: Vec<AnyView> = self
                .library
                .entries(shelf)
                .into_iter()
                .map(|entry| self.row(entry, shelf))
                .collect();
            let empty = rows.is_empty();
            view! { <section aria-label=title hidden=empty><h3>{title}</h3>{group("entries", rows)}</section> }.into_any()
        })
    }

    fn row(self, entry: Entry, shelf: Shelf) -> AnyView {
        let entry = StoredValue::new(entry);
        let (title, about, mut actions) = match entry.get_value().content {
            Ok(saved) => {
                let scenario = &saved.document.scenario;
                let title = if scenario.name().is_empty() {
                    format!("Unnamed, {} GPUs", whole(scenario.total_gpus()))
                } else {
                    scenario.name().into()
                };
                (
                    title,
                    format!("{}\n{}", time::show(saved.saved_at), saved.note),
                    self.actions(entry.get_value().key, saved, shelf),
                )
            }
            Err(error) => {
                let export = move || {
                    self.export.set(Some(Export::Scenarios {
                        title: "unreadable entry".into(),
                        json: entry.get_value().text,
                    }));
                };
                (
                    "An entry that cannot be opened".into(),
                    format!("{error} It is kept as it is."),
                    vec![button("Export", export)],
                )
            }
        };
        let deleted = format!("Deleted {}.", quoted(&title));
        actions.push(button("Delete", move || {
            let entry = entry.get_value();
            self.library.remove(&entry.key);
            self.app.offer(
                deleted.clone(),
                "Undo",
                Arc::new(move || {
                    _ = self
                        .library
                        .restore(&entry)
                        .map_err(|error| self.app.tell(error.to_string()));
                }),
            );
        }));
        group(
            "entry",
            [
                group(
                    "",
                    [view! { <strong>{title}</strong> }.into_any(), hint(move || about.clone())],
                ),
                group("row", actions),
            ],
        )
    }

    fn actions(self, key: String, saved: Saved, shelf: Shelf) -> Vec<AnyView> {
        let saved = StoredValue::new(saved);
        let open = move || {
            self.app.open(&saved.get_value().document);
            self.open.set(false);
        };
        let duplicate = move || {
            let Saved { mut document, note, .. } = saved.get_value();
            let name: String = document
                .scenario
                .name()
                .chars()
                .take(MAX_NAME_CHARS - 7)
                .chain(" (copy)".chars())
                .collect();
            _ = document.scenario.set_name(&name);
            self.report(
                self.library
                    .add(&stamped(document, note))
                    .map(|()| format!("Saved {}.", quoted(&name)))
                    .map_err(|error| error.to_string()),
            );
        };
        let mut actions = vec![
            button("Open", open),
            button("Export", move || self.export_scenarios(&[saved.get_value()])),
        ];
        if shelf == Shelf::Saved {
            actions.splice(
                1..1,
                [
                    button("Rename", move || self.renaming.set(Some(key.clone()))),
                    button("Duplicate", duplicate),
                ],
            );
        }
        actions
    }

    /// The form that changes a saved scenario's name and note.
    fn renamer(self) -> AnyView {
        let stored = move || {
            self.renaming
                .get()
                .and_then(|key| Entry::read(&key))
                .and_then(|entry| Some((entry.key, entry.content.ok()?)))
        };
        let (name, note) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
        Effect::new(move || {
            if let Some((_, saved)) = stored() {
                name.set(saved.document.scenario.name().into());
                note.set(saved.note);
            }
        });
        // The entry is read afresh, since another tab may have deleted it.
        let rename = move || {
            let (key, mut saved) = stored().ok_or("That scenario is no longer there.")?;
            saved
                .document
                .scenario
                .set_name(name.get_untracked().trim())
                .map_err(|error| error.to_string())?;
            saved.note = checked_note(note.get_untracked())?;
            self.library.write(&key, &saved).map_err(|error| error.to_string())?;
            self.renaming.set(None);
            Ok(format!("Renamed to {}.", quoted(saved.document.scenario.name())))
        };
        let buttons = [
            primary_button("Keep these", move || self.report(rename())),
            button("Cancel", move || self.renaming.set(None)),
        ];
        group(
            "stack card",
            [text_area("New name", 1, name), text_area("New note", 2, note), group("row", buttons)],
        )
    }
}
