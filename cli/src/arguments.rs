//! The command line.

use std::error::Error;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use sparewise_core::Scenario;
use sparewise_core::choice::Choice;
use sparewise_core::describe::Machine;
use sparewise_core::fleet::ReadError;
use sparewise_core::fleet::log::{DateOrder, Format, Options, Window};
use sparewise_core::link::set_keys;
use sparewise_core::settings::Tool;

/// Where `scripts/serve` puts the page.
const LOCAL_PAGE: &str = "http://127.0.0.1:8080/";

const EXAMPLES: &str = "\
Examples:
  sparewise plan '#v=1&racks=128' --set mttr=1d..7d
  sacctmgr -P show event All_Time | sparewise log - --units 128
  sparewise run slurm-*.out
  sparewise sweep --over mttr=1h..96h > sweep.csv
  sparewise settings slurm \"$LINK\"

A LINK is the page's address, or only its part from the #. Put it in quotes.";

/// Plans the spares and checkpoints of a GPU training cluster.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The page's address, for the links that are printed [default: that of LINK, or else the local one]
    #[arg(long, global = true, env = "SPAREWISE_PAGE", value_name = "URL")]
    pub page: Option<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Finds the best strategy, spares and checkpoint period
    #[command(
        after_help = "Example:\n  sparewise plan --preset servers --set racks=256 --set tray_mtbf=4000h..20000h"
    )]
    Plan {
        #[command(flatten)]
        source: Source,
        /// Prints the report for scripts
        #[arg(long)]
        json: bool,
    },
    /// Checks the plan's formulas by simulating every failure
    #[command(after_help = "Example:\n  sparewise simulate --set model=refined --set seed=7")]
    Simulate {
        #[command(flatten)]
        source: Source,
        /// Prints the report for scripts
        #[arg(long)]
        json: bool,
    },
    /// Measures failure rates and repair times in an outage log
    #[command(
        after_help = "Example:\n  sacctmgr -P show event All_Time | sparewise log - --units 128"
    )]
    Log {
        /// The log's files, which may be .gz, .zip or .xlsx, or - for standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        reading: Reading,
        /// Prints the report for scripts
        #[arg(long)]
        json: bool,
    },
    /// Measures a training run from its log: where the time went, and what to change
    #[command(after_help = "Example:\n  sparewise run slurm-*.out --nodes 64 --price 2.50")]
    Run {
        /// The trainer's output or a dashboard's export, in any order, or - for standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        facts: RunFacts,
        /// Prints the report for scripts
        #[arg(long)]
        json: bool,
    },
    /// Adds up the failure rates of a parts list
    #[command(after_help = "Example:\n  sparewise parts samples/parts.csv")]
    Parts {
        /// The list, or - for standard input
        file: PathBuf,
        /// Prints the report for scripts
        #[arg(long)]
        json: bool,
    },
    /// Prints the best plan at each of many values of one input, as CSV
    #[command(
        after_help = "Example:\n  sparewise sweep --preset nvl72 --over mttr=1h..96h --steps 12"
    )]
    Sweep {
        #[command(flatten)]
        source: Source,
        /// The input's key, and its first and last value
        #[arg(long, value_name = "KEY=FROM..TO")]
        over: String,
        /// How many values. They are spaced by equal ratios if the last is five times the first, or more
        #[arg(long, default_value_t = 25, value_parser = clap::value_parser!(u32).range(2..=10_000))]
        steps: u32,
    },
    /// Prints the plan as a scheduler's or a trainer's settings
    #[command(
        after_help = "Example:\n  sparewise settings megatron --preset servers --set step_time=6s"
    )]
    Settings {
        #[arg(value_parser = one_of(Tool::ALL), ignore_case = true)]
        tool: Tool,
        #[command(flatten)]
        source: Source,
    },
}

/// Where a scenario comes from.
#[derive(Args)]
pub struct Source {
    /// A link from the page [default: the published example]
    pub link: Option<String>,
    /// Starts from 128 servers of 8 GPUs, or 128 NVL72 racks, with assumed ranges
    #[arg(long, value_parser = one_of(&Machine::KNOWN), conflicts_with = "link")]
    preset: Option<Machine>,
    /// Changes one input, by its key in a link. It may be repeated
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
}

/// How a log is read.
#[derive(Args)]
pub struct Reading {
    /// Every unit that the log covers, with those that never failed
    #[arg(long, value_name = "N")]
    units: Option<String>,
    /// What the rows stand for [default: detected]
    #[arg(long, value_parser = one_of(Format::ALL))]
    format: Option<Format>,
    /// Gives a role, such as unit, start or end, to a column by its name or number. It may be repeated
    #[arg(long = "column", value_name = "ROLE=NAME")]
    columns: Vec<String>,
    /// The unit of times that are plain numbers, such as days
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<String>,
    /// How dates such as 03/04/25 are written
    #[arg(long, value_name = "ORDER", value_parser = one_of(DateOrder::ALL))]
    date_order: Option<DateOrder>,
    /// The start of the window that is measured
    #[arg(long, value_name = "DATE")]
    from: Option<String>,
    /// Its end
    #[arg(long, value_name = "DATE")]
    to: Option<String>,
    /// Keeps only the rows with COLUMN=VALUE, or with COLUMN!=VALUE. It may be repeated
    #[arg(long = "where", value_name = "CONDITION")]
    conditions: Vec<String>,
}

/// What a run's log may not say.
#[derive(Args)]
pub struct RunFacts {
    /// The job's nodes, of 8 GPUs each [default: as the log says]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=400_000))]
    pub nodes: Option<u32>,
    /// The price of a GPU-hour, in dollars
    #[arg(long)]
    pub price: Option<String>,
    /// The column that is the step, or the word before it [default: found by its contents]
    #[arg(long, value_name = "NAME")]
    pub step: Option<String>,
    /// The same for the clock
    #[arg(long, value_name = "NAME")]
    pub clock: Option<String>,
    /// An outage log of the same fleet, which says how many of the failures were the hardware's
    #[arg(long, value_name = "FILE")]
    pub outages: Option<PathBuf>,
    /// Every unit that the outage log covers
    #[arg(long, value_name = "N", requires = "outages")]
    pub units: Option<String>,
}

fn one_of<T: Choice + Send + Sync>(options: &[T]) -> impl TypedValueParser<Value = T> + use<T> {
    let words = PossibleValuesParser::new(options.iter().map(|option| option.spelling().word));
    words.try_map(|word| T::with_word(&word.to_ascii_lowercase()).ok_or("there is no such option"))
}

impl Arguments {
    /// The page's address, with no fragment.
    pub fn page<'a>(&'a self, source: Option<&'a Source>) -> &'a str {
        let linked = source
            .and_then(|source| source.link.as_deref())
            .filter(|link| link.split('#').next().is_some_and(|page| page.contains("://")));
        self.page
            .as_deref()
            .or(linked)
            .and_then(|address| address.trim().split('#').next())
            .unwrap_or(LOCAL_PAGE)
    }
}

impl Source {
    /// The last value that `--set` gives `key`.
    pub fn set_to(&self, key: &str) -> Option<&str> {
        self.set.iter().rev().find_map(|setting| setting.strip_prefix(key)?.strip_prefix('='))
    }

    /// The scenario, with every change made.
    pub fn scenario(&self) -> Result<Scenario, Box<dyn Error>> {
        let mut scenario = match (&self.link, self.preset) {
            // As from a shell variable that is not set.
            (Some(link), _) if link.trim().is_empty() => {
                return Err("LINK is empty. Leave it out to plan the published example.".into());
            }
            (Some(link), _) => Scenario::from_link(link)?,
            (None, preset) => preset.map(|machine| machine.preset().scenario()).unwrap_or_default(),
        };
        let mut changes = Vec::new();
        for setting in &self.set {
            let (key, value) = pair("--set", setting)?;
            changes.push((key.to_owned(), value.to_owned()));
            // Strategies that fit so far are taken now. A later change of the rack sets them aside.
            let mut so_far = scenario.clone();
            if matches!(key, "strategies" | "set_aside")
                && set_keys(&mut so_far, &changes).is_empty()
            {
                scenario = so_far;
                changes.clear();
            }
        }
        let problems = set_keys(&mut scenario, &changes);
        problems.into_iter().next().map_or(Ok(scenario), |problem| Err(problem.into()))
    }
}

/// The key and the value of `text`, which follows `flag`.
pub fn pair<'a>(flag: &str, text: &'a str) -> Result<(&'a str, &'a str), String> {
    text.split_once('=')
        .ok_or_else(|| format!("{flag} cannot be “{text}”: write a key, = and a value."))
}

impl Reading {
    /// The options that the flags give.
    pub fn options(&self) -> Result<Options, ReadError> {
        Ok(Options {
            units: self.units.as_deref().map(Options::parse_units).transpose()?,
            format: self.format,
            columns: self.columns.clone(),
            time_unit: self.time_unit.as_deref().map(Options::parse_time_unit).transpose()?,
            date_order: self.date_order,
            window: Window {
                from: self.from.clone().unwrap_or_default(),
                to: self.to.clone().unwrap_or_default(),
            },
            conditions: self.conditions.clone(),
        })
    }
}
