//! Reading training logs. Every run is made up, so its truth is known.

use std::fs;

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;
use sparewise_core::fleet::files::InMemory;
use sparewise_core::pace::at_once;
use sparewise_core::run::{Cause, Columns, FileKind, Remedy, Run, wording};
use sparewise_core::{File, RunOptions, measure_run};

use crate::run_making::{
    EXPORTS, Happening, Job, START, TRAINERS, USUAL, What, date, exported, only_steps, read,
    read_by, stops, written,
};
use crate::{assert_near, seeded};

const FLAWLESS: Job = Job { mtbf: f64::INFINITY, ..USUAL };

fn fixture(name: &str) -> Vec<u8> {
    fs::read(format!("{}/tests/fixtures/runs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn assert_doubts(run: &Run, words: &str) {
    assert!(run.doubts().iter().any(|doubt| doubt.contains(words)), "{:?}", run.doubts());
}

#[test]
fn each_kind_of_log_gives_its_truth_whatever_the_order_of_its_files() {
    for case in serde_json::from_slice::<Vec<Value>>(&fixture("expected.json")).unwrap() {
        let names = case["files"].as_array().unwrap().iter().rev();
        let files: Vec<File> =
            names.map(|name| File::new("", fixture(name.as_str().unwrap()))).collect();
        let run = measure_run(&files, &RunOptions::default()).finish();
        let Some(expected) = case["report"].as_object() else {
            assert!(run.unwrap_err().to_string().contains("no clock. Export"));
            continue;
        };
        let report = serde_json::to_value(run.unwrap().report).unwrap();
        for (key, value) in expected {
            let number = |value: &Value| value.as_f64().unwrap();
            match key.as_str() {
                "breakdown" => value.as_object().unwrap().iter().for_each(|(share, value)| {
                    assert_near(number(&report[key][share]), number(value), 0.002);
                }),
                "ettr" => assert_near(number(&report[key]), number(value), 0.001),
                "hours" | "step_seconds" | "save_seconds" => {
                    assert_near(number(&report[key]) / number(value), 1.0, 0.02);
                }
                _ => assert_eq!(&report[key], value, "{key} of {}", case["files"]),
            }
        }
    }
}

prop_compose! {
    fn jobs()(
        step_time in 2.0..15.0,
        (log_every, save_every) in select(vec![(1, 100), (10, 100), (20, 500), (50, 100), (50, 250), (50, 1000), (100, 2000)]),
        save_time in 20.0..250.0,
        failures in 0.5..8.0,
        restart in 400.0..3000.0,
    ) -> Job {
        let steps = (save_every * 20).max(log_every * 200);
        Job { steps, step_time, log_every, save_every, save_time, restart, mtbf: f64::from(steps) * step_time / failures, ..USUAL }
    }
}

fn assert_true(job: Job, happenings: &[Happening], run: &Run) -> Result<(), TestCaseError> {
    let read = run.understood();
    prop_assert!(
        (run.ettr() - job.ettr(happenings)).abs() < 0.005,
        "{} against {}: {read}",
        run.ettr(),
        job.ettr(happenings)
    );
    prop_assert_eq!(
        (run.stops.len(), run.save_period()),
        (stops(happenings), Some(job.save_every)),
        "{}",
        read
    );
    let save_time = run.save_time().unwrap().seconds();
    prop_assert!((save_time / job.save_time - 1.0).abs() < 0.15, "{save_time}: {read}");
    prop_assert!(
        run.spent.slow.seconds() < 0.01 * run.length().seconds(),
        "{:?}: {read}",
        run.spent
    );
    Ok(())
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_trainers_log_gives_its_truth(job in jobs(), seed: u32, shape in 0..TRAINERS.len()) {
        let happenings = job.play(seed);
        assert_true(job, &happenings, &read(&written(job, &happenings, TRAINERS[shape])))?;
    }

    #[test]
    fn so_does_any_export(job in jobs(), seed: u32, shape in 0..EXPORTS.len()) {
        // With no line to say so, only a long gap shows a stop that loses no logged step.
        let job = Job { restart: job.restart.max(job.save_time * 4.0).max(job.step_time * f64::from(job.log_every)), ..job };
        let happenings = job.play(seed);
        // A step that is logged three times in a row shows as one stop.
        prop_assume!(only_steps(&happenings).windows(3).all(|three| three[0].1 != three[1].1 || three[1].1 != three[2].1));
        assert_true(job, &happenings, &read(&written(job, &only_steps(&happenings), EXPORTS[shape])))?;
    }
}

#[test]
fn a_stop_at_the_time_limit_is_planned_and_loses_nothing() {
    let job = Job { limit: 4.0 * 3600.0, ..FLAWLESS };
    let happenings = job.play(1);
    for run in [read(&written(job, &happenings, TRAINERS[0])), exported(job, &happenings)] {
        assert_eq!((run.planned().count(), run.failures().count()), (stops(&happenings), 0));
        assert_eq!((run.spent.lost_work.seconds(), run.save_period()), (0.0, Some(500)));
    }
}

/// The steps of a flawless run, with each one's time as `changed` gives it.
fn warped(changed: impl Fn(f64, u32) -> f64) -> Vec<Happening> {
    only_steps(&FLAWLESS.play(1))
        .into_iter()
        .map(|(time, step, what)| (changed(time, step), step, what))
        .collect()
}

#[test]
fn a_weekend_is_an_incident_and_no_restart_time() {
    let mut happenings = USUAL.play(3);
    let second = happenings.iter().skip(1).find(|(.., what)| *what == What::Start).unwrap().0;
    happenings
        .iter_mut()
        .filter(|(time, ..)| *time >= second)
        .for_each(|(time, ..)| *time += 60.0 * 3600.0);
    let run = exported(USUAL, &happenings);
    assert_eq!((run.incidents().count(), run.changes()[0].remedy), (1, Remedy::NoIncidents));
    assert_near(run.changes()[0].gain.hours(), 60.0, 0.2);
}

#[test]
fn a_batch_that_doubles_for_good_is_no_loss() {
    let run = exported(
        FLAWLESS,
        &warped(|time, step| time + f64::from(step.saturating_sub(13_000)) * 8.0),
    );
    assert_near(run.spent.slow.hours(), 0.0, 0.1);
    assert_doubts(&run, "The step time changes: from step 13,000");
}

#[test]
fn evaluations_are_told_from_saves_by_where_the_job_goes_back_to() {
    let job = Job { save_every: 1000, ..USUAL };
    let mut pauses = 0.0;
    let evaluated = |(time, step, what): Happening| {
        pauses += if what == What::Step && step % 200 == 20 { 30.0 } else { 0.0 };
        (time + pauses, step, what)
    };
    let run = exported(job, &job.play(3).into_iter().map(evaluated).collect::<Vec<_>>());
    assert_eq!(run.save_period(), Some(1000));
    assert_near(run.save_time().unwrap().seconds(), 45.0, 3.0);
    assert!(run.understood().contains("every 200 steps is no save"), "{}", run.understood());
}

/// `happenings` with an evaluation of 240 s after every `steps`.
fn with_evaluations(happenings: Vec<Happening>, steps: u32) -> Vec<Happening> {
    let mut pauses = 0.0;
    let delayed = |(time, step, what): Happening| {
        pauses += if what == What::Save && step % steps == 0 { 240.0 } else { 0.0 };
        (time + pauses, step, what)
    };
    happenings.into_iter().map(delayed).collect()
}

#[test]
fn an_evaluation_at_every_second_save_is_no_part_of_it() {
    let happenings = with_evaluations(USUAL.play(3), 1000);
    for run in [read(&written(USUAL, &happenings, TRAINERS[0])), exported(USUAL, &happenings)] {
        assert_eq!(run.save_period(), Some(500), "{}", run.understood());
        assert_near(run.save_time().unwrap().seconds(), 45.0, 3.0);
    }
}

#[test]
fn saves_that_come_with_every_line_are_found_by_what_lines_state() {
    let job = Job { log_every: 100, save_every: 100, save_time: 150.0, ..FLAWLESS };
    let happenings = job.play(1);
    for shape in &TRAINERS[..2] {
        assert_near(read(&written(job, &happenings, *shape)).ettr(), 800.0 / 950.0, 0.005);
    }
    assert_doubts(&exported(job, &happenings), "come with every line");
}

#[test]
fn a_second_run_from_step_0_is_left_out_and_a_false_start_is_not() {
    let after = |first: Job| {
        let mut happenings = first.play(1);
        let later = happenings.last().unwrap().0 - START + 900.0;
        happenings.extend(
            FLAWLESS.play(2).into_iter().map(|(time, step, what)| (time + later, step, what)),
        );
        exported(FLAWLESS, &happenings)
    };
    let two = after(Job { steps: 9000, ..FLAWLESS });
    assert_eq!((two.stops.len(), two.steps()), (0, 19_980));
    assert_doubts(&two, "holds 2 runs");
    assert_eq!(
        after(Job { steps: 400, ..FLAWLESS })
            .stops
            .iter()
            .map(|stop| stop.cause)
            .collect::<Vec<_>>(),
        [Cause::Failure]
    );
}

#[test]
fn steps_that_a_line_only_mentions_are_left_out() {
    let happenings = USUAL.play(3);
    let noisy = |_, (time, step, _): Happening| {
        let time = date(time);
        let aside = match step % 1000 {
            100 => format!("\n{time} decay ends at step 90000 loss 1"),
            300 => format!(
                "\n{time} test step 1 loss 2\n{time} test step 2 loss 2\n{time} test step 3 loss 2"
            ),
            // As Orbax writes after a save.
            500 => format!(
                "\n{time} Deleted step {0}.\n{time} {{'step': {0}, 'event_type': 'delete', 'duration': 0.1}}",
                step - 400
            ),
            700 => format!("\n{time} rank 9 step {} loss 2", step - 20),
            _ => String::new(),
        };
        format!("{time} step {step} loss 2.5{aside}")
    };
    let run = read(&written(USUAL, &only_steps(&happenings), ("", noisy)));
    assert_eq!(run.stops.len(), stops(&happenings));
    assert_near(run.ettr(), USUAL.ettr(&happenings), 0.002);
}

#[test]
fn remarks_in_passing_are_no_stops_and_no_limits() {
    let chatty = |_, (time, step, _): Happening| {
        let time = date(time);
        let aside = if step % 700 == 0 {
            "Loading model for evaluation"
        } else {
            "time limit 48 h, remaining 30 h"
        };
        format!("{time} running training step {step} loss 2.5\n{time} {aside}")
    };
    let happenings = USUAL.play(3);
    let run = read(&written(
        USUAL,
        &only_steps(&happenings),
        ("world_size=512\ngroup: world_size=8", chatty),
    ));
    assert_eq!((run.failures().count(), run.account.gpus), (stops(&happenings), Some(512)));
}

#[test]
fn the_hour_of_a_clock_change_is_no_interruption() {
    // Clocks in the United States went forward at 02:00 on Sunday 9 March 2025.
    let night = START + 6.0 * 86_400.0 + 7200.0;
    for jump in [3600.0, -3600.0] {
        let moved = warped(|time, _| {
            time + 5.0 * 86_400.0 + if time + 5.0 * 86_400.0 > night { jump } else { 0.0 }
        });
        let run = read(&written(
            FLAWLESS,
            &moved,
            ("", |_, (time, step, _)| format!("{} step {step}", date(time))),
        ));
        assert_eq!(run.stops, []);
        assert_near(run.ettr(), FLAWLESS.ettr(&FLAWLESS.play(1)), 0.001);
    }
}

#[test]
fn steps_that_are_quicker_than_the_clock_are_averaged() {
    for step_time in [0.3, 2.8] {
        let job = Job { step_time, log_every: 1, steps: 5000, ..FLAWLESS };
        let run = read(&written(job, &job.play(1), TRAINERS[0]));
        assert_near(run.step_time.seconds() / step_time, 1.0, 0.003);
    }
}

#[test]
fn a_log_of_many_lines_is_thinned_and_keeps_its_truth() {
    let job = Job { steps: 300_000, step_time: 0.5, log_every: 1, save_every: 5000, ..USUAL };
    let happenings = job.play(3);
    let run = exported(job, &happenings);
    assert!(run.points.len() < 40_000);
    assert_eq!((run.stops.len(), run.save_period()), (stops(&happenings), Some(5000)));
    assert_near(run.ettr(), job.ettr(&happenings), 0.001);
}

#[test]
fn a_clock_that_may_hide_downtime_is_doubted() {
    let steps = only_steps(&FLAWLESS.play(1));
    let elapsed = written(
        FLAWLESS,
        &steps,
        ("step,elapsed_s", |_, (time, step, _)| format!("{step},{:.1}", time - START)),
    );
    assert_doubts(&read(&elapsed), "counts from the program's start");
    let of_day = read(&written(
        FLAWLESS,
        &steps,
        ("", |_, (time, step, _)| format!("[{}] it={step}", &date(time)[11..])),
    ));
    assert_doubts(&of_day, "no date");
    assert_near(of_day.ettr(), FLAWLESS.ettr(&steps), 0.001);
}

#[test]
fn the_user_may_name_the_step_and_is_told_what_it_could_be() {
    let text = written(FLAWLESS, &FLAWLESS.play(1), TRAINERS[0]);
    let by =
        |step: &str| read_by(&[text.as_bytes()], &Columns { step: Some(step.into()), clock: None });
    assert_eq!(by("Samples").unwrap().steps(), 19_980 * 1024);
    assert!(by("tokens").unwrap_err().to_string().contains("It could be “iteration” or “samples”"));
}

#[test]
fn a_log_is_read_in_any_encoding_and_with_any_ends_of_lines() {
    let text = String::from_utf8(fixture("tensorboard.csv")).unwrap();
    let wide: Vec<u8> = format!("\u{feff}{}", text.replace(',', "\t"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let european = text.replace(',', ";").replace('.', ",").replace('\n', "\r\n");
    for bytes in [&wide[..], european.as_bytes(), text.replace('\n', "\r").as_bytes()] {
        assert_eq!(read_by(&[bytes], &Columns::default()).unwrap().spent, read(&text).spent);
    }
}

#[test]
fn the_headline_leads_with_the_change_that_gains_most() {
    // Saves take 250 s of every 530 s. With one failure in 26 h, Young's period is √(2 · 250 s · 13.9 h), or 1,790 steps.
    let job = Job {
        steps: 17_900,
        step_time: 2.8,
        log_every: 10,
        save_every: 100,
        save_time: 250.0,
        ..FLAWLESS
    };
    assert_eq!(
        wording::headline(&exported(job, &job.play(1))),
        "This run trained for 53% of its 26 h. Saves took 47%: save every 1,800 steps, not every 100, and it would train for 95.3%"
    );
}

#[test]
fn each_file_goes_to_its_own_reader() {
    let kind = |bytes: &[u8]| at_once(FileKind::of(&InMemory::new(bytes)));
    for name in [
        "slurm-998.out",
        "no-clock.out",
        "tensorboard.csv",
        "never-interrupted.jsonl",
        "torchtitan.log",
    ] {
        assert_eq!(kind(&fixture(name)), Some(FileKind::Run), "{name}");
    }
    assert_eq!(kind(include_bytes!("../../../samples/outages.csv")), Some(FileKind::Outages));
    assert_eq!(kind(include_bytes!("../../../samples/parts.csv")), Some(FileKind::Parts));
    assert_eq!(kind(br#"{ "format": "sparewise", "version": 1 }"#), Some(FileKind::Scenarios));
}
