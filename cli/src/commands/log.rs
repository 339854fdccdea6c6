//! `sparewise log`.

use std::error::Error;
use std::path::PathBuf;

use sparewise_core::export::{Cell, Sheet};
use sparewise_core::fleet::log::{Log, Options, Report, Rival};
use sparewise_core::units::format::whole;
use sparewise_core::wording::{Figure, Words, logs, settings};

use crate::arguments::Reading;
use crate::outcome::Outcome;
use crate::{files, output, progress};

/// The log in the files at `paths`.
pub fn read(paths: &[PathBuf], options: &Options) -> Result<Log, Box<dyn Error>> {
    let files = files::open(paths)?;
    let options = options.clone();
    Ok(progress::run("Reading", async move |pace| {
        options.read(&files::borrowed(&files), &pace).await
    })?)
}

pub fn run(paths: &[PathBuf], reading: &Reading, json: bool, page: &str) -> Outcome {
    let options = reading.options()?;
    let log = read(paths, &options)?;
    let summary = options.measure(&log)?;
    log.skipped.lines().for_each(|line| output::tell(&line));
    let scenario = summary.planned(options.units)?;
    let link = format!("{page}{}", scenario.to_link());
    if json {
        return output::json(&Report::new(&log, &summary, link));
    }

    let inputs = summary.inputs();
    let mut paragraphs = vec![logs::detail(&log, &summary)];
    paragraphs.extend(
        summary.doubts(Rival::with_flag).iter().map(|warning| format!("Warning: {warning}")),
    );
    paragraphs.push(logs::trend(&summary));
    paragraphs.extend(logs::backtest(&summary));
    paragraphs.extend(logs::moving_rate(&summary));
    paragraphs.push(format!(
        "The link plans for {} servers of 8 GPUs, and assumes what the log does not show. {} {}",
        whole(scenario.cluster().hardware.racks),
        settings(Words::new(scenario.cluster()), &inputs),
        logs::about_inputs(&summary, scenario.cluster()),
    ));
    if let Some(units) = options.units.filter(|_| summary.downtime.is_some() && !inputs.is_empty())
    {
        let decision = progress::decide(scenario.cluster());
        paragraphs.extend(logs::above_peak(&summary, units, scenario.cluster(), &decision));
    }
    let mut sheet = Sheet::new(&["Measured", ""]);
    let row = |Figure { value, meaning, .. }: Figure| vec![Cell::text(value), Cell::text(meaning)];
    sheet.rows.extend(logs::figures(&log, &summary).into_iter().map(row));
    Ok(output::answer(&logs::headline(&summary), &paragraphs, &[sheet], &link))
}
