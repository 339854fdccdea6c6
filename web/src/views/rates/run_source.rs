//! A run on its way from files to figures. It outlives the view, and is never stored or put in a link.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::pace::Pace;
use sparewise_core::run::{Columns, Forecast, Run};

use crate::browser::files::Files;
use crate::state::{Background, Control};

const SAMPLE: &str = include_str!("../../../../samples/run.log");

/// Some files, and how they are to be read.
#[derive(Clone, PartialEq)]
pub(super) struct Request {
    files: Files,
    columns: Columns,
    pub(super) is_sample: bool,
}

impl Request {
    pub(super) fn title(&self) -> String {
        if self.is_sample { "A made-up run".into() } else { self.files.title() }
    }
}

/// A run that could be measured.
pub(super) struct Measured {
    pub(super) request: Request,
    pub(super) run: Run,
    pub(super) forecast: Option<Forecast>,
}

impl PartialEq for Measured {
    fn eq(&self, other: &Self) -> bool {
        self.request == other.request
    }
}

#[derive(Clone, Copy)]
pub(super) struct RunSource {
    request: RwSignal<Option<Request>>,
    reading: Background<Request, Result<Arc<Measured>, String>>,
    /// The last run that could be measured. Files that cannot be leave it in place.
    shown: Memo<Option<Arc<Measured>>>,
    /// The job's nodes, as they are typed.
    pub(super) nodes: RwSignal<String>,
}

impl RunSource {
    pub(super) fn new() -> Self {
        let request = RwSignal::new(None);
        let measure = async |request: &Request, pace: &Pace| {
            let run = Run::read(&request.files.sources(), &request.columns, pace).await;
            let run =
                run.map_err(|error| format!("{} cannot be measured. {error}", request.title()))?;
            let forecast = run.forecast().await;
            Ok(Arc::new(Measured { request: request.clone(), run, forecast }))
        };
        let reading = Background::later(move || request.get(), measure);
        let shown = Memo::new(move |before: Option<&Option<Arc<Measured>>>| {
            reading
                .latest()
                .and_then(|latest| latest.value.clone().ok())
                .or_else(|| before?.clone())
        });
        // The nodes that were typed are those of one set of files.
        let nodes = RwSignal::new(String::new());
        let files =
            Memo::new(move |_| shown.read().as_ref().map(|shown| shown.request.files.clone()));
        Effect::watch(move || files.get(), move |_, _, _| nodes.set(String::new()), false);
        Self { request, reading, shown, nodes }
    }

    pub(super) fn open(self, files: Files, is_sample: bool) {
        self.request.set(Some(Request { files, columns: Columns::default(), is_sample }));
    }

    pub(super) fn open_sample(self) {
        if let Some(sample) = Files::of_text(SAMPLE) {
            self.open(sample, true);
        }
    }

    /// Reads the run that is shown again, by these `columns`.
    pub(super) fn correct(self, columns: Columns) {
        self.request.set(
            self.shown.get_untracked().map(|shown| Request { columns, ..shown.request.clone() }),
        );
    }

    pub(super) fn work(self) -> Control {
        self.reading.control
    }

    pub(super) fn shown(self) -> Option<Arc<Measured>> {
        self.shown.get()
    }

    /// Something about the run that is shown, or the default if there is none.
    pub(super) fn read<T: Default>(self, read: impl FnOnce(&Measured) -> T) -> T {
        self.shown().map(|shown| read(&shown)).unwrap_or_default()
    }

    /// Why the last files could not be measured, if they could not.
    pub(super) fn problem(self) -> Option<String> {
        self.reading.finished()?.value.clone().err()
    }
}
