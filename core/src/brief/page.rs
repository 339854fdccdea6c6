//! The parts of a brief, and its Markdown.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use super::alternatives::{options, reading, what_would_change};
use super::grounds::grounds;
use crate::export::{Sheet, markdown_text};
use crate::offers::{Offer, Offers, Payoff, decide_each};
use crate::pace::Pace;
use crate::plan::money::Budget;
use crate::plan::picture::Picture;
use crate::plan::{Performance, StrategyReport};
use crate::scenario::{Cluster, Project, Scenario};
use crate::units::format::{counted, money, percent, whole};
use crate::wording::{
    Advice, Figure, Noun, Summary, Words, figures, notable_gains, picture, sharing_remarks,
};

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
    /// The cluster as it is advised.
    pub picture: Picture,
    /// What that calls its parts, and its blocks.
    pub words: (Words, Noun),
    /// The options, what would change the decision, what would pay, and the assumptions.
    pub parts: Vec<Part>,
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
        let words = Words::new(cluster);
        let pictured =
            decision.best().and_then(|(best, job)| Some((best, job, Picture::new(cluster, best)?)));
        let Some((best, job, picture)) = pictured.filter(|_| summary.trains) else {
            return Err(format!("{}. {}", summary.headline, summary.remarks.join(" ")));
        };
        let size = format!(
            "{} with {} GPUs",
            counted(cluster.hardware.zones * cluster.hardware.racks, words.rack().word()),
            whole(cluster.hardware.total_gpus())
        );
        let changes = what_would_change(cluster, project, decision).await;
        let stands = changes.rows.is_empty().then(|| {
            "The plan stands over the whole range of repair times and failure rates that was tried.".into()
        });
        let advice = Advice::all(cluster, decision, step_time).await;
        let payoffs = Payoff::best(cluster, decision, &pace.part(1, 2)).await;
        let options = options(&scenario.cluster, project, given).await;
        let reading = reading(cluster, project, &options);
        let part = |heading, table, paragraphs| Part { heading, table, paragraphs };
        let mut parts = vec![
            part("The options", options, reading),
            part(
                "What would change the decision",
                changes,
                stands.into_iter().chain(advice.into_iter().map(|advice| advice.text)).collect(),
            ),
            part("What would pay most", Payoff::table(&payoffs, cluster, project), Vec::new()),
            part(
                "What is assumed",
                Sheet::default(),
                grounds(scenario).into_iter().chain(notable_gains(best)).collect(),
            ),
        ];
        if parts[0].table.rows.is_empty() {
            parts.remove(0);
        }
        parts.retain(|part| !part.paragraphs.is_empty() || !part.table.rows.is_empty());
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
            context: context(cluster, project, best, job),
            figures: figures(cluster, project, decision),
            picture,
            words: (words, words.block(&best.into())),
            parts,
        })
    }

    /// The brief as Markdown, in which a table stands for the picture. `link` is an address, or else only its fragment.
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
            picture::table(self.words.0, self.words.1, &self.picture).to_markdown(),
        ]);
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
}

/// Why there is something to decide about the `job` of `best`, and what its hardware is.
fn context(
    cluster: &Cluster,
    project: &Project,
    best: &StrategyReport,
    job: &Performance,
) -> String {
    let words = Words::new(cluster);
    let hardware = &cluster.hardware;
    let tray = words.tray.word();
    let gpus = counted(hardware.gpus_per_tray, "GPU");
    let idle = 1.0 - f64::from(job.job_gpus) / hardware.total_gpus();
    let sentences = [
        Some("One failed GPU stops training. Too few spares leave the job waiting for repairs, and too many stand idle.".into()),
        Some(match hardware.trays {
            1 => format!("A node is a server with {gpus}."),
            trays => format!("A rack holds {}, each with {gpus}.", counted(trays, tray)),
        }),
        (words.block(&best.into()) == Noun::Block).then(|| format!("A block is a set of {tray}s that is swapped as one.")),
        (hardware.zones > 1).then(|| "A zone is a part of the network with spares of its own.".into()),
        job.lending.map(|_| "A hot spare stands idle, ready to take over.".into()),
        Some(format!("This plan keeps {} of the GPUs out of the job.", percent(idle))),
        Budget::billed(cluster, project, best).map(|budget| format!("The cluster costs {} a year.", money(budget.yearly_cost(1.0)))),
    ];
    sentences
        .into_iter()
        .flatten()
        .chain(sharing_remarks(cluster, best, job))
        .collect::<Vec<_>>()
        .join(" ")
}
