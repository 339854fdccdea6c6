//! Takes every file that is picked or dropped to the reader that it is for.

use leptos::prelude::*;
use sparewise_core::document::View;
use sparewise_core::fleet::files::read_text;
use sparewise_core::fleet::parts;
use sparewise_core::input::Input;
use sparewise_core::pace::Pace;
use sparewise_core::run::FileKind;
use sparewise_core::saved::MAX_IMPORT_BYTES;
use sparewise_core::scenario::RateSource;
use sparewise_core::units::format::quoted;

use super::log_source::LogSource;
use super::parts_text::{Content, PartsText};
use super::run_source::RunSource;
use crate::browser::files::{Files, on_drop};
use crate::state::{App, Background, Workspace, use_app, use_workspace};

/// Of many files, so many are looked into. A run's first few may be attempts that never reached a step.
const LOOKED_INTO: usize = 8;

/// Files, and what they are taken for unless they are clearly something else.
#[derive(Clone, PartialEq)]
struct Delivery {
    files: Files,
    expected: FileKind,
}

/// What some files are. Parts and scenarios are small, and come with the text of the first.
#[derive(Clone)]
enum Sorted {
    Run,
    Outages,
    Parts(Content),
    Scenarios(Content),
}

/// The readers, which last as long as the page.
#[derive(Clone, Copy)]
pub struct Inbox {
    app: App,
    workspace: Workspace,
    pub(super) run: RunSource,
    pub(super) log: LogSource,
    pub(super) parts: PartsText,
    /// Only the last is opened.
    delivery: RwSignal<Option<Delivery>>,
}

impl Inbox {
    pub fn provide() {
        let app = use_app();
        let delivery = RwSignal::new(None);
        let sorting = Background::later(move || delivery.get(), sort);
        let inbox = Self {
            app,
            workspace: use_workspace(),
            run: RunSource::new(),
            log: LogSource::new(sorting.control),
            parts: PartsText::default(),
            delivery,
        };
        provide_context(inbox);
        provide_context(inbox.log);
        Effect::new(move || {
            if let Some(answer) = sorting.latest() {
                untrack(|| inbox.deliver(answer.request.files.clone(), answer.value.clone()));
            }
        });
        on_drop(move |files| inbox.open_any(files));
    }

    /// Opens `files` as what they clearly are, or else as the open view and their names suggest.
    pub fn open_any(self, files: Files) {
        let document = self.app.document.read_untracked();
        let is_table = !files.are_several() && files.name().to_ascii_lowercase().contains(".csv");
        let expected = match (document.page.view, document.scenario.rates().source) {
            (View::Measure, RateSource::Parts) => FileKind::Parts,
            (View::Measure, RateSource::Log) if !files.are_several() => FileKind::Outages,
            _ if is_table => FileKind::Outages,
            _ => FileKind::Run,
        };
        self.open(files, expected);
    }

    /// Opens `files` as what they clearly are, or else as what is `expected`.
    pub fn open(self, files: Files, expected: FileKind) {
        self.delivery.set(Some(Delivery { files, expected }));
    }

    fn deliver(self, files: Files, sorted: Sorted) {
        let notices = self.app.notices;
        let source = match sorted {
            Sorted::Run => {
                self.run.open(files, false);
                RateSource::Run
            }
            Sorted::Outages => {
                self.log.open(files);
                RateSource::Log
            }
            Sorted::Parts(content) => {
                self.parts.load(files.name(), content, notices);
                if files.are_several() {
                    notices.tell(format!(
                        "Only {} was opened, as the parts list.",
                        quoted(files.name())
                    ));
                }
                RateSource::Parts
            }
            Sorted::Scenarios(content) => {
                return notices
                    .report(content.and_then(|(text, _)| self.workspace.library.import(&text)));
            }
        };
        self.app.set(Input::RateSource, source.into());
        self.app.navigate(|page| page.view = View::Measure);
    }
}

/// A run if any of the files is of one, and else what the first is, if that is clear.
async fn sort(Delivery { files, expected }: &Delivery, _: &Pace) -> Sorted {
    let sources = files.sources();
    let mut kinds = Vec::new();
    for &source in sources.iter().take(LOOKED_INTO) {
        kinds.push(FileKind::of(source).await);
        if kinds.contains(&Some(FileKind::Run)) {
            return Sorted::Run;
        }
    }
    let content =
        async |limit: u64| read_text(sources[0], limit).await.map_err(|error| error.to_string());
    match kinds[0].unwrap_or(*expected) {
        FileKind::Run => Sorted::Run,
        FileKind::Outages => Sorted::Outages,
        FileKind::Parts => Sorted::Parts(content(parts::MAX_FILE_BYTES).await),
        FileKind::Scenarios => Sorted::Scenarios(content(MAX_IMPORT_BYTES.into()).await),
    }
}
