//! The library's scenarios, to and from a file.

use sparewise_core::saved::{self, SaveState, Saved};
use sparewise_core::units::format::counted;

use super::library::Library;

/// The problems of an import that are spelled out.
const LISTED: usize = 3;

impl Library {
    /// The file that holds `scenarios`.
    pub fn export(scenarios: impl IntoIterator<Item = Saved>) -> String {
        saved::write(&scenarios.into_iter().map(closed).collect::<Vec<_>>())
    }

    /// Adds the scenarios and drafts of a file that are not here yet, and says what it did.
    pub fn import(self, text: &str) -> Result<String, String> {
        let scenarios =
            saved::read(text).map_err(|error| format!("Nothing was imported. {error}"))?;
        let mut known: Vec<Saved> = self.readable().map(|(_, saved)| saved).collect();
        let mut added = 0;
        let mut problems = Vec::new();
        for (number, scenario) in (1_u32..).zip(scenarios) {
            match scenario.map(closed) {
                Ok(scenario) if known.iter().any(|other| repeats(&scenario, other)) => {
                    problems.push(format!("Scenario {number} is already here."));
                }
                Ok(scenario) => {
                    let so_far = counted(added, "scenario");
                    self.add(&scenario).map_err(|error| format!("Imported {so_far}. {error}"))?;
                    known.push(scenario);
                    added += 1;
                }
                Err(error) => problems.push(format!("Scenario {number} was left out. {error}")),
            }
        }
        if problems.len() > LISTED {
            let more = problems.split_off(LISTED).len();
            problems.push(format!("So were {more} more."));
        }
        Ok(format!("Imported {}. {}", counted(added, "scenario"), problems.join(" ")))
    }
}

/// A draft in a file is open in no tab.
fn closed(saved: Saved) -> Saved {
    match saved.state {
        SaveState::OpenDraft => Saved { state: SaveState::Draft, ..saved },
        SaveState::Saved | SaveState::Draft => saved,
    }
}

/// Whether `new` adds nothing to a library that has `known`.
fn repeats(new: &Saved, known: &Saved) -> bool {
    new == known || new.state != SaveState::Saved && new.document.is_same_work(&known.document)
}
