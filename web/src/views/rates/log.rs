//! Opening an outage log, and saying how it is to be read.

use leptos::prelude::*;
use sparewise_core::fleet::table::{MAX_FILE_BYTES, Reason};
use sparewise_core::input::Input;
use sparewise_core::units::format::{counted, whole};

use super::findings::{self, Findings};
use super::log_source::LogSource;
use super::mapping::MappingControls;
use crate::state::{App, use_app};
use crate::widgets::{
    Button, Card, Field, FilePicker, Headline, Hint, PasteBox, PlainTextBox, Problem, Progress,
    Verdict,
};

#[component]
pub(super) fn LogView() -> impl IntoView {
    let (app, source): (App, LogSource) = (use_app(), expect_context());
    let size = move || {
        source.table().map(|table| format!("{} rows read.", whole(table.row_count() as f64)))
    };
    view! {
        <Headline verdict=move || verdict(source) stale=move || source.import.control.is_stale() />
        <Card title="Outage log">
            <div class="row">
                <FilePicker label="Open a log" limit=MAX_FILE_BYTES on_read=move |text| source.load(app, text) />
                <Button label="Try a made-up sample" on_press=move || source.load_sample(app) />
                <Hint text=move || size().unwrap_or_default() />
            </div>
            <PasteBox
                title="Or paste it"
                label="Rows, with their header"
                action="Read the pasted rows"
                text=source.pasted
                on_read=move |text| source.load(app, Ok(text))
            />
            <Problem text=move || source.problem().unwrap_or_default() />
            <Progress label="Reading the file" work=source.reading.control />
            <Progress label="Importing the log" work=source.import.control />
            <Show when=move || source.table().is_some()><LogSettings source /></Show>
        </Card>
        <Show when=move || source.findings().is_some()><Findings source /></Show>
    }
}

#[component]
fn LogSettings(source: LogSource) -> impl IntoView {
    let window = source.window;
    let measured = move || {
        let measured = source.findings()?;
        let (clock, (from, to)) = (measured.log.clock, measured.summary.window);
        Some(format!("Measured from {} to {}.", clock.show(from), clock.show(to)))
    };
    let log = move || source.imported()?.ok();
    let lost = move || match log().map_or(0, |log| log.skipped.count(Reason::loses_data)) {
        0 => String::new(),
        rows => format!(
            "{} could not be read, so the figures may be off. The causes are below.",
            counted(rows, "row")
        ),
    };
    let skipped = move || {
        log().map(|log| log.skipped.lines().map(|text| view! { <Hint text /> }).collect_view())
    };
    view! {
        <div class="fields wide">
            <Field input=Input::Fleet />
            <PlainTextBox
                label="Window from"
                text=move || window.read().from.clone()
                on_input=move |text| window.write().from = text
            />
            <PlainTextBox
                label="Window to"
                text=move || window.read().to.clone()
                on_input=move |text| window.write().to = text
            />
        </div>
        <Hint text=move || measured().unwrap_or_default() />
        <MappingControls source />
        <Problem text=lost />
        {skipped}
    }
}

fn verdict(source: LogSource) -> Verdict {
    match (source.measured.get(), source.imported()) {
        (Some(Ok(measured)), _) => findings::verdict(&measured),
        (Some(Err(error)), _) => Verdict::new("The log cannot be measured yet", error),
        (None, Some(Ok(log))) => Verdict::new(
            "How many units are in the fleet?",
            format!(
                "The log names {}. Those that never failed are not in it, so give the whole number below.",
                counted(log.units_named(), "unit")
            ),
        ),
        (None, Some(Err(error))) => Verdict::new("The log needs your help", error.to_string()),
        (None, None) => Verdict::new(
            "How many spares does your outage log call for?",
            "Open CSV, TSV, JSON, JSON Lines or the output of sacctmgr -P show event. It never leaves your browser.",
        ),
    }
}
