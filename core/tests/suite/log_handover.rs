//! What a log hands to a scenario. The logs are built so that their units down are plain.

use sparewise_core::Scenario;
use sparewise_core::fleet::log::{Log, LogFile, Summary, Window};
use sparewise_core::input::Input;
use sparewise_core::math::{Range, Z_95};
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::plan::Decision;
use sparewise_core::wording::logs;

use crate::assert_near;

const UNITS: u32 = 1000;

/// A log in which, on each of so many `days`, so many units go `down` for that day.
fn summary(days: u32, down: impl Fn(u32) -> u32) -> Summary {
    let starts = (0..days).flat_map(|day| (0..down(day)).map(move |_| day));
    let rows: Vec<String> = (0..)
        .zip(starts)
        .map(|(row, day): (u32, u32)| format!("n{},{day},{}", row % UNITS, day + 1))
        .collect();
    let file = LogFile::of_text(&format!("node,start_days,end_days\n{}", rows.join("\n"))).unwrap();
    let log = at_once(Log::read(&file.table, &file.detected, &Pace::default())).unwrap();
    Summary::new(&log, Some(UNITS), &Window { from: "0".into(), to: days.to_string() }).unwrap()
}

/// The mean and the variance of units down in `scenario`: a binomial count whose odds are the product of two
/// lognormals and a drift, all independent.
fn implied(scenario: &Scenario) -> (f64, f64) {
    let lognormal = |input: Input| {
        let exact = input.get(scenario).number().unwrap();
        let range = input.range_in(scenario.cluster()).unwrap_or(Range::lognormal(exact, exact));
        let [low, high] = range.ends();
        (range.centre(), ((high / low).ln() / (2.0 * Z_95)).powi(2))
    };
    let (mtbf, rate_spread) = lognormal(Input::TrayMtbf);
    let (mttr, repair_spread) = lognormal(Input::Mttr);
    let spread = rate_spread + repair_spread;
    let odds = mttr / mtbf * (spread / 2.0).exp();
    let mean = f64::from(UNITS) * odds / (1.0 + odds);
    let variation = spread.exp() * (1.0 + scenario.cluster().failures.drift.powi(2)) - 1.0;
    (mean, mean * (1.0 - mean / f64::from(UNITS)) + mean * mean * variation)
}

#[test]
fn the_ranges_and_the_drift_give_the_mean_and_the_variance_of_units_down() {
    // Two and ten in turn have a mean of 6 and a variance of 16, whether the turn comes daily or monthly.
    for turn in [1, 31] {
        let summary = summary(720, |day| if day / turn % 2 == 0 { 2 } else { 10 });
        let recent = summary.downtime.as_ref().unwrap().recent;
        assert_near(recent.mean, 6.0, 0.3);
        assert_near(recent.variance, 16.0, 0.3);
        let (mean, variance) = implied(&summary.servers(Some(UNITS)).unwrap());
        assert_near(mean / recent.mean, 1.0, 0.01);
        assert_near(variance / recent.variance, 1.0, 0.03);
    }
}

#[test]
fn recent_months_count_most() {
    // With a half-life of four months, the last four of twelve weigh 4/7: a mean of (3 × 8 + 4 × 1) / 7.
    let summary = summary(365, |day| if day < 243 { 8 } else { 1 });
    assert_near(implied(&summary.servers(Some(UNITS)).unwrap()).0, 4.0, 0.05);
}

#[test]
fn a_day_that_no_spares_could_cover_is_left_out() {
    let summary = summary(365, |day| if day == 300 { 600 } else { 3 });
    assert_near(implied(&summary.servers(Some(UNITS)).unwrap()).0, 3.0, 0.05);
}

#[test]
fn advice_above_the_peak_says_why() {
    let remark = |summary: &Summary, nodes: u32| {
        let scenario = summary.servers(Some(nodes)).unwrap();
        logs::above_peak(summary, UNITS, scenario.cluster(), &Decision::from(scenario.cluster()))
    };
    // Failures at random would not keep exactly three down.
    let even = summary(100, |_| 3);
    assert!(
        remark(&even, UNITS).unwrap().starts_with("The log never had more than 3 down at once")
    );
    assert!(remark(&even, 2000).unwrap().contains("it is for 2,000 nodes, and the log for 1,000"));
    assert_eq!(remark(&summary(300, |day| if day == 9 { 40 } else { 3 }), UNITS), None);
}
