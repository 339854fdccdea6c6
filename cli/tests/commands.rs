//! The command as a user runs it. Figures are those of the paper and of the `SciPy` reference.

use std::io::{Read, Write};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use sparewise_core::{Plan, Scenario};

const PARTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../samples/parts.csv");
const RUN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../samples/run.log");
const OUTAGES: &str = include_str!("../../samples/outages.csv");

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sparewise"));
    command.args(arguments).env_remove("SPAREWISE_PAGE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(arguments: &[&str], input: &str) -> Output {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

fn printed(arguments: &[&str], input: &str) -> String {
    let output = run(arguments, input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn link_of(text: &str) -> Scenario {
    Scenario::from_link(text.lines().last().unwrap()).unwrap()
}

#[test]
fn a_plan_is_a_sentence_a_table_and_a_link_to_the_same_page() {
    let text =
        printed(&["plan", "https://example.org/tools/#v=1&mttr=8h", "--set", "mttr=1 d"], "");
    assert!(
        text.starts_with("Use 72-GPU blocks that run 32 of 36 trays") && text.contains("61,136")
    );
    assert!(text.lines().last().unwrap().starts_with("https://example.org/tools/#v=1&"));
    assert_eq!(link_of(&text), Scenario::default());
}

#[test]
fn the_order_of_changes_does_not_matter() {
    let text = printed(&["plan", "--set", "domain=3", "--set", "gpus_per_tray=3"], "");
    assert_eq!(link_of(&text), Scenario::from_link("gpus_per_tray=3&domain=3").unwrap());
}

#[test]
fn changes_may_conflict_with_what_they_replace() {
    for (link, changes, expected) in [
        ("domain=72", ["gpus_per_tray=5", "domain=10"], "gpus_per_tray=5&domain=10"),
        ("v=1", ["racks=512", "racks=128"], "racks=128"),
        ("v=1", ["strategies=144-0", "trays=72"], "trays=72&strategies=144-0"),
        ("v=1", ["strategies=18-0,72-8", "trays=9"], "trays=9&strategies=18-0&set_aside=,72-8"),
    ] {
        let text = printed(&["plan", link, "--set", changes[0], "--set", changes[1]], "");
        assert_eq!(link_of(&text), Scenario::from_link(expected).unwrap());
    }
}

#[test]
fn json_is_the_typed_report() {
    let link = "#v=1&group=0&mttr=1d..7d";
    let report =
        serde_json::to_string_pretty(&Plan::new(&Scenario::from_link(link).unwrap())).unwrap();
    assert_eq!(printed(&["plan", link, "--json"], ""), report + "\n");
    let simulated: Value = serde_json::from_str(&printed(
        &["simulate", "strategies=72-8&model=refined&precision=0.01", "--json"],
        "",
    ))
    .unwrap();
    let row = &simulated["strategies"][0];
    assert!((row["cett"].as_f64().unwrap() - row["formula_cett"].as_f64().unwrap()).abs() < 0.01);
}

#[test]
fn a_log_on_standard_input_gives_a_link_to_its_fleet() {
    let text = printed(&["log", "-", "--units", "64"], OUTAGES);
    assert!(text.starts_with("This log needed"));
    let link = link_of(&text).to_link();
    assert!(
        link.contains("racks=64&")
            && link.split('&').any(|pair| pair.starts_with("tray_mtbf=") && pair.contains(".."))
    );
}

#[test]
fn a_logs_files_are_read_together_by_the_columns_that_are_given() {
    let packed = concat!(env!("CARGO_MANIFEST_DIR"), "/../core/tests/fixtures/packed/one.zip");
    let more = "node,start,end\nc,2025-01-14 00:00,2025-01-14 01:00\n";
    let flags = ["log", packed, "-", "--units", "10", "--format", "outages", "--column", "unit=1"];
    let report: Value =
        serde_json::from_str(&printed(&[&flags[..], &["--json"]].concat(), more)).unwrap();
    assert_eq!((&report["outages"], &report["down_hours"]), (&4.into(), &106.0.into()));
    assert_eq!(report["link"], printed(&flags, more).lines().last().unwrap());
}

#[test]
fn a_name_from_a_file_cannot_steer_the_terminal() {
    assert!(!printed(&["parts", "-"], "Part,Qty,FIT\nfan\u{1b}[2J,4,1000\n").contains('\u{1b}'));
    assert!(printed(&["parts", PARTS], "").starts_with("A node's hardware fails every"));
}

#[test]
fn a_sweep_is_csv_that_passes_through_the_papers_answer() {
    let text = printed(&["sweep", "--over", "mttr=6h..96h", "--steps", "5"], "");
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    assert!(rows.iter().map(|row| row[0]).eq(["\"mttr_hours\"", "6", "12", "24", "48", "96"]));
    assert!(rows[3][1..4] == ["72", "8", "4"] && rows[3][8].starts_with("61136.0"));
}

#[test]
fn settings_are_printed_for_the_tool_that_is_named() {
    assert!(
        printed(&["settings", "slurm"], "")
            .contains("\nsbatch --nodes=32256 --gpus-per-node=2 --segment=32 ")
    );
}

#[test]
fn an_error_is_named_on_standard_error_alone() {
    for (arguments, cause) in [
        (&["plan", "#v=1&zones=0"][..], "(zones) cannot be “0”"),
        (&["settings", "slurm", ""], "LINK is empty"),
        (&["plan", "--set", "mttr"], "write a key, = and a value"),
        (&["plan", "--set", "colour=red"], "is not a key"),
        (&["plan", "--set", "tray_mbtf=9h"], "Did you mean “tray_mtbf”?"),
        (&["log", "no-such-file", "--units", "4"], "no-such-file"),
        (&["log", PARTS, "--units", "many"], "--units cannot be “many”"),
        (&["sweep", "--over", "mttr=8h"], "two different numbers"),
        (&["sweep", "--over", "price=1..2"], "the cluster's inputs"),
        (&["settings", "torchft"], "elastic"),
        (&["settings", "megatron"], "step_time"),
        (&["settings", "pbs"], "slurm"),
    ] {
        let output = run(arguments, "");
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            !output.status.success() && output.stdout.is_empty() && message.contains(cause),
            "{arguments:?}: {message}"
        );
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child =
        command(&["sweep", "--over", "mttr=1h..96h", "--steps", "3000"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn every_command_has_an_example_in_its_help() {
    for name in ["plan", "simulate", "log", "run", "parts", "sweep", "settings", "completions"] {
        assert!(
            printed(&[name, "--help"], "")
                .split("Example:")
                .nth(1)
                .unwrap()
                .contains(&format!("sparewise {name}"))
        );
    }
}

#[test]
fn a_key_that_the_command_does_not_read_is_pointed_out() {
    let warning = |arguments: &[&str]| {
        let output = run(arguments, "");
        assert!(output.status.success());
        String::from_utf8(output.stderr).unwrap()
    };
    assert_eq!(
        warning(&["plan", "--set", "nodes=512"]),
        "sparewise plan does not read “nodes”, so it changes nothing. Did you mean “racks”?\n"
    );
    assert!(
        warning(&["settings", "slurm", "#v=1&seed=7"]).contains("settings does not read “seed”")
    );
    assert!(
        warning(&["plan", "--set", "stall=9s"])
            .contains("“stall” changes nothing in this scenario")
    );
    assert!(warning(&["plan", "--set", "save=25"]).contains("is read as 25 ms"));
    assert!(warning(&["plan", "--set", "save=17-40"]).contains("is read as 17 to 40 ms"));
    assert!(warning(&["sweep", "--over", "save=17..40", "--steps=2"]).contains("17 to 40 ms"));
    assert!(warning(&["sweep", "--over", "stall=1s..9s", "--steps=2"]).contains("changes nothing"));
    assert!(warning(&["plan", "--preset=servers", "--set=gpus_per_tray=4"]).contains("“baseline”"));
    assert!(warning(&["plan", "--json", "--set", "price=2"]).contains("“price”"));
    assert_eq!(warning(&["plan", "#v=1&price=2&view=explore", "--set", "step_time=6s"]), "");
}

#[test]
fn a_plan_sizes_a_job_and_weighs_an_allocation_when_asked() {
    let text = printed(
        &["plan", "--preset", "servers", "--set", "job_gpus=2048", "--set", "allocation=1d"],
        "",
    );
    assert!(
        text.contains("buy 270 nodes") && text.contains("to last 24 h in 99 runs of 100"),
        "{text}"
    );
}

#[test]
fn a_run_is_measured_from_files_or_a_pipe_and_is_no_outage_log() {
    // The sample's 13,900 steps of 4.2 s are 16.2 h of work, and it has three failures.
    let report: Value = serde_json::from_str(&printed(
        &["run", "-", "--json"],
        include_str!("../../samples/run.log"),
    ))
    .unwrap();
    assert!(
        (report["ettr"].as_f64().unwrap() * report["hours"].as_f64().unwrap() - 16.2).abs() < 0.05
    );
    assert_eq!((&report["interruptions"], &report["gpus"]), (&3.into(), &256.into()));

    let text = printed(&["run", RUN, "--nodes", "16", "--price", "2"], "");
    assert!(text.starts_with("This run trained for") && text.contains("Money saved"), "{text}");
    assert!(link_of(&text).to_link().contains("&job_size=128&"));
    let refusal = String::from_utf8(run(&["log", RUN, "--units", "8"], "").stderr).unwrap();
    assert!(refusal.contains("with: sparewise run"), "{refusal}");
}

#[test]
fn bash_completes_commands_flags_and_their_words() {
    let script = printed(&["completions", "bash"], "");
    let completed = |line: &str| {
        let ask = format!(
            "{script}\nCOMP_WORDS=({line}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); \
             _sparewise sparewise ${{COMP_WORDS[COMP_CWORD]}} ${{COMP_WORDS[COMP_CWORD - 1]}}; echo ${{COMPREPLY[@]}}"
        );
        String::from_utf8(Command::new("bash").args(["-c", &ask]).output().unwrap().stdout).unwrap()
    };
    assert_eq!(completed("sparewise sw"), "sweep\n");
    assert_eq!(completed("sparewise log --time"), "--time-unit\n");
    assert_eq!(completed("sparewise plan --preset nv"), "nvl72\n");
    assert_eq!(completed("sparewise settings mega"), "megatron\n");
}
