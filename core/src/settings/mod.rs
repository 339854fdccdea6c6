//! A plan as the settings of a scheduler or a trainer. `docs/settings.md` says where each was checked.

mod deployment;
mod job_script;
mod kueue;
mod launchers;
mod slurm;
mod text;
mod tool;
mod trainers;

pub use deployment::Deployment;
pub use tool::{Tool, needs_steps};
