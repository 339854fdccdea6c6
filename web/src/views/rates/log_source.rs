//! A log on its way from files to a summary. It outlives the view, and is never stored or put in a link.

use std::ops::Deref;
use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::fleet::ReadError;
use sparewise_core::fleet::log::{Downtime, ImportError, Log, LogFile, Mapping, Summary, Window};
use sparewise_core::pace::Pace;

use crate::browser::files::Files;
use crate::state::{Answer, Background, Control, use_app};

const SAMPLE: &str = include_str!("../../../../samples/outages.csv");
/// It stays out of the scenario, where it would pass for the fleet of the user's own log.
pub(super) const SAMPLE_FLEET: u32 = 64;

/// The files of one log. Pasted rows and the sample have no name.
#[derive(Clone, PartialEq)]
pub(super) struct Upload {
    pub(super) files: Files,
    is_sample: bool,
}

/// A file that could be opened, and how it is to be read.
#[derive(Clone)]
pub(super) struct Opened {
    pub(super) upload: Upload,
    pub(super) file: LogFile,
    pub(super) mapping: Mapping,
}

impl PartialEq for Opened {
    fn eq(&self, other: &Self) -> bool {
        (&self.upload, &self.mapping) == (&other.upload, &other.mapping)
    }
}

/// A log and its summary.
pub(super) struct Measured {
    pub(super) log: Arc<Log>,
    pub(super) summary: Summary,
    pub(super) is_sample: bool,
    /// The size of its fleet, which a log of jobs does without.
    pub(super) units: Option<u32>,
}

/// A handle to the log, which lasts as long as the page.
#[derive(Clone, Copy)]
pub struct LogSource(&'static LogState);

impl Deref for LogSource {
    type Target = LogState;

    fn deref(&self) -> &LogState {
        self.0
    }
}

pub struct LogState {
    upload: RwSignal<Option<Upload>>,
    /// The last file that could be opened. One that cannot be leaves it in place.
    pub(super) opened: RwSignal<Option<Opened>>,
    pub(super) pasted: RwSignal<String>,
    pub(super) window: RwSignal<Window>,
    pub(super) reading: Background<Upload, Result<LogFile, ReadError>>,
    pub(super) import: Background<Opened, Result<Arc<Log>, ImportError>>,
    /// `None` until there is a log, and a fleet's size if it needs one. It is as fresh as the import.
    pub(super) measured: Memo<Option<Result<Arc<Measured>, String>>>,
}

impl LogSource {
    /// One that is stale while files are being `sorted`, since those may be the next log.
    pub fn new(sorted: Control) -> Self {
        let app = use_app();
        let upload = RwSignal::new(None);
        let opened = RwSignal::new(None);
        let window = RwSignal::new(Window::default());
        let open = async |upload: &Upload, pace: &Pace| {
            LogFile::open(&upload.files.sources(), None, pace).await
        };
        let reading = Background::later(move || upload.get(), open);
        Effect::new(move || {
            if let Some(Answer { request, value: Ok(file) }) = reading.finished().as_deref() {
                window.set(Window::default());
                opened.set(Some(Opened {
                    upload: (**request).clone(),
                    file: file.clone(),
                    mapping: file.detected.clone(),
                }));
            }
        });
        let read = async |opened: &Opened, pace: &Pace| {
            Log::read(&opened.file.table, &opened.mapping, pace).await.map(Arc::new)
        };
        let import =
            Background::later(move || opened.get(), read).fed_by(reading.control).fed_by(sorted);
        let fleet = Memo::new(move |_| app.document.read().scenario.rates().fleet);
        let measure = move |_: Option<&_>| {
            let imported = import.latest()?;
            let log = imported.value.clone().ok()?;
            let is_sample = imported.request.upload.is_sample;
            let units = match (is_sample, log.needs_fleet()) {
                (true, _) => Some(SAMPLE_FLEET),
                (false, true) => Some(fleet.get()?),
                (false, false) => None,
            };
            let summary =
                Summary::new(&log, units, &window.read()).map_err(|error| error.to_string());
            Some(summary.map(|summary| Arc::new(Measured { log, summary, is_sample, units })))
        };
        Self(Box::leak(Box::new(LogState {
            upload,
            opened,
            pasted: RwSignal::default(),
            window,
            reading,
            import,
            measured: Memo::new_with_compare(measure, |_, _| true),
        })))
    }

    pub(super) fn open(self, files: Files) {
        self.upload.set(Some(Upload { files, is_sample: false }));
    }

    pub(super) fn open_text(self, text: &str) {
        self.upload.set(Files::of_text(text).map(|files| Upload { files, is_sample: false }));
    }

    pub(super) fn open_sample(self) {
        self.upload.set(Files::of_text(SAMPLE).map(|files| Upload { files, is_sample: true }));
    }

    /// Why the last file could not be opened, if it could not.
    pub(super) fn problem(self) -> Option<String> {
        self.reading.finished()?.value.as_ref().err().map(ToString::to_string)
    }

    pub(super) fn is_sample(self) -> bool {
        self.opened.read().as_ref().is_some_and(|opened| opened.upload.is_sample)
    }

    /// Something about the open file's mapping, or the default if there is no such file.
    pub(super) fn mapped<T: Default>(self, read: impl FnOnce(&Mapping) -> T) -> T {
        self.opened.read().as_ref().map(|opened| read(&opened.mapping)).unwrap_or_default()
    }

    pub(super) fn correct(self, change: impl FnOnce(&mut Mapping, &LogFile)) {
        if let Some(Opened { file, mapping, .. }) = &mut *self.opened.write() {
            change(mapping, file);
        }
    }

    /// The latest import's log, or its question.
    pub(super) fn imported(self) -> Option<Result<Arc<Log>, ImportError>> {
        Some(self.import.latest()?.value.clone())
    }

    /// Something about the outages' lengths, or the default if the log does not give those.
    pub(super) fn with_downtime<T: Default>(
        self,
        read: impl FnOnce(&Downtime, &Measured) -> T,
    ) -> T {
        self.findings()
            .and_then(|found| Some(read(found.summary.downtime.as_ref()?, &found)))
            .unwrap_or_default()
    }

    pub(super) fn findings(self) -> Option<Arc<Measured>> {
        self.measured.get()?.ok()
    }
}
