//! The parts of a brief, and its Markdown.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use super::alternatives::{next_best, options, what_would_change};
use super::grounds::grounds;
use crate::export::{Cell, Sheet, markdown_text};
use crate::offers::{Offer, Offers, decide_each};
use crate::pace::Pace;
use crate::plan::Decision;
use crate::plan::curve::SpareCurve;
use crate::plan::money::Budget;
use crate::scenario::{Cluster, Scenario};
use crate::units::format::{counted, money, percent, whole};
use crate::wording::{Figure, Summary, Words, figures, gains_note, reading, sharing_remarks};

/// The points of the chart that Markdown lists, on each side of the choice.
const LISTED: usize = 3;

/// A heading and its paragraphs.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// The heading.
    pub heading: &'static str,
    /// A table that comes first, unless it has no rows.
    pub table: Sheet,
    /// The paragraphs.
    pub paragraphs: Vec<String>,
}

/// A decision, with all that is needed to judge it.
#[derive(Clone, Debug, PartialEq)]
pub struct Brief {
    /// The scenario's name, or else what it is.
    pub title: String,
    /// Which of several offers is best, and what that means. It comes first.
    pub comparison: Option<(String, String)>,
    /// What to do.
    pub headline: String,
    /// Why there is something to decide.
    pub context: String,
    /// What it yields and costs.
    pub figures: Vec<Figure>,
    /// How to read those.
    pub reading: String,
    /// The cluster as it is advised.
    pub cluster: Cluster,
    /// The decision for it.
    pub decision: Decision,
    /// CETT against spares.
    pub curve: SpareCurve,
    /// The options, what would change the decision, and the assumptions.
    pub parts: Vec<Part>,
    spares_heading: String,
}

impl Brief {
    /// The brief of the best among `scenario` and any that are `compared` with it, or the reason why there is nothing to approve.
    pub async fn new(
        scenario: &Scenario,
        compared: &[Scenario],
        pace: &Pace,
    ) -> Result<Self, String> {
        let scenarios = [core::slice::from_ref(scenario), compared].concat();
        let offers = decide_each(&scenarios, 0, &pace.part(0, 2)).await;
        let comparison = Offers(&offers).verdict();
        let Offer { title, scenario, decision: given } = &offers[Offers(&offers).leader()];
        let project = &scenario.project;
        let step_time = scenario.protocol.step_time;
        let summary = Summary::new(&scenario.cluster, given, step_time);
        let (decision, cluster) = &given.advised(&scenario.cluster);
        let today = given.best().map(|(today, _)| today).filter(|_| summary.is_change);
        let words = Words::new(cluster);
        let Some((best, job)) = decision.best().filter(|_| summary.trains) else {
            return Err(format!("{}. {}", summary.headline, summary.remarks.join(" ")));
        };
        let size = format!(
            "{} with {} GPUs",
            counted(cluster.hardware.zones * cluster.hardware.racks, words.rack().word()),
            whole(cluster.hardware.total_gpus())
        );
        let idle = 1.0 - f64::from(job.job_gpus) / cluster.hardware.total_gpus();
        let cost = Budget::billed(cluster, project, best)
            .map(|budget| format!(" The cluster costs {} a year.", money(budget.yearly_cost(1.0))));
        let context = format!(
            "A failed GPU interrupts training. Too few spares leave the job waiting for repairs, and too many stand idle. \
             For {size}, this plan keeps {} of the GPUs out of the job.{}{}",
            percent(idle),
            cost.unwrap_or_default(),
            sharing_remarks(cluster, best, job)
                .fold(String::new(), |all, remark| all + " " + &remark),
        );
        let goodput =
            "Goodput is the number of GPUs that would do as much work if they never stopped."
                .into();
        let mut parts = vec![
            Part {
                heading: "The options",
                table: options(cluster, decision),
                paragraphs: Vec::from_iter(next_best(cluster, project, decision, today).await),
            },
            Part {
                heading: "What would change the decision",
                table: Sheet::default(),
                paragraphs: what_would_change(cluster, decision, step_time, &pace.part(1, 2)).await,
            },
            Part {
                heading: "What this rests on",
                table: Sheet::default(),
                paragraphs: grounds(scenario),
            },
        ];
        parts.retain(|part| !part.paragraphs.is_empty());
        let headline = match comparison {
            Some(_) => {
                format!("The rest of this page is for “{title}”. {}", summary.in_full())
            }
            None => summary.in_full(),
        };
        Ok(Self {
            title: if scenario.name.is_empty() {
                format!("Spares for {size}")
            } else {
                scenario.name.clone()
            },
            comparison,
            headline,
            context,
            figures: figures(cluster, project, decision, step_time),
            reading: [Some(goodput), reading(cluster, decision, project), gains_note(best)]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(" "),
            curve: SpareCurve::new(cluster, best).await,
            spares_heading: words.spares_heading(words.block(&best.into())),
            parts,
            cluster: cluster.clone(),
            decision: (*decision).clone(),
        })
    }

    /// The brief as Markdown, in which a short table stands for the chart. `link` is an address, or else only its fragment.
    pub fn to_markdown(&self, link: &str) -> String {
        let figure = |Figure { value, meaning, span }: &Figure| {
            let span = if span.is_empty() { String::new() } else { format!(" ({span})") };
            format!(
                "- **{}** {}\n",
                markdown_text(value),
                markdown_text(&format!("{meaning}{span}"))
            )
        };
        let mut blocks = vec![format!("# {}\n", markdown_text(&self.title))];
        blocks.extend(self.comparison.iter().map(|(verdict, detail)| {
            format!("**{}.** {}\n", markdown_text(verdict), markdown_text(detail))
        }));
        blocks.extend([
            format!("**{}.**\n", markdown_text(&self.headline)),
            markdown_text(&self.context) + "\n",
            self.figures.iter().map(figure).collect(),
            markdown_text(&self.reading) + "\n",
        ]);
        blocks.extend(
            Some(self.around_the_choice())
                .filter(|sheet| !sheet.rows.is_empty())
                .map(|sheet| sheet.to_markdown()),
        );
        for Part { heading, table, paragraphs } in &self.parts {
            blocks.push(format!("## {heading}\n"));
            blocks.extend((!table.rows.is_empty()).then(|| table.to_markdown()));
            blocks.extend(paragraphs.iter().map(|text| markdown_text(text) + "\n"));
        }
        let link = [(' ', "%20"), ('<', "%3C"), ('>', "%3E")]
            .iter()
            .fold(String::from(link), |link, &(c, escape)| link.replace(c, escape));
        blocks.push(if link.starts_with('#') {
            format!("{} `{link}`\n", Self::invitation(&link))
        } else {
            format!("[Open this plan in Sparewise](<{link}>)\n")
        });
        blocks.join("\n")
    }

    /// The words before `link`.
    pub fn invitation(link: &str) -> &'static str {
        if link.starts_with('#') {
            "To open this plan, add this to the address of Sparewise:"
        } else {
            "Open this plan in Sparewise:"
        }
    }

    fn around_the_choice(&self) -> Sheet {
        let points = if self.curve.allowed.is_empty() {
            &self.curve.unconstrained
        } else {
            &self.curve.allowed
        };
        let chosen = self.decision.best().map_or(0, |(_, job)| job.reserved_blocks);
        let place = points.partition_point(|&(spares, _)| spares < chosen);
        let mut sheet = Sheet::new(&[&self.spares_heading, "GPU time that trains, on average"]);
        for &(spares, cett) in
            points.iter().take(place + LISTED + 1).skip(place.saturating_sub(LISTED))
        {
            let note = if spares == chosen { "this plan" } else { "" };
            sheet.rows.push(vec![
                Cell::number(spares, whole).noted(note),
                Cell::number(cett.mean, percent),
            ]);
        }
        sheet
    }
}
