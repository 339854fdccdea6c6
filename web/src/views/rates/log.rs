//! Loads an outage log, and takes it through reading, importing and summing up.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::fleet::log::{Import, ImportError, Log, Mapping, Summary, Window, is_heading};
use sparewise_core::fleet::table::{MAX_FILE_BYTES, Reader, Reason, Table};
use sparewise_core::input::{Input, UNSET};
use sparewise_core::units::format::{counted, whole};

use super::{findings, mapping};
use crate::state::{Background, app};
use crate::widgets::{
    Answer, Card, answer, button, entry, field, file_picker, fold, group, hint, live, problem,
    progress, text_area, when,
};

const SAMPLE: &str = include_str!("../../../../samples/outages.csv");
const SAMPLE_FLEET: f64 = 64.0;

/// The log and how it is read. It outlives the view, and is never stored or put in a link.
#[derive(Clone, Copy, Default)]
pub struct LogSource {
    pub(super) table: RwSignal<Option<Arc<Table>>>,
    pub(super) mapping: RwSignal<Mapping>,
    window: RwSignal<[String; 2]>,
    is_sample: RwSignal<bool>,
}

type Imported = Result<Arc<Log>, ImportError>;

/// A log and its summary.
pub(super) type Measured = (Arc<Log>, Arc<Summary>);

pub(super) fn view() -> AnyView {
    let (app, source) = (app(), expect_context::<LogSource>());
    let imported: Background<Imported> = Background::new(move || {
        let import = Import::new(source.table.get()?, source.mapping.get());
        Some(Ok((import, |import: &mut Import, _| import.result.clone())))
    });
    let log = move || imported.get().and_then(|imported| imported.as_ref().clone().ok());
    let fleet = Memo::new(move |_| app.value(Input::Fleet));
    let measure = move |_: Option<&_>| {
        let (log, fleet, [from, to]) =
            (log()?, Some(fleet.get()).filter(|&fleet| fleet != UNSET)?, source.window.get());
        Some(
            Summary::new(&log, fleet as u32, &Window { from, to })
                .map(|summary| (log, Arc::new(summary)))
                .map_err(|error| error.to_string()),
        )
    };
    let outcome: Memo<Option<Result<Measured, String>>> =
        Memo::new_with_compare(measure, |_, _| true);
    let measured = move || outcome.get()?.ok();

    let verdict = move || match (outcome.get(), imported.get().as_deref()) {
        (Some(Ok((_, summary))), _) => findings::verdict(&summary, source.is_sample.get()),
        (Some(Err(error)), _) => Answer::new("The log cannot be measured yet", error),
        (_, Some(Ok(log))) => {
            let detail = format!(
                "The log names {}. Those that never failed are not in it, so give the whole number below.",
                counted(log.units_named(), "unit")
            );
            Answer::new("How many units are in the fleet?", detail)
        }
        (_, Some(Err(error))) => Answer::new("The log needs your help", error.to_string()),
        _ => Answer::new(
            "How many spares does your outage log call for?",
            "Open CSV, TSV, JSON, JSON Lines or the output of sacctmgr -P show event. It never leaves your browser.",
        ),
    };
    let question = move || imported.get().and_then(|imported| imported.as_ref().clone().err());
    let settings = move || {
        let end = move |label: &'static str, which: usize| {
            entry(
                label,
                move || source.window.read()[which].clone(),
                move |text| {
                    let _: () = source.window.update(|window| window[which] = text.into());
                    Ok(())
                },
            )
        };
        let window = move || {
            measured()
                .map(|(log, summary)| {
                    format!(
                        "Measured from {} to {}.",
                        log.clock.show(summary.window.0),
                        log.clock.show(summary.window.1)
                    )
                })
                .unwrap_or_default()
        };
        let skipped = move || {
            group(
                "stack",
                log()
                    .iter()
                    .flat_map(|log| log.skipped.lines())
                    .map(|line| hint(move || line.clone()))
                    .collect::<Vec<_>>(),
            )
        };
        let lost = move || match log().map_or(0, |log| log.skipped.count(Reason::loses_data)) {
            0 => String::new(),
            rows => format!(
                "{} could not be read, so the figures may be off. The causes are below.",
                counted(rows, "row")
            ),
        };
        let inputs =
            group("fields wide", [field(Input::Fleet), end("Window from", 0), end("Window to", 1)]);
        group(
            "stack",
            [
                inputs,
                hint(window),
                mapping::controls(source, question),
                problem(lost),
                live(skipped),
            ],
        )
    };
    let card = loader(source)
        .with(progress("Importing the log", imported.control))
        .with(when(move || source.table.read().is_some(), settings));
    group(
        "view",
        [
            answer(verdict),
            card.view(),
            when(move || measured().is_some(), move || findings::cards(Arc::new(measured))),
        ],
    )
}

fn loader(source: LogSource) -> Card {
    let (app, error, pasted) = (app(), RwSignal::new(String::new()), RwSignal::new(String::new()));
    // The text is moved into the reader, so that a large file is not in memory twice.
    let waiting = StoredValue::new(None::<String>);
    let reading = Background::new(move || {
        let reader = Reader::new(waiting.write_value().take()?, is_heading);
        let finish = move |reader: &mut Reader, done: bool| {
            let table =
                done.then(|| reader.take())?.map_err(|cause| error.set(cause.to_string())).ok()?;
            source.mapping.set(Mapping::detect(&table));
            source.window.set(Default::default());
            source.table.set(Some(Arc::new(table)));
            Some(())
        };
        Some(Ok((reader, finish)))
    });
    let load = move |text: Result<String, String>, is_sample: bool| {
        error.set(text.as_ref().err().cloned().unwrap_or_default());
        if let Ok(text) = text {
            // The sample's fleet must not pass for that of the user's own log.
            if is_sample || source.is_sample.get_untracked() {
                _ = app.set(Input::Fleet, if is_sample { SAMPLE_FLEET } else { UNSET });
            }
            source.is_sample.set(is_sample);
            source.table.set(None);
            waiting.set_value(Some(text));
            reading.control.restart();
        }
    };
    let paste = move || {
        group(
            "stack",
            [
                text_area("Rows, with their header", 6, pasted),
                group(
                    "row",
                    [button("Read the pasted rows", move || {
                        load(Ok(pasted.get_untracked()), false);
                    })],
                ),
            ],
        )
    };
    let size = move || {
        source
            .table
            .read()
            .as_ref()
            .map(|table| format!("{} rows read.", whole(table.row_count() as f64)))
            .unwrap_or_default()
    };
    Card::new("Outage log")
        .with(group(
            "row",
            [
                file_picker("Open a log", MAX_FILE_BYTES, move |text| load(text, false)),
                button("Try a made-up sample", move || load(Ok(SAMPLE.into()), true)),
                hint(size),
            ],
        ))
        .with(fold("Or paste it", false, String::new, paste))
        .with(problem(move || error.get()))
        .with(progress("Reading the file", reading.control))
}
