//! The trainers, which set the checkpoint periods.

use alloc::format;
use alloc::string::String;

use super::Deployment;
use super::text::Text;
use crate::units::Time;

/// The steps between two saves, and between two durable ones if there is such a tier.
type Steps = (u32, Option<u32>);

pub(super) fn megatron((fast, durable): Steps, text: &mut Text) {
    match durable.filter(|&durable| durable > fast) {
        Some(durable) => {
            text.line(&format!(r#"--save "$CHECKPOINTS" --save-interval {durable} \"#));
            text.line(&format!(
                r"--non-persistent-save-interval {fast} --non-persistent-ckpt-type local \"
            ));
            text.line(r#"--non-persistent-local-ckpt-dir "$LOCAL_CHECKPOINTS""#);
            text.note("The local tier needs nvidia-resiliency-ext, and survives a lost node only with --replication and --replication-jump.");
        }
        None => text.line(&format!(r#"--save "$CHECKPOINTS" --save-interval {fast}"#)),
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
}

pub(super) fn maxtext((fast, durable): Steps, text: &mut Text) {
    match durable.filter(|&durable| durable > fast) {
        Some(durable) => {
            text.line(&format!(r"enable_checkpointing=true checkpoint_period={durable} \"));
            text.line(&format!(
                r"enable_emergency_checkpoint=true local_checkpoint_period={fast} \"
            ));
            text.line(r#"local_checkpoint_directory="$LOCAL_CHECKPOINTS""#);
        }
        None => text.line(&format!("enable_checkpointing=true checkpoint_period={fast}")),
    }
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
    text.line("from lightning.pytorch.callbacks import ModelCheckpoint");
    let callback = |place: &str, count: u32| -> String {
        format!("    ModelCheckpoint({place}{}, save_last=True),", every(count))
    };
    text.line("callbacks = [");
    let durable = durable.filter(|&durable| durable > fast);
    match durable {
        Some(durable) => text.line(
            &[callback("dirpath=FAST_DIR, ", fast), callback("dirpath=DURABLE_DIR, ", durable)]
                .join("\n"),
        ),
        None => text.line(&callback("", fast)),
    }
    text.line("]");
    text.note_if(durable.is_some(), "Lightning does not replicate a local tier. FAST_DIR must survive the loss of a node, or the plan does not hold.");
}
