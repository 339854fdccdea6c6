//! What the view's figures rest on. The scenario's cluster is no part of that.

use sparewise_core::Scenario;
use sparewise_core::input::{Input, Section};
use sparewise_core::scenario::RateSource;
use sparewise_core::units::format::counted;
use sparewise_core::units::in_hours;

use super::Inbox;
use super::log_source::Measured;

pub fn stated(scenario: &Scenario, inbox: Option<Inbox>) -> String {
    let rates = scenario.rates();
    let cluster = scenario.cluster();
    let setting = |input: Input| format!("{}: {}", input.spec().label, input.shown(scenario));
    match rates.source {
        RateSource::Run => {
            inbox.and_then(|inbox| inbox.run.shown()).map_or_else(String::new, |shown| {
                format!(
                    "{}. {} {}",
                    shown.request.title(),
                    shown.run.understood(),
                    shown.run.doubts().join(" ")
                )
            })
        }
        RateSource::Log => {
            inbox.and_then(|inbox| inbox.log.findings()).map_or_else(String::new, |found| {
                let Measured { log, summary, is_sample, units } = &*found;
                let fleet = units
                    .map(|units| format!(" of {}", counted(units, "node")))
                    .unwrap_or_default();
                let subject = if *is_sample { "A made-up log" } else { "A log" };
                format!(
                    "{subject}{fleet}. {} {}",
                    log.account(Some(summary.window)),
                    summary.warnings.join(" ")
                )
            })
        }
        RateSource::Parts => format!(
            "A parts list, at constant rates · {} · Trays per rack: {}",
            setting(Input::ClusterNodes),
            cluster.hardware.trays
        ),
        RateSource::Converter => {
            let mtbf = format!(
                "MTBF: {}, at a constant rate",
                in_hours(rates.unit_mtbf.unwrap_or(cluster.failures.tray_mtbf).time())
            );
            let inputs = [Input::ClusterNodes, Input::RunLength]
                .into_iter()
                .chain(Section::Counting.inputs());
            [mtbf].into_iter().chain(inputs.map(setting)).collect::<Vec<_>>().join(" · ")
        }
    }
}
