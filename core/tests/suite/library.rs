//! What the crate's root promises beyond its examples.

use sparewise_core::{
    ColumnRole, Condition, File, LogOptions, Plan, Preset, RunOptions, Scenario, SweepOptions,
    add_up_parts, decide, measure_run, read_log, sweep,
};

use crate::scenario;

const OUTAGES: &str = include_str!("../../../samples/outages.csv");
const RUN: &str = include_str!("../../../samples/run.log");

fn of_units(units: u32) -> LogOptions {
    let mut options = LogOptions::default();
    options.units = Some(units);
    options
}

#[test]
fn the_fields_of_a_scenario_rebuild_it() {
    for original in Preset::all().map(Scenario::from) {
        let mut rebuilt = Scenario::default();
        rebuilt.set_all(original.fields().map(|field| (field.key, field.value))).unwrap();
        assert_eq!(rebuilt, original);
    }
    assert_eq!(scenario("name=A%20b").get("name").as_deref(), Some("A b"));
    assert_eq!(Scenario::default().get("colour"), None);
}

#[test]
fn one_refused_input_leaves_all_as_they_were() {
    let mut changed = Scenario::default();
    let inputs = [("racks", "8"), ("strategies", "72-8"), ("mttr", "soon")];
    assert_eq!(changed.set_all(inputs).unwrap_err().key(), "mttr");
    assert_eq!(changed, Scenario::default());
}

#[test]
fn watched_work_gives_the_same_result_and_never_goes_back() {
    let scenario = Scenario::from(Preset::Servers);
    let mut shares = Vec::new();
    let plan = decide(&scenario).try_finish(|done| {
        shares.push(done);
        Ok::<(), ()>(())
    });
    assert_eq!(plan, Ok(Plan::new(&scenario)));
    assert!(shares.is_sorted() && shares[0] < shares[shares.len() - 1]);
}

#[test]
fn a_sweeps_rows_are_the_decisions_and_say_where_nothing_trains() {
    let mut options = SweepOptions::new("racks", "8..64");
    options.steps = 2;
    let swept = sweep(&scenario("zones=1&job_size=2304"), &options).finish().unwrap();
    let plan = Plan::new(&scenario("zones=1&job_size=2304&racks=64"));
    assert_eq!(swept.report.rows[0].decision, None);
    assert_eq!(swept.report.rows[1].decision.as_ref(), plan.decision().map(|(best, _)| best));
    assert_eq!(
        swept.report.to_csv().lines().nth(1),
        Some("8,\"\",\"\",\"\",\"\",\"\",\"\",\"\",0")
    );
}

#[test]
fn typed_options_choose_a_logs_columns_and_rows() {
    let text = "node,start,noticed,end,cause\n\
        a,2025-01-01 00:00,2025-01-01 01:00,2025-01-01 06:00,gpu\n\
        b,2025-01-09 00:00,2025-01-09 01:00,2025-01-09 03:00,fan\n";
    let mut options = of_units(8);
    options.columns.push((ColumnRole::Start, "noticed".into()));
    options.conditions.push(Condition::is("cause", "gpu"));
    let files = [File::new("log.csv", text)];
    assert_eq!(read_log(&files, &options).finish().unwrap().report.down_hours, Some(5.0));
    assert_eq!(read_log(&files, &of_units(0)).finish().unwrap_err().key(), Some("units"));
    for (key, text) in [("from", "soon"), ("to", "2020-01-01"), ("units", "1")] {
        let mut options = of_units(8);
        options.set(key, text).unwrap();
        assert_eq!(read_log(&files, &options).finish().unwrap_err().key(), Some(key));
    }
}

#[test]
fn a_window_that_lies_mostly_outside_its_log_is_doubted() {
    let mut options = of_units(64);
    options.from = Some("2001-01-01".into());
    let log = read_log(&[File::new("outages.csv", OUTAGES)], &options).finish().unwrap().report;
    assert!(log.warnings.iter().any(|warning| warning.contains("time with no failure")));
}

#[test]
fn a_file_and_its_answer_can_pass_between_threads() {
    let list = File::from_reader("-", "Part,Qty,FIT\nfan,4,1000\n".as_bytes());
    let answer = std::thread::spawn(move || add_up_parts(&list).finish()).join().unwrap();
    assert_eq!(answer.unwrap().report.fit.round(), 4000.0);
}

#[test]
fn a_run_of_unknown_size_is_measured_and_not_planned_from() {
    let rows = (1..=600).map(|step| format!("{},{step}\n", 1_750_000_000 + 6 * step));
    let log = File::new(
        "run.csv",
        ["timestamp,step\n".into()].into_iter().chain(rows).collect::<String>(),
    );
    let run = measure_run(&[log], &RunOptions::default()).finish().unwrap();
    assert_eq!(run.scenario().unwrap_err().key(), Some("nodes"));
}

#[test]
fn a_run_takes_its_repairs_from_an_outage_log() {
    let log = read_log(&[File::new("outages.csv", OUTAGES)], &of_units(64)).finish().unwrap();
    let mut options = RunOptions::default();
    options.outages = log.scenario().ok().cloned();
    let run = measure_run(&[File::new("run.log", RUN)], &options).finish().unwrap();
    assert_eq!(run.scenario().unwrap().get("mttr"), log.scenario().unwrap().get("mttr"));
}

#[test]
fn a_name_from_a_file_stays_text_in_html() {
    let list = File::new("parts.csv", "Part,Qty,FIT\n<img src=x>,4,1000\n");
    let html = add_up_parts(&list).finish().unwrap().explanation.to_html();
    assert!(html.contains("&lt;img src=x&gt;") && !html.contains("<img"));
}
