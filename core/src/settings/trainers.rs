//! The trainers, which save at the plan's periods and resume from what they saved.

use alloc::format;
use alloc::string::String;

use super::Deployment;
use super::text::Text;
use crate::units::Time;

/// The steps between two saves, and between two durable ones if there is such a tier.
type Steps = (u32, Option<u32>);

pub(super) fn megatron((fast, durable): Steps, text: &mut Text) {
    let durable = durable.filter(|&durable| durable > fast);
    text.line(r#"--save "$CHECKPOINTS" --load "$CHECKPOINTS" --exit-signal-handler \"#);
    if let Some(durable) = durable {
        text.line(&format!(r"--save-interval {durable} \"));
        text.line(&format!(
            r"--non-persistent-save-interval {fast} --non-persistent-ckpt-type local \"
        ));
        text.line(r#"--non-persistent-local-ckpt-dir "$LOCAL_CHECKPOINTS""#);
        text.note("The local tier needs nvidia-resiliency-ext, and survives a lost node only with --replication and --replication-jump.");
    } else {
        text.line(&format!("--save-interval {fast}"));
    }
    text.note(
        "A hang is noticed after --distributed-timeout-minutes, which is 10 unless you set it.",
    );
}

pub(super) fn torchtitan((fast, durable): Steps, text: &mut Text) {
    if durable.is_some_and(|durable| durable > fast) {
        return text.note("torchtitan has one tier, so it cannot carry this plan out. Plan again with no durable period, and the save and restart times of your durable storage.");
    }
    text.line(&format!("--checkpoint.enable --checkpoint.interval {fast}"));
    text.note("It resumes by itself if --dump_folder stays the same. It does not save on a signal, so a planned restart loses work.");
}

pub(super) fn maxtext((fast, durable): Steps, text: &mut Text) {
    text.line(r#"run_name=training base_output_directory="$CHECKPOINTS" \"#);
    let durable = durable.filter(|&durable| durable > fast);
    let saving = format!(
        "enable_checkpointing=true enable_autocheckpoint=true checkpoint_period={}",
        durable.unwrap_or(fast)
    );
    if let Some(durable) = durable {
        text.line(&format!(r"{saving} \"));
        text.line(&format!(r"enable_multi_tier_checkpointing=true multi_tier_checkpointing_backup_interval_steps={durable} \"));
        text.line(&format!(
            r#"local_checkpoint_period={fast} local_checkpoint_directory="$LOCAL_CHECKPOINTS""#
        ));
        text.note("The local tier needs GKE's multi-tier checkpointing, and at least two data-parallel replicas.");
    } else {
        text.line(&saving);
    }
    text.note("It resumes only under the same run_name.");
}

pub(super) fn lightning(job: &Deployment, text: &mut Text) {
    let seconds = |period: Time| (libm::round(period.seconds()) as u32).max(1);
    let (fast, durable) =
        job.steps().unwrap_or((seconds(job.period), job.durable_period.map(seconds)));
    let every = |count: u32| match job.step_time {
        Some(_) => format!("every_n_train_steps={count}"),
        None => format!("train_time_interval=timedelta(seconds={count})"),
    };
    if job.step_time.is_none() {
        text.line("from datetime import timedelta");
    }
    text.line("from lightning.pytorch import Trainer\nfrom lightning.pytorch.callbacks import ModelCheckpoint\n");
    let callback = |place: &str, count: u32| -> String {
        format!(
            "    ModelCheckpoint({place}, {}, save_last=True, save_on_exception=True),",
            every(count)
        )
    };
    let durable = durable.filter(|&durable| durable > fast);
    text.line("callbacks = [");
    if durable.is_some() {
        text.line(&callback("LOCAL_CHECKPOINTS", fast));
    }
    text.line(&callback("CHECKPOINTS", durable.unwrap_or(fast)));
    text.line("]");
    text.line(r#"Trainer(callbacks=callbacks, **options).fit(model, ckpt_path="last")"#);
    text.note(&format!("Under Slurm, it needs sbatch --ntasks-per-node={}.", job.gpus_per_node));
    text.note_if(
        job.step_time.is_none(),
        "Each launch restarts the timer. Give the step time to get a period in steps.",
    );
    text.note_if(durable.is_some(), "Lightning does not replicate a local tier. LOCAL_CHECKPOINTS must survive the loss of a node, or the plan does not hold.");
}
