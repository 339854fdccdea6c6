//! Takes every file that is picked or dropped to the reader that it is for.

use leptos::prelude::*;
use sparewise_core::document::View;
use sparewise_core::fleet::table::MAX_FILE_BYTES;
use sparewise_core::input::Input;
use sparewise_core::run::{FileKind, Source};
use sparewise_core::saved::MAX_IMPORT_BYTES;
use sparewise_core::scenario::RateSource;
use sparewise_core::units::format::quoted;

use super::log_source::LogSource;
use super::parts_text::{MAX_PARTS_BYTES, PartsText};
use super::run_source::RunSource;
use crate::browser::files::{Picked, on_drop};
use crate::state::{App, Workspace, use_app, use_workspace};

/// Of many files, so many are looked into. A run's first few may be attempts that never reached a step.
const LOOKED_INTO: usize = 8;

/// The readers, which last as long as the page.
#[derive(Clone, Copy)]
pub struct Inbox {
    app: App,
    workspace: Workspace,
    pub(super) run: RunSource,
    pub(super) log: LogSource,
    pub(super) parts: PartsText,
    /// How often files have been handed over. Only the last of them are opened.
    deliveries: StoredValue<u32>,
}

impl Inbox {
    pub fn provide() {
        let app = use_app();
        let inbox = Self {
            app,
            workspace: use_workspace(),
            run: RunSource::new(),
            log: LogSource::new(),
            parts: PartsText::default(),
            deliveries: StoredValue::new(0),
        };
        provide_context(inbox);
        provide_context(inbox.log);
        on_drop(move |files| {
            let document = app.document.read_untracked();
            let expected = match (document.page.view, document.scenario.rates().source) {
                (View::Measure, RateSource::Parts) => FileKind::Parts,
                (View::Measure, RateSource::Log) if files.len() == 1 => FileKind::Outages,
                _ if files.len() == 1 && files[0].name().to_ascii_lowercase().ends_with(".csv") => {
                    FileKind::Outages
                }
                _ => FileKind::Run,
            };
            inbox.open(files, expected);
        });
    }

    /// Opens `files` as what they clearly are, or else as what is `expected`.
    pub fn open(self, files: Vec<Picked>, expected: FileKind) {
        self.deliveries.update_value(|count| *count += 1);
        let delivery = self.deliveries.get_value();
        leptos::task::spawn_local(async move {
            let Some(first) = files.first() else { return };
            let kind = kind_of(&files).await.unwrap_or(expected);
            let limit = match kind {
                FileKind::Run => None,
                FileKind::Outages => Some(MAX_FILE_BYTES),
                FileKind::Parts => Some(MAX_PARTS_BYTES),
                FileKind::Scenarios => Some(MAX_IMPORT_BYTES.into()),
            };
            let text = match limit {
                Some(limit) => first.text(limit).await,
                None => Ok(String::new()),
            };
            if delivery == self.deliveries.get_value() {
                self.deliver(kind, files, text);
            }
        });
    }

    /// Hands `files` to the reader of their `kind`. Any but a run's takes only the `text` of the first.
    fn deliver(self, kind: FileKind, files: Vec<Picked>, text: Result<String, String>) {
        let name = files[0].name().to_owned();
        let is_only_first = kind != FileKind::Run && files.len() > 1;
        let source = match kind {
            FileKind::Run => {
                self.run.open(files, false);
                RateSource::Run
            }
            FileKind::Outages => {
                self.log.load(&name, text);
                RateSource::Log
            }
            FileKind::Parts => {
                self.parts.load(&name, text, self.app.notices);
                RateSource::Parts
            }
            FileKind::Scenarios => {
                return self
                    .app
                    .notices
                    .report(text.and_then(|text| self.workspace.library.import(&text)));
            }
        };
        if is_only_first {
            self.app.notices.tell(format!(
                "Only {} was opened. Files go together only if they are of one training run.",
                quoted(&name)
            ));
        }
        self.app.set(Input::RateSource, source.into());
        self.app.navigate(|page| page.view = View::Measure);
    }
}

/// A run if any of `files` is of one, and else what the first is, if that is clear.
async fn kind_of(files: &[Picked]) -> Option<FileKind> {
    let mut kinds = Vec::new();
    for file in files.iter().take(LOOKED_INTO) {
        let kind = file.read(0, FileKind::HEAD).await.ok().and_then(|head| FileKind::of(&head));
        if kind == Some(FileKind::Run) {
            return kind;
        }
        kinds.push(kind);
    }
    kinds[0]
}
