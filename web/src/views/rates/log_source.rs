//! A log on its way from text to a summary. It outlives the view, and is never stored or put in a link.

use std::ops::Deref;
use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::fleet::ReadError;
use sparewise_core::fleet::log::{
    Downtime, Import, ImportError, Log, LogFile, Mapping, Opening, Summary, Window,
};
use sparewise_core::simulation::Refusal;
use sparewise_core::task::Status;

use crate::state::{Answer, Background, use_app};

const SAMPLE: &str = include_str!("../../../../samples/outages.csv");
/// It stays out of the scenario, where it would pass for the fleet of the user's own log.
pub(super) const SAMPLE_FLEET: u32 = 64;

/// One text that was handed over.
#[derive(Clone, PartialEq)]
pub(super) struct Upload {
    number: u32,
    /// What its file is called. It is empty if there was none.
    pub(super) name: String,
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
    /// The text is moved into the reader, so that a large file is not in memory twice.
    waiting: StoredValue<String>,
    /// Why the last file gave no text.
    unread: RwSignal<Option<String>>,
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
    pub fn new() -> Self {
        let app = use_app();
        let waiting = StoredValue::new(String::new());
        let upload = RwSignal::new(None);
        let opened = RwSignal::new(None);
        let window = RwSignal::new(Window::default());
        let reading = Background::new(
            move || upload.get(),
            move |_: &Upload| Ok(Opening::new(std::mem::take(&mut waiting.write_value()))),
            |_, opening, status| (status == Status::Done).then(|| opening.take()),
        );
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
        let start = |opened: &Opened| {
            Ok::<_, Refusal>(Import::new(opened.file.table.clone(), opened.mapping.clone()))
        };
        let import =
            Background::new(move || opened.get(), start, |_, import, _| import.result.clone())
                .fed_by(reading.control);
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
            waiting,
            unread: RwSignal::new(None),
            opened,
            pasted: RwSignal::default(),
            window,
            reading,
            import,
            measured: Memo::new_with_compare(measure, |_, _| true),
        })))
    }

    /// Starts on the user's own `text`, from the file of this `name`, or notes why there is none.
    pub(super) fn load(self, name: &str, text: Result<String, String>) {
        match text {
            Ok(text) => self.start(name, text, false),
            Err(cause) => self.unread.set(Some(cause)),
        }
    }

    pub(super) fn load_sample(self) {
        self.start("", SAMPLE.into(), true);
    }

    fn start(self, name: &str, text: String, is_sample: bool) {
        let number = self.upload.get_untracked().map_or(0, |last| last.number + 1);
        self.waiting.set_value(text);
        self.unread.set(None);
        self.upload.set(Some(Upload { number, name: name.into(), is_sample }));
    }

    /// Why the last file could not be opened, if it could not.
    pub(super) fn problem(self) -> Option<String> {
        self.unread
            .get()
            .or_else(|| self.reading.finished()?.value.as_ref().err().map(ToString::to_string))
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
