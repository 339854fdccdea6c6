//! The tools, and which of them apply to a job.

use alloc::format;
use alloc::string::String;

use super::deployment::Idle;
use super::text::Text;
use super::{Deployment, kueue, launchers, slurm, trainers};
use crate::choice::{Choice, choice};

choice! {
    /// A scheduler, a launcher or a trainer that [`write_settings`](crate::write_settings) writes for.
    ///
    /// ```
    /// # use sparewise_core::Tool;
    /// assert_eq!("ft_launcher".parse(), Ok(Tool::FtLauncher));
    /// assert!(Tool::all().any(|tool| tool.word() == "slurm"));
    /// ```
    #[non_exhaustive]
    Tool {
        Slurm "slurm" "Slurm",
        Kueue "kueue" "Kueue",
        Torchrun "torchrun" "torchrun",
        FtLauncher "ft_launcher" "ft_launcher",
        Torchft "torchft" "torchft",
        Megatron "megatron" "Megatron-LM",
        Torchtitan "torchtitan" "torchtitan",
        MaxText "maxtext" "MaxText",
        Lightning "lightning" "Lightning",
    }
}

const NO_SHRINKING: &str = "torchrun needs settings only for a job that shrinks, and this one keeps its size. See recovery and max_missing.";
const NO_CRASHES: &str = "No period is given: the plan assumes that nothing ever stops all replicas at once. Give a Job-crash MTBF (job_mtbf).";

impl Deployment {
    /// Whether `tool` has a part in it.
    pub fn takes(&self, tool: Tool) -> bool {
        tool.objection(self).is_none()
    }

    /// The text that carries it out with `tool`, with comments on what that cannot express, or why there is none.
    pub fn settings(&self, tool: Tool) -> Result<String, String> {
        tool.settings(self)
    }
}

/// Whether `tool` counts a period only in steps.
pub fn needs_steps(tool: Tool) -> bool {
    matches!(tool, Tool::Megatron | Tool::Torchtitan | Tool::MaxText)
}

impl Tool {
    /// Why it has no part in `job`, if it has none.
    fn objection(self, job: &Deployment) -> Option<&'static str> {
        match self {
            Self::FtLauncher if job.replicas.is_some() => {
                Some("ft_launcher restarts the whole job, and this one is elastic. Use torchft.")
            }
            Self::FtLauncher if job.jobs > 1 || matches!(job.idle, Idle::Lent { .. }) => Some(
                "ft_launcher keeps every spare inside one job, and this plan shares them. Use the scheduler.",
            ),
            Self::Kueue | Self::FtLauncher if job.shrinking.is_some() => Some(
                "That would restart this job at its full size, and the plan shrinks it. Use Slurm or torchrun.",
            ),
            Self::Torchrun if job.shrinking.is_none() => Some(NO_SHRINKING),
            Self::FtLauncher if job.nodes == job.installed => {
                Some("ft_launcher would keep hot spares, and this plan has none.")
            }
            Self::Torchft if job.replicas.is_none() => Some(
                "torchft is for an elastic job of several replicas, and this one restarts as a whole.",
            ),
            _ => None,
        }
    }

    /// How far the text for such a `job` has been tried, by `scripts/prove`.
    fn trial(self, job: &Deployment) -> &'static str {
        match self {
            Self::Slurm if job.block > 1 => {
                "Run on Slurm 26.05, for a job of a fixed size with idle spares."
            }
            Self::Slurm => "Run on Slurm 22.05 and 26.05.",
            Self::Kueue => {
                "Parsed by the schema of Kubernetes 1.37, and not run. The annotations were only read, in Kueue 0.21."
            }
            Self::Torchrun => "Run with PyTorch 2.16, on CPUs.",
            Self::FtLauncher => "Parsed by nvidia-resiliency-ext 0.7.0, and not run.",
            Self::Torchft => "The lighthouse was started with torchft 0.2.0. No replica was run.",
            Self::Megatron => "Parsed by megatron-core 0.21.0, and not run.",
            Self::Torchtitan => "Parsed by torchtitan 0.3.0, and not run.",
            Self::MaxText => "Parsed by MaxText 0.2.7, and not run.",
            Self::Lightning => "Run with Lightning 2.6.6, on a CPU.",
        }
    }

    fn settings(self, job: &Deployment) -> Result<String, String> {
        if let Some(objection) = self.objection(job) {
            return Err(objection.into());
        }
        let steps = || {
            job.steps().ok_or_else(|| {
                format!(
                    "{} counts the period in steps, so it needs the step time (step_time).",
                    self.spelling().label
                )
            })
        };
        let mut text = Text::default();
        text.note(&format!("{}.", job.instruction));
        let is_trainer = needs_steps(self) || self == Self::Lightning;
        if is_trainer && job.is_reckless {
            text.note(NO_CRASHES);
            return Ok(text.0);
        }
        match self {
            Self::Slurm => slurm::write(job, &mut text),
            Self::Kueue => kueue::write(job, &mut text),
            Self::Torchrun => {
                launchers::torchrun(job, job.shrinking.ok_or(NO_SHRINKING)?, &mut text);
            }
            Self::FtLauncher => launchers::ft_launcher(job, &mut text),
            Self::Torchft => launchers::torchft(job, &mut text),
            Self::Megatron => trainers::megatron(steps()?, &mut text),
            Self::Torchtitan => trainers::torchtitan(steps()?, &mut text),
            Self::MaxText => trainers::maxtext(steps()?, &mut text),
            Self::Lightning => trainers::lightning(job, &mut text),
        }
        text.note_if(
            is_trainer && job.step_time.is_some_and(|step| job.period < step * 0.75),
            "The plan saves more often than once a step, which no trainer can.",
        );
        text.note_if(
            is_trainer && job.shrinking.is_some(),
            "The checkpoint must load on another number of nodes than saved it.",
        );
        text.note(self.trial(job));
        Ok(text.0)
    }
}
