//! A plan as the settings of a scheduler or a trainer. `docs/settings.md` says where each was checked.

mod job;
mod kueue;
mod launchers;
mod slurm;
mod text;
mod tool;
mod trainers;

pub use job::Job;
pub use tool::Tool;
