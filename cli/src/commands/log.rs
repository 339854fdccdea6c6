//! `sparewise log`.

use std::path::Path;

use sparewise_core::export::{Cell, Sheet};
use sparewise_core::fleet::log::Report;
use sparewise_core::run::FileKind;
use sparewise_core::units::format::whole;
use sparewise_core::wording::{Figure, Words, logs, settings};

use crate::arguments::Reading;
use crate::outcome::Outcome;
use crate::{files, output, progress};

pub fn run(file: &Path, reading: &Reading, json: bool, page: &str) -> Outcome {
    let options = reading.options()?;
    let text = files::read_text(file)?;
    if FileKind::of(&text.as_bytes()[..text.len().min(FileKind::HEAD)]) == Some(FileKind::Run) {
        return Err(
            "This is the log of a training run, and has no outages. Measure it with: sparewise run"
                .into(),
        );
    }
    let log = options.read(text, |task| progress::finish("Reading", task))?;
    options.lack(&log).map_or(Ok(()), Err)?;
    log.skipped.lines().for_each(|line| output::tell(&line));
    let summary = options.measure(&log)?;
    if json {
        return output::json(&Report::new(&log, &summary));
    }

    // A fleet beyond the limits of a scenario is planned at the usual size.
    let scenario = summary.servers(options.units).or_else(|_| summary.servers(None))?;
    let inputs = summary.inputs();
    let mut paragraphs = vec![logs::detail(&log, &summary)];
    paragraphs.extend(summary.warnings.iter().map(|warning| format!("Warning: {warning}")));
    paragraphs.push(logs::trend(&summary));
    paragraphs.extend(logs::backtest(&summary));
    paragraphs.extend(logs::moving_rate(&summary));
    paragraphs.push(format!(
        "The link plans for {} servers of 8 GPUs, and assumes what the log does not show. {} {}",
        whole(scenario.cluster().hardware.racks),
        settings(Words::new(scenario.cluster()), &inputs),
        logs::about_inputs(&summary, scenario.cluster()),
    ));
    let mut sheet = Sheet::new(&["Measured", ""]);
    let row = |Figure { value, meaning, .. }: Figure| vec![Cell::text(value), Cell::text(meaning)];
    sheet.rows.extend(logs::figures(&log, &summary).into_iter().map(row));
    Ok(output::answer(
        &logs::headline(&summary),
        &paragraphs,
        &[sheet],
        &format!("{page}{}", scenario.to_link()),
    ))
}
