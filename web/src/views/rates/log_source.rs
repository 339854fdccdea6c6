//! An outage log on its way from text to a summary. It outlives the view, and is never stored or put in a link.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::fleet::log::{Import, ImportError, Log, Mapping, Summary, Window, is_heading};
use sparewise_core::fleet::table::{Reader, Table};
use sparewise_core::input::{Input, Value};
use sparewise_core::task::Status;

use crate::state::{App, Background, use_app};

const SAMPLE: &str = include_str!("../../../../samples/outages.csv");
const SAMPLE_FLEET: u32 = 64;

/// One text that was handed over.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Upload {
    number: u32,
    pub(super) is_sample: bool,
}

/// A file's table, and the guess at what its columns hold.
pub(super) struct ParsedFile {
    table: Arc<Table>,
    detected: Mapping,
}

/// A log and its summary.
pub(super) struct Measured {
    pub(super) log: Arc<Log>,
    pub(super) summary: Summary,
    pub(super) is_sample: bool,
}

#[derive(Clone, Copy)]
pub struct LogSource {
    upload: RwSignal<Option<Upload>>,
    /// The text is moved into the reader, so that a large file is not in memory twice.
    waiting: StoredValue<String>,
    /// Why the last file could not be opened.
    unopened: RwSignal<Option<String>>,
    /// The mapping, once the user has corrected the guess.
    corrected: RwSignal<Option<Mapping>>,
    pub(super) pasted: RwSignal<String>,
    pub(super) window: RwSignal<Window>,
    pub(super) reading: Background<Upload, Result<ParsedFile, String>>,
    pub(super) import: Background<(Upload, Mapping), Result<Arc<Log>, ImportError>>,
    /// `None` until there is a log and a fleet's size. It is as fresh as the import.
    pub(super) measured: Memo<Option<Result<Arc<Measured>, String>>>,
}

impl LogSource {
    pub fn new() -> Self {
        let (app, waiting) = (use_app(), StoredValue::new(String::new()));
        let (upload, corrected, window) =
            (RwSignal::new(None), RwSignal::new(None), RwSignal::new(Window::default()));
        let reading = Background::new(
            move || upload.get(),
            move |_: &Upload| {
                Ok(Reader::new(std::mem::take(&mut waiting.write_value()), is_heading))
            },
            |_, reader, status| {
                let parsed = |table: Table| ParsedFile {
                    detected: Mapping::detect(&table),
                    table: Arc::new(table),
                };
                (status == Status::Done)
                    .then(|| reader.take().map(parsed).map_err(|cause| cause.to_string()))
            },
        );
        let import = Background::new(
            move || upload.get().zip(mapping_of(reading, corrected)),
            move |(_, mapping)| {
                Ok(Import::new(table_of(reading).unwrap_or_default(), mapping.clone()))
            },
            |_, import, _| import.result.clone(),
        );
        let fleet = Memo::new(move |_| app.document.read().scenario.rates().fleet);
        let measure = move |_: Option<&_>| {
            let imported = import.latest()?;
            let (log, is_sample) = (imported.value.clone().ok()?, imported.request.0.is_sample);
            let summary =
                Summary::new(&log, fleet.get()?, &window.read()).map_err(|error| error.to_string());
            Some(summary.map(|summary| Arc::new(Measured { log, summary, is_sample })))
        };
        Self {
            upload,
            waiting,
            unopened: RwSignal::new(None),
            corrected,
            pasted: RwSignal::default(),
            window,
            reading,
            import,
            measured: Memo::new_with_compare(measure, |_, _| true),
        }
    }

    /// Starts on the user's own `text`, or notes why there is none.
    pub(super) fn load(self, app: App, text: Result<String, String>) {
        match text {
            Ok(text) => self.start(app, text, false),
            Err(cause) => self.unopened.set(Some(cause)),
        }
    }

    pub(super) fn load_sample(self, app: App) {
        self.start(app, SAMPLE.into(), true);
    }

    fn start(self, app: App, text: String, is_sample: bool) {
        let last = self.upload.get_untracked();
        // The sample's fleet must not pass for that of the user's own log.
        if is_sample || last.is_some_and(|last| last.is_sample) {
            app.set(Input::Fleet, if is_sample { SAMPLE_FLEET.into() } else { Value::Unset });
        }
        self.waiting.set_value(text);
        self.unopened.set(None);
        self.corrected.set(None);
        self.window.set(Window::default());
        self.upload.set(Some(Upload { number: last.map_or(0, |last| last.number + 1), is_sample }));
    }

    /// Why the last file gave no table, if it did not.
    pub(super) fn problem(self) -> Option<String> {
        self.unopened.get().or_else(|| self.reading.finished()?.value.as_ref().err().cloned())
    }

    pub(super) fn table(self) -> Option<Arc<Table>> {
        table_of(self.reading)
    }

    pub(super) fn mapping(self) -> Mapping {
        mapping_of(self.reading, self.corrected).unwrap_or_default()
    }

    pub(super) fn correct(self, change: impl FnOnce(&mut Mapping)) {
        let mut mapping = untrack(|| self.mapping());
        change(&mut mapping);
        self.corrected.set(Some(mapping));
    }

    /// The latest import's log, or its question.
    pub(super) fn imported(self) -> Option<Result<Arc<Log>, ImportError>> {
        Some(self.import.latest()?.value.clone())
    }

    pub(super) fn findings(self) -> Option<Arc<Measured>> {
        self.measured.get()?.ok()
    }
}

fn table_of(reading: Background<Upload, Result<ParsedFile, String>>) -> Option<Arc<Table>> {
    Some(reading.finished()?.value.as_ref().ok()?.table.clone())
}

fn mapping_of(
    reading: Background<Upload, Result<ParsedFile, String>>,
    corrected: RwSignal<Option<Mapping>>,
) -> Option<Mapping> {
    let detected = reading.finished()?.value.as_ref().ok()?.detected.clone();
    Some(corrected.get().unwrap_or(detected))
}
