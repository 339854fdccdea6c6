//! The other options, and what would make another one the best.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use crate::export::{Cell, Sheet};
use crate::input::Input;
use crate::plan::money::Budget;
use crate::plan::options::Options;
use crate::plan::{Better, Decision, Regret};
use crate::scenario::{Cluster, Project};
use crate::units::format::{money, percent, round};
use crate::wording::{GOODPUT, Words, choice, options_table};

/// The options beside the plan that is advised after `given`, which is the decision of `cluster`. Of the
/// strategies, only those with the winner's block are kept, with the first and the runner-up.
pub(super) async fn options(cluster: &Cluster, project: &Project, given: &Decision) -> Sheet {
    let options = Options::new(cluster, given).await;
    let Options { rows, today, .. } = &options;
    let Some((best, _)) = rows.best() else { return Sheet::default() };
    let mut table = options_table(cluster, project, &options);
    for (row, mark) in [(rows.best, "this plan"), (*today, "today")] {
        if let Some(cell) = row.map(|row| &mut table.rows[row][0]) {
            cell.note =
                [cell.note.as_str(), if cell.note.is_empty() { "" } else { ", " }, mark].concat();
        }
    }
    let second = rows.ranking().get(1).copied();
    let mut is_kept = rows.strategies.iter().enumerate().map(|(index, report)| {
        [Some(0), second, *today].contains(&Some(index)) || report.block_gpus == best.block_gpus
    });
    table.rows.retain(|_| is_kept.next() == Some(true));
    table
}

/// What would be better than `decision` if repairs or failures were at either end of what is thought.
/// It has no rows where the plan would stand.
pub(super) async fn what_would_change(
    cluster: &Cluster,
    project: &Project,
    decision: &Decision,
) -> Sheet {
    let budget = Budget::fixed(cluster, project);
    let cost = if budget.is_some() { "Not changing costs a year" } else { "Not changing loses" };
    let mut table = Sheet::new(&["If", "Then change to", cost]);
    let tray = Words::new(cluster).tray.word();
    for input in [Input::Mttr, Input::TrayMtbf] {
        for Regret { value, better, loss, .. } in Regret::along(input, cluster, decision).await {
            let case = match input {
                Input::Mttr => format!("Repairs take {}", input.show(value)),
                _ => format!("Each {tray} fails every {}", input.show(value)),
            };
            let then = match better {
                None => continue,
                Some(Better::NothingTrains) => {
                    table.rows.push(vec![Cell::text(case), Cell::text("No plan would train")]);
                    continue;
                }
                Some(Better::Periods) => "another checkpoint period".into(),
                Some(Better::Holding(other)) => other
                    .performance
                    .as_ref()
                    .map(|job| choice(cluster, &other, job))
                    .unwrap_or_default(),
            };
            let lost = match budget.map(|budget| budget.yearly_cost(loss)) {
                Some(yearly) => Cell::valued(yearly, money(round(yearly, 2))),
                None => Cell::number(loss, percent),
            };
            table.rows.push(vec![Cell::text(case), Cell::text(then), lost]);
        }
    }
    table
}

/// What the columns of the `options` mean.
pub(super) fn reading(cluster: &Cluster, project: &Project, options: &Sheet) -> Vec<String> {
    let sentences = [
        Some(GOODPUT),
        options
            .columns
            .iter()
            .any(|column| column.contains("bad case"))
            .then_some("Given what is not known, 1 case in 20 is worse than the bad one."),
        Budget::fixed(cluster, project)
            .map(|_| "The cost is the work that is lost beside this plan, at its price."),
    ];
    vec![sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")]
}
