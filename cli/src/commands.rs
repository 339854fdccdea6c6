//! What each command does.

use std::io;
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use clap_complete::Shell;
use sparewise_core::{
    Answer, File, LogOptions, LogReport, Question, RunOptions, Scenario, SweepOptions,
    add_up_parts, decide, explain, measure_run, read_log, simulate, sweep, write_settings,
};

use crate::arguments::{Arguments, Command, RunFacts, Source, pair};
use crate::failure::Failure;
use crate::output;
use crate::page::page;
use crate::progress::finish;

/// What the command that `arguments` name prints. Nothing is printed until that is whole.
pub fn run(arguments: &Arguments) -> Result<String, Failure> {
    let page = |link: Option<&str>| page(arguments.page.as_deref(), link);
    Ok(match &arguments.command {
        Command::Plan { source, json: true } => {
            output::json(&finish("Planning", decide(&scenario(source, Question::Decide)?)))?
        }
        Command::Plan { source, json: false } => {
            let scenario = scenario(source, Question::Explain)?;
            let explanation = finish("Planning", explain(&scenario));
            output::text(&explanation, &page(source.link.as_deref()), &scenario.to_link())
        }
        Command::Simulate { source, json } => {
            let answer = finish("Simulating", simulate(&scenario(source, Question::Simulate)?))?;
            output::answer(&answer, *json, &page(source.link.as_deref()))?
        }
        Command::Log { files, reading, json } => {
            let mut answer = log(files, &reading.options()?)?;
            answer.report.link.insert_str(0, &page(None));
            output::answer(&answer, *json, &page(None))?
        }
        Command::Run { files, facts, json } => {
            let options = run_options(facts)?;
            let mut answer = finish("Reading", measure_run(&open_all(files)?, &options))?;
            answer.report.link.insert_str(0, &page(None));
            output::answer(&answer, *json, &page(None))?
        }
        Command::Parts { file, json } => {
            output::answer(&add_up_parts(&open(file)?).finish()?, *json, &page(None))?
        }
        Command::Sweep { source, over, steps } => {
            let scenario = scenario(source, Question::Sweep)?;
            let (key, span) = pair("--over", over)?;
            let mut options = SweepOptions::new(key, span);
            options.steps = *steps;
            let answer = finish("Sweeping", sweep(&scenario, &options))?;
            answer.notes.iter().for_each(|note| output::tell(note));
            answer.report.to_csv()
        }
        Command::Settings { tool, source } => {
            finish("Planning", write_settings(&scenario(source, Question::WriteSettings)?, *tool))?
        }
        Command::Completions { shell } => completions(*shell),
    })
}

/// The scenario of `source`, with a warning for each of its inputs that `question` leaves out.
fn scenario(source: &Source, question: Question) -> Result<Scenario, Failure> {
    let mut scenario = source.start()?;
    let changes = source.changes()?;
    scenario.set_all(changes.iter().copied())?;
    question.warnings(&scenario, &changes).iter().for_each(|warning| output::tell(warning));
    Ok(scenario)
}

/// The file at `path`, where `-` is standard input.
fn open(path: &Path) -> io::Result<File> {
    if path == Path::new("-") { Ok(File::from_reader("-", io::stdin())) } else { File::open(path) }
}

fn open_all(paths: &[PathBuf]) -> io::Result<Vec<File>> {
    paths.iter().map(|path| open(path)).collect()
}

fn log(paths: &[PathBuf], options: &LogOptions) -> Result<Answer<LogReport>, Failure> {
    Ok(finish("Reading", read_log(&open_all(paths)?, options))?)
}

fn run_options(facts: &RunFacts) -> Result<RunOptions, Failure> {
    let mut options = RunOptions::default();
    options.nodes = facts.nodes;
    options.step.clone_from(&facts.step);
    options.clock.clone_from(&facts.clock);
    options.scenario.set_all(facts.price.iter().map(|price| ("price", price)))?;
    if facts.outages.is_some() {
        let mut reading = LogOptions::default();
        facts.units.iter().try_for_each(|units| reading.set("units", units))?;
        let outages = log(facts.outages.as_slice(), &reading)?;
        for warning in &outages.report.warnings {
            output::tell(&format!("Warning from sparewise log, on the outage log: {warning}"));
        }
        options.outages = Some(Scenario::from_link(&outages.link)?);
    }
    Ok(options)
}

fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "sparewise", &mut script);
    String::from_utf8_lossy(&script).into()
}
