//! The command line.

use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint};
use clap_complete::Shell;
use sparewise_core::{DateOrder, Error, LogFormat, LogOptions, Preset, Scenario, Tool};

use crate::failure::Failure;
use crate::page::PAGE_VARIABLE;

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
#[command(name = "sparewise", bin_name = "sparewise", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The page's address, for the links that are printed [default: that of LINK, or else the local one]
    #[arg(long, global = true, env = PAGE_VARIABLE, value_name = "URL", value_hint = ValueHint::Url)]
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
        #[arg(value_parser = one_of::<Tool>(Tool::all().map(Tool::word)), ignore_case = true)]
        tool: Tool,
        #[command(flatten)]
        source: Source,
    },
    /// Prints a script that completes commands and flags in a shell
    #[command(after_help = "Example:\n  source <(sparewise completions bash)")]
    Completions { shell: Shell },
}

/// Where a scenario comes from.
#[derive(Args)]
pub struct Source {
    /// A link from the page [default: the published example]
    pub link: Option<String>,
    /// Starts from 128 servers of 8 GPUs, or 128 NVL72 racks, with assumed ranges
    #[arg(long, value_parser = one_of::<Preset>(Preset::all().map(Preset::word)), conflicts_with = "link")]
    preset: Option<Preset>,
    /// Changes one input, by its key in a link. It may be repeated
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
}

/// How a log is read.
#[derive(Args)]
pub struct Reading {
    /// Every node that the log covers, with those that never failed
    #[arg(long, value_name = "N")]
    units: Option<String>,
    /// What the rows stand for [default: detected]
    #[arg(long, value_parser = one_of::<LogFormat>(LogFormat::all().map(LogFormat::word)))]
    format: Option<LogFormat>,
    /// Gives a role, such as unit, start or end, to a column by its name or number. It may be repeated
    #[arg(long = "column", value_name = "ROLE=NAME")]
    columns: Vec<String>,
    /// The unit of times that are plain numbers, such as days
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<String>,
    /// How dates such as 03/04/25 are written
    #[arg(long, value_name = "ORDER", value_parser = one_of::<DateOrder>(DateOrder::all().map(DateOrder::word)))]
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
    /// Every node that the outage log covers
    #[arg(long, value_name = "N", requires = "outages")]
    pub units: Option<String>,
}

fn one_of<T>(words: impl Iterator<Item = &'static str>) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words).try_map(|word| word.parse())
}

impl Source {
    /// The keys and values of `--set`.
    pub fn changes(&self) -> Result<Vec<(&str, &str)>, Failure> {
        self.set.iter().map(|setting| pair("--set", setting)).collect()
    }

    /// The scenario before those changes.
    pub fn start(&self) -> Result<Scenario, Failure> {
        match &self.link {
            // As from a shell variable that is not set.
            Some(link) if link.trim().is_empty() => {
                Err(Failure::new("LINK is empty. Leave it out to plan the published example."))
            }
            Some(link) => Ok(Scenario::from_link(link)?),
            None => Ok(self.preset.map(Scenario::from).unwrap_or_default()),
        }
    }
}

/// The key and the value of `text`, which follows `flag`.
pub fn pair<'a>(flag: &str, text: &'a str) -> Result<(&'a str, &'a str), Failure> {
    text.split_once('=').ok_or_else(|| {
        Failure::new(&format!("{flag} cannot be “{text}”: write a key, = and a value."))
    })
}

impl Reading {
    /// The options that the flags give.
    pub fn options(&self) -> Result<LogOptions, Error> {
        let mut options = LogOptions::default();
        options.format = self.format;
        options.date_order = self.date_order;
        let texts = [
            ("units", self.units.as_slice()),
            ("column", &self.columns),
            ("time_unit", self.time_unit.as_slice()),
            ("from", self.from.as_slice()),
            ("to", self.to.as_slice()),
            ("where", &self.conditions),
        ];
        for (key, given) in texts {
            given.iter().try_for_each(|text| options.set(key, text))?;
        }
        Ok(options)
    }
}
