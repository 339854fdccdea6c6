//! A job whose size and periods are settled in advance, and how it fares in a cluster that may be another.

use super::{Evaluation, Layout, Schedule};

/// All that is decided about a strategy's job.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct JobPlan {
    /// How its blocks are placed.
    pub layout: Layout,
    /// The groups in each zone.
    pub groups: u32,
    /// When it saves, where the cluster leaves that open.
    pub schedule: Schedule,
    /// Whether it rolls back as a whole, even if the cluster's recovery is elastic.
    pub is_synchronous: bool,
}

impl JobPlan {
    /// The blocks of a zone that stay out of the job (R).
    pub fn reserved_blocks(&self) -> u32 {
        self.layout.reserved_blocks(self.groups)
    }
}

impl Evaluation<'_> {
    /// The job that is best here, or that pinned spares leave. `None` if not even one group fits.
    pub async fn best_job(&self) -> Option<JobPlan> {
        Some(self.job_plan(self.layout, self.groups().await?, false))
    }

    /// The best synchronous job with no placement constraint, whose spares are the need.
    #[cfg(feature = "unstable")]
    pub async fn unconstrained_job(&self) -> JobPlan {
        self.job_plan(
            self.layout.unconstrained(),
            self.layout.blocks - self.needed_blocks().await,
            true,
        )
    }

    fn job_plan(&self, layout: Layout, groups: u32, is_synchronous: bool) -> JobPlan {
        let elastic = self.model.elastic.filter(|_| !is_synchronous);
        JobPlan {
            layout,
            groups,
            is_synchronous,
            schedule: self.job(&layout, elastic, groups, None).schedule,
        }
    }

    /// The CETT of `plan`.
    pub fn cett_of(&self, plan: &JobPlan) -> f64 {
        let elastic = self.model.elastic.filter(|_| !plan.is_synchronous);
        let training = self.probe(&plan.layout, elastic, plan.groups, Some(plan.schedule)).value;
        plan.layout.job_share(&self.model.cluster, plan.groups)
            * training
            * self.model.losses.factor()
    }

    /// The outcome of `plan`, under the cluster's own recovery.
    #[cfg(feature = "unstable")]
    pub fn outcome_with(&self, plan: &JobPlan) -> super::Outcome {
        self.outcome_of(&plan.layout, plan.groups, Some(plan.schedule))
    }
}
