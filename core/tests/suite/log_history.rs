//! A log period by period, and on time that its fit has not seen. The logs are built so that the answers are plain.

use serde_json::{Value, json};

use crate::assert_near;
use crate::files::report;

const DAY: f64 = 86_400.0;
/// 2025-01-01 00:00 UTC.
const START: f64 = 1_735_689_600.0;

/// A year of 100 units, with so many evenly spread outages in each twelfth, of this many `days` each.
fn year(counts: [u32; 12], days: f64) -> Value {
    let mut rows = vec!["node,start,end".to_owned()];
    for (twelfth, count) in (0..).zip(counts) {
        for outage in 0..count {
            let start = START
                + (f64::from(twelfth) + f64::from(outage) / f64::from(count)) * 365.0 / 12.0 * DAY;
            rows.push(format!("n{},{start:.0},{:.0}", rows.len() % 100, start + days * DAY));
        }
    }
    report(&rows.join("\n"), 100, "").unwrap()
}

fn reach(report: &Value) -> f64 {
    let ends = &report["mtbf_range_hours"];
    (ends[1].as_f64().unwrap() / ends[0].as_f64().unwrap()).sqrt()
}

#[test]
fn a_steady_log_has_the_range_of_its_count_alone() {
    // SciPy: √(chi2.ppf(0.95, 1202) / chi2.ppf(0.05, 1200)) for 600 failures.
    let steady = year([50; 12], 0.1);
    assert_near(reach(&steady), 1.0704, 0.001);
    assert_eq!(steady["trend"], Value::Null);
}

#[test]
fn the_spread_between_months_widens_it_and_is_no_trend() {
    // Rates of 0.4 and 1.6 times the mean have a variance of 0.39, of which chance explains 0.02.
    // With a twelfth more for the mean: e^√(0.068² + 1.645²·ln(1 + 0.37 × 13/12)) = 2.6.
    let uneven = year([20, 80, 20, 80, 20, 80, 80, 20, 80, 20, 80, 20], 0.1);
    assert_near(reach(&uneven), 2.6, 0.1);
    assert_eq!(uneven["trend"], Value::Null);
}

#[test]
fn a_clear_trend_is_named() {
    let mut counts = [10, 14, 12, 19, 22, 21, 30, 28, 35, 33, 41, 44];
    assert_eq!(year(counts, 0.1)["trend"], "rising");
    counts.reverse();
    assert_eq!(year(counts, 0.1)["trend"], "falling");
    assert_eq!(year([1, 1, 2, 3, 5, 9, 16, 30, 55, 100, 190, 350], 0.01)["trend"], "rising");
}

#[test]
fn so_is_a_step_that_no_slope_fits() {
    assert_eq!(year([2, 1, 3, 2, 1, 2, 9, 120, 6, 10, 8, 8], 0.01)["trend"], "rising");
}

#[test]
fn so_is_a_jump_at_the_end() {
    assert!(year([20, 23, 18, 22, 19, 21, 20, 17, 24, 20, 21, 100], 0.1)["trend"].is_string());
}

#[test]
fn the_first_halfs_advice_is_priced_on_the_second() {
    // One outage a day of 2.9 days keeps 3 down; four a day keep 12 down. With at most 8 spares, the job never runs.
    let backtest = &year([30, 30, 30, 30, 30, 30, 120, 120, 120, 120, 120, 120], 2.9)["backtest"];
    assert_eq!(
        (&backtest["hindsight_spares"], &backtest["p99_second_half"]),
        (&json!(12), &json!(12))
    );
    assert!(backtest["spares"].as_u64().unwrap() <= 8);
    assert_near(backtest["cett_lost"].as_f64().unwrap(), 0.88, 0.03);
}
