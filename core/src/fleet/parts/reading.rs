//! Reads a parts list from a table. A bad row stops it: a total that lacks a part would mislead.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use super::units::{self, Quoted};
use super::{Part, PartScope, PartsList};
use crate::fleet::ReadError;
use crate::fleet::files::InMemory;
use crate::fleet::table::{Expecting, Reason, Table, has_word, mentions_total, words};
use crate::pace::{Pace, at_once};
use crate::units::format::{quoted, whole};
use crate::units::number::{self, DecimalMark};
use crate::units::{RateUnit, Time, TimeUnit};

/// The longest parts list, in bytes.
const MAX_BYTES: u32 = 200_000;
/// The largest file of one. In UTF-16 it has twice as many.
pub const MAX_FILE_BYTES: u64 = 2 * MAX_BYTES as u64;

const NAME: &str = "component part name item cause description device";
const QUANTITY: &str = "qty quantity count pcs pieces number units";
const RATE: &str = "fit fits mtbf mttf afr rate lambda fpmh";
const SUMS: &str = "total sum extended";

struct Columns {
    name: Option<usize>,
    quantity: Option<usize>,
    /// Each row uses the first of these that it fills.
    rates: Vec<usize>,
    unit: Option<usize>,
    redundant: Option<usize>,
    repair: Option<usize>,
    level: Option<usize>,
    hardware: Option<usize>,
}

impl Columns {
    fn find(table: &Table) -> Result<Self, ReadError> {
        let heading_has = |column: usize, wanted: &str| has_word(&table.columns[column], wanted);
        let is_rate = |column: usize| {
            heading_has(column, RATE)
                && !table.columns[column].to_ascii_lowercase().ends_with("rate unit")
        };
        let rates: Vec<usize> = (0..table.columns.len())
            .filter(|&column| is_rate(column) && !heading_has(column, SUMS))
            .collect();
        let other = |wanted: &str| table.column_with(wanted, is_rate);
        let redundant = other("redundant redundancy spare spares");
        let quantity = table.column_with(QUANTITY, |column| {
            is_rate(column) || Some(column) == redundant || heading_has(column, "part serial")
        });
        if rates.is_empty() || quantity.is_none() {
            let found: Vec<&str> =
                table.columns.iter().map(String::as_str).filter(|name| !name.is_empty()).collect();
            let missing = if rates.is_empty() {
                "the rate of one part (FIT, MTBF, AFR or Rate)"
            } else {
                "the quantity (Qty)"
            };
            return Err(ReadError(format!(
                "No column gives {missing}. The header has: {}.",
                found.join(", ")
            )));
        }
        Ok(Self {
            name: other(NAME).or_else(|| table.columns.iter().position(|name| !name.is_empty())),
            quantity,
            unit: other("unit")
                .filter(|&column| Some(column) != quantity && !heading_has(column, "price cost")),
            rates,
            redundant,
            repair: other("repair mttr"),
            level: other("level scope"),
            hardware: other("hardware replaced replaces")
                .filter(|&column| Some(column) != other(NAME)),
        })
    }
}

struct Row<'a> {
    table: &'a Table,
    index: usize,
    /// The decimal mark that some number in the table proves.
    proven_mark: Option<DecimalMark>,
}

impl Row<'_> {
    fn text(&self, column: Option<usize>) -> &str {
        column.map_or("", |column| self.table.cell(self.index, column))
    }

    fn refuse(&self, column: Option<usize>, rule: &str) -> ReadError {
        let line = self.table.line(self.index);
        let heading = column.map_or("", |column| &self.table.columns[column]);
        let value =
            if self.text(column).is_empty() { "empty".into() } else { quoted(self.text(column)) };
        ReadError(format!("Line {line}: {} cannot be {value}: {rule}.", quoted(heading)))
    }

    fn mark(&self) -> DecimalMark {
        self.proven_mark.unwrap_or(self.table.likely_mark())
    }

    fn count(&self, text: &str, column: Option<usize>, most: f64) -> Result<u32, ReadError> {
        match number::parse_with(text.trim_matches(['x', '×']), self.mark()) {
            Ok(count) if libm::floor(count) == count && (0.0..=most).contains(&count) => {
                Ok(count as u32)
            }
            _ => {
                let rule =
                    format!("write a whole number up to {}, or a group such as 6+2", whole(most));
                Err(self.refuse(column, &rule))
            }
        }
    }

    fn mtbf(&self, columns: &Columns) -> Result<Time, ReadError> {
        let filled = columns.rates.iter().find(|&&column| !self.text(Some(column)).is_empty());
        let column = *filled.unwrap_or(&columns.rates[0]);
        let heading = &self.table.columns[column];
        let value = self.text(Some(column));
        let refuse = |rule: &str| self.refuse(Some(column), rule);
        let heading = Some(self.text(columns.unit))
            .filter(|unit| has_word(unit, "mtbf mttf"))
            .unwrap_or(heading);
        let text = match self.text(columns.unit) {
            unit if has_word(unit, "afr") => format!("{}%", value.trim_end_matches('%')),
            unit if has_word(unit, "mtbf mttf") => value.into(),
            unit => format!("{value} {unit}"),
        };
        let (number, rest) = number::split(&text, self.mark()).unwrap_or((1.0, value));
        // A value that has a unit of its own owes nothing to the heading.
        let quoted = match units::of_heading(heading) {
            named if rest.is_empty() => named.map_err(refuse)?,
            named => Some(Quoted {
                unit: named.ok().flatten().map_or(RateUnit::Fit, |named| named.unit),
                multiple: 1.0,
            }),
        };
        let Quoted { unit, multiple } = quoted
            .ok_or_else(|| refuse("it needs a unit, as in 1500 FIT, 200000 h or 1.3% AFR"))?;
        if unit == RateUnit::Afr
            && rest.is_empty()
            && !heading.contains('%')
            && !has_word(heading, "percent pct")
            && number > 0.0
        {
            return Err(refuse(
                "it could be a fraction or a percentage; add % to the value or to the heading",
            ));
        }
        // No datasheet gives FIT or hours to three decimals, so where the table has no proof, 1,500 is 1500.
        let in_thousands = matches!(unit, RateUnit::Fit | RateUnit::Mtbf(TimeUnit::Hour))
            && !text.contains('%')
            && multiple == 1.0;
        let mark = match self.proven_mark {
            None if in_thousands && value.contains(',') => DecimalMark::Point,
            None if in_thousands
                && value.contains('.')
                && self.mark() == DecimalMark::Point
                && number::evident_mark(value).is_none() =>
            {
                return Err(refuse(
                    "the point could mark thousands or decimals; write it as 1500 or as 1.5",
                ));
            }
            _ => self.mark(),
        };
        let mtbf = unit.parse(&text, mark).map_err(|cause| refuse(&cause.to_string()))? * multiple;
        if rest.is_empty()
            && unit == RateUnit::Mtbf(TimeUnit::Hour)
            && mtbf.hours() < 24.0
            && !has_word(self.text(columns.level), "job cluster")
        {
            Err(refuse("no part fails within a day; give its unit, as in 2.5 million hours"))
        } else if mtbf.seconds() >= 1.0 {
            Ok(mtbf)
        } else {
            Err(refuse("a rate cannot be negative, nor an MTBF under a second"))
        }
    }

    /// Whether its rate is that of the last few of the `parts` above it together.
    fn sums_up(&self, columns: &Columns, parts: &[Part]) -> bool {
        let Ok(mtbf) = self.mtbf(columns) else { return false };
        let sums = parts.iter().rev().scan(0.0, |sum, part| {
            *sum += f64::from(part.needed + part.redundant) * (mtbf / part.mtbf);
            Some(*sum)
        });
        // One part alone has a total only if there are several of it.
        let alone = usize::from(parts.last().is_some_and(|part| part.needed + part.redundant == 1));
        sums.skip(alone).any(|sum| (sum - 1.0).abs() < 0.002)
    }

    /// How many are needed, and how many more are redundant.
    fn quantities(&self, columns: &Columns) -> Result<(u32, u32), ReadError> {
        let quantity = self.text(columns.quantity);
        let is_group =
            |(needed, _): &(&str, &str)| !needed.is_empty() && !needed.ends_with(['e', 'E']);
        if let Some((needed, redundant)) = quantity.split_once('+').filter(is_group) {
            let needed = self.count(needed, columns.quantity, 1e6)?;
            return Ok((needed, self.count(redundant, columns.quantity, 100.0)?));
        }
        let fitted = self.count(quantity, columns.quantity, 1e6)?;
        let redundant = match self.text(columns.redundant) {
            "" => 0,
            text => self.count(text, columns.redundant, 100.0)?,
        };
        if redundant > 0 && redundant >= fitted {
            return Err(self.refuse(columns.redundant, "it must be less than the quantity"));
        }
        Ok((fitted - redundant, redundant))
    }

    fn part(&self, columns: &Columns) -> Result<Part, ReadError> {
        let (needed, redundant) = self.quantities(columns)?;
        let word = |column| self.text(column).to_ascii_lowercase();
        let repair_unit = columns.repair.and_then(|column| {
            words(&self.table.columns[column]).iter().find_map(|word| TimeUnit::named(word))
        });
        Ok(Part {
            name: self.text(columns.name).into(),
            needed,
            redundant,
            mtbf: self.mtbf(columns)?,
            repair_time: match word(columns.repair).as_str() {
                "" | "-" | "no" | "none" | "never" => Time::NEVER,
                text => (repair_unit
                    .unwrap_or(TimeUnit::Hour)
                    .parse(text, self.mark())
                    .ok()
                    .filter(|&time| time > Time::ZERO))
                .ok_or_else(|| self.refuse(columns.repair, "write a time such as 24 h, or none"))?,
            },
            level: match word(columns.level).as_str() {
                "" | "tray" | "node" | "server" => PartScope::Tray,
                "rack" => PartScope::Rack,
                "job" | "cluster" => PartScope::Job,
                _ => return Err(self.refuse(columns.level, "write tray, rack or job")),
            },
            is_hardware: match word(columns.hardware).as_str() {
                "" | "yes" | "y" | "true" | "1" => true,
                "no" | "n" | "false" | "0" => false,
                _ => return Err(self.refuse(columns.hardware, "write yes or no")),
            },
        })
    }
}

impl PartsList {
    /// Reads CSV, cells pasted from a spreadsheet, a Markdown table or JSON.
    pub fn read(text: &str) -> Result<Self, ReadError> {
        if text.len() > MAX_BYTES as usize {
            return Err(ReadError(format!(
                "The list has {} bytes, and the limit is {}.",
                whole(text.len() as f64),
                whole(MAX_BYTES)
            )));
        }
        let is_heading =
            |cell: &str| [NAME, QUANTITY, RATE].iter().any(|wanted| has_word(cell, wanted));
        let expecting = Expecting { is_heading, screen: |_| Ok(()) };
        let table = at_once(Table::read(&[&InMemory::new(text)], expecting, &Pace::default()))?;
        if table.skipped.count(Reason::loses_data) > 0 {
            let lines: Vec<String> = table.skipped.lines().collect();
            return Err(ReadError(format!(
                "A part would be missing. {}. Quote any cell that holds the delimiter.",
                lines.join(". ")
            )));
        }
        let columns = Columns::find(&table)?;
        let proven_mark = (0..table.row_count()).find_map(|row| {
            columns.rates.iter().find_map(|&column| number::evident_mark(table.cell(row, column)))
        });

        let mut list = Self { parts: Vec::new(), skipped: table.skipped.clone() };
        for index in 0..table.row_count() {
            let row = Row { table: &table, index, proven_mark };
            // A last row with no name, under named ones, is a total whose label was left out.
            let under_named = list.parts.last().is_some_and(|part| !part.name.is_empty());
            let is_unlabelled =
                row.text(columns.name).is_empty() && under_named && index + 1 == table.row_count();
            if is_unlabelled
                || mentions_total(row.text(columns.name)) && row.sums_up(&columns, &list.parts)
            {
                list.skipped.add(Reason::Total, table.line(index), "");
            } else {
                list.parts.push(row.part(&columns)?);
            }
        }
        Ok(list)
    }
}
