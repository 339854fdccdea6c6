//! Opening a log, and saying how it is to be read.

use leptos::prelude::*;
use sparewise_core::fleet::log::COMMANDS;
use sparewise_core::input::Input;
use sparewise_core::run::FileKind;
use sparewise_core::units::format::counted;

use super::findings::Findings;
use super::inbox::Inbox;
use super::log_answer::{LogHeadline, UseCard};
use super::log_source::{LogSource, SAMPLE_FLEET};
use super::mapping::MappingControls;
use crate::widgets::{
    Button, Card, Copyable, Field, FilePicker, Fold, Hint, PasteBox, PlainTextBox, Problem,
    Progress,
};

#[component]
pub(super) fn LogView() -> impl IntoView {
    let inbox: Inbox = expect_context();
    let source = inbox.log;
    let rows =
        move || source.opened.read().as_ref().map(|opened| opened.file.table.row_count() as u32);
    let read = move || {
        let files = source.opened.read().as_ref()?.upload.files.clone();
        let of = if files.name().is_empty() {
            String::new()
        } else {
            format!(" from {}", files.title())
        };
        Some(format!("{} read{of}.", counted(rows()?, "row")))
    };
    let problem = move || {
        let kept = if rows().is_some() { " The log before it is still shown." } else { "" };
        source.problem().map(|problem| format!("{problem}{kept}")).unwrap_or_default()
    };
    view! {
        <LogHeadline source />
        <Show when=move || source.findings().is_some()><UseCard source /></Show>
        <Card title="Outage log">
            <div class="row">
                <FilePicker label="Open a log" multiple=true on_pick=move |files| inbox.open(files, FileKind::Outages) />
                <Button label="Try a made-up sample" on_press=move || source.open_sample() />
                <Hint text=move || read().unwrap_or_default() />
            </div>
            <Problem text=problem />
            <Progress label="Reading the file" work=source.reading.control />
            <Progress label="Importing the log" work=source.import.control />
            <PasteBox
                title="Or paste it"
                label="Rows, with their header"
                action="Read the pasted rows"
                text=source.pasted
                on_read=move |text: String| source.open_text(&text)
            />
            <Fold title="Commands that export a log">
                <div class="stack">
                    {COMMANDS.map(|command| view! { <Copyable label=command.about rows=2 text=command.text /> })}
                </div>
            </Fold>
            <Show when=move || rows().is_some()><LogSettings source /></Show>
        </Card>
        <Show when=move || source.findings().is_some()><Findings source /></Show>
    }
}

#[component]
fn LogSettings(source: LogSource) -> impl IntoView {
    let window = source.window;
    let asks_fleet =
        move || !source.is_sample() && source.mapped(|mapping| mapping.format.needs_fleet());
    let skipped = move || {
        let log = source.imported()?.ok()?;
        Some(log.skipped.lines().map(|text| view! { <Hint text /> }).collect_view())
    };
    view! {
        <div class="fields wide">
            <Show when=asks_fleet><Field input=Input::Fleet /></Show>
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
        <Hint text=move || if source.is_sample() { format!("The sample's fleet has {SAMPLE_FLEET} nodes.") } else { String::new() } />
        <MappingControls source />
        {skipped}
    }
}
