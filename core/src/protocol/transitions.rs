//! Each transition of the protocol, with failures injected at chosen seconds.
//!
//! The system executes for 100 s and dumps for 10 s; its write takes 40 s. Detection takes 5 s,
//! and relaunch 20 s. Every expected time follows from those by arithmetic.

use super::event::Event::{self, IoNodeFails, NodeFails};
use super::{Machine, Parameters, Phase};
use crate::units::Time;
use crate::{Plan, Scenario};

const SYSTEM: [(&str, &str); 16] = [
    ("nodes", "1"),
    ("node_mtbf", "never"),
    ("io_mtbf", "never"),
    ("checkpoint", "100s"),
    ("quiesce", "0"),
    ("latency", "0"),
    ("checkpoint_size", "40"),
    ("link_bandwidth", "4"),
    ("file_bandwidth", "1"),
    ("app_data", "0"),
    ("app_compute", "60s"),
    ("detect", "5s"),
    ("relaunch", "20s"),
    ("io_restart", "15s"),
    ("reboot", "300s"),
    ("reboot_after", "1"),
];

fn run(changes: &[(&str, &str)], failures: &[(f64, Event)], end: f64) -> Machine {
    let mut scenario = Scenario::default();
    for (key, value) in SYSTEM.iter().chain(changes) {
        scenario.set(key, value).unwrap();
    }
    let mut machine =
        Machine::new(&Parameters::derived(&scenario, Plan::new(&scenario).best().unwrap().1), 0);
    for &(seconds, failure) in failures {
        machine.agenda.schedule(Time::from_seconds(seconds), failure);
    }
    machine.run_until(Time::from_seconds(end));
    machine
}

fn spent(machine: &Machine, phase: Phase) -> f64 {
    libm::round(machine.ledger.spent(phase).seconds())
}

fn lost(machine: &Machine) -> f64 {
    machine.ledger.lost.seconds()
}

#[test]
fn a_cycle_executes_and_dumps() {
    let machine = run(&[], &[], 220.0);
    assert_eq!(
        (
            spent(&machine, Phase::Executing),
            spent(&machine, Phase::Dumping),
            machine.ledger.checkpoints
        ),
        (200.0, 20.0, 2)
    );
}

#[test]
fn nodes_finish_their_io_before_they_quiesce_and_wait_for_its_write() {
    // I/O runs from 98 s to 103 s, and its write for 20 s more.
    let machine = run(&[("app_compute", "98s"), ("app_data", "20")], &[], 133.0);
    assert_eq!((spent(&machine, Phase::Executing), spent(&machine, Phase::Waiting)), (103.0, 20.0));
}

#[test]
fn a_dump_waits_for_the_last_checkpoint_to_be_written() {
    assert_eq!(spent(&run(&[("checkpoint", "10s")], &[], 70.0), Phase::Waiting), 30.0);
}

#[test]
fn a_timeout_skips_the_checkpoint_so_that_more_work_is_lost() {
    let machine = run(&[("quiesce", "1h"), ("timeout", "1ms")], &[(250.0, NodeFails)], 251.0);
    assert_eq!(
        (machine.ledger.skipped, machine.ledger.checkpoints, libm::round(lost(&machine))),
        (2, 0, 250.0)
    );
}

#[test]
fn a_node_failure_rolls_back_to_the_buffered_checkpoint_and_skips_stage_1() {
    let machine = run(&[], &[(130.0, NodeFails)], 165.0);
    assert_eq!(
        (lost(&machine), spent(&machine, Phase::Reading), spent(&machine, Phase::Loading)),
        (20.0, 0.0, 30.0)
    );
    assert_eq!(machine.phase, Phase::Executing);
}

#[test]
fn an_io_failure_before_the_write_ends_loses_that_checkpoint() {
    let machine = run(&[], &[(120.0, IoNodeFails), (160.0, NodeFails)], 235.0);
    assert_eq!(
        (lost(&machine), spent(&machine, Phase::Reading), machine.ledger.recoveries),
        (150.0, 40.0, 1)
    );
    assert_eq!(lost(&run(&[], &[(155.0, IoNodeFails), (160.0, NodeFails)], 235.0)), 50.0);
}

#[test]
fn an_io_failure_rolls_back_only_while_application_data_is_being_written() {
    // I/O runs from 60 s to 65 s, and its write until 85 s.
    assert_eq!(lost(&run(&[("app_data", "20")], &[(70.0, IoNodeFails)], 99.0)), 70.0);
    assert_eq!(lost(&run(&[("app_data", "20")], &[(90.0, IoNodeFails)], 99.0)), 0.0);
}

#[test]
fn an_io_failure_during_a_dump_skips_the_checkpoint() {
    let machine = run(&[], &[(105.0, IoNodeFails)], 120.0);
    assert_eq!((machine.ledger.skipped, machine.ledger.checkpoints, lost(&machine)), (1, 0, 0.0));
}

#[test]
fn a_failure_restarts_recovery_but_not_detection() {
    let machine = run(&[], &[(50.0, NodeFails), (52.0, NodeFails), (65.0, NodeFails)], 100.0);
    assert_eq!(
        (
            spent(&machine, Phase::Detecting),
            spent(&machine, Phase::Loading),
            machine.ledger.reboots
        ),
        (10.0, 40.0, 0)
    );
}

#[test]
fn too_many_failed_recoveries_reboot_the_system_and_empty_the_buffers() {
    let machine = run(&[], &[(50.0, NodeFails), (60.0, NodeFails), (70.0, NodeFails)], 440.0);
    assert_eq!(
        (
            machine.ledger.reboots,
            spent(&machine, Phase::Rebooting),
            spent(&machine, Phase::Reading)
        ),
        (1, 300.0, 40.0)
    );
    assert_eq!(machine.phase, Phase::Executing);
}

#[test]
fn a_window_raises_the_failure_rate_until_it_closes() {
    // Failures come every 10 h, or every 36 s in a window of 1 h, which each of them opens: about
    // 101 failures in every 11 h. With no checkpoints and instant recovery, each is one recovery.
    let system = [
        ("node_mtbf", "10h"),
        ("checkpoint", "30d"),
        ("checkpoint_size", "0"),
        ("detect", "0"),
        ("relaunch", "0"),
    ];
    let bursts = [("burst_chance", "1"), ("burst_factor", "1000"), ("burst_window", "1h")];
    let failures =
        |changes: &[(&str, &str)]| f64::from(run(changes, &[], 3300.0 * 3600.0).ledger.recoveries);
    assert!((failures(&system) / 330.0 - 1.0).abs() < 0.2);
    assert!((failures(&[&system[..], &bursts].concat()) / 30_300.0 - 1.0).abs() < 0.2);
}
