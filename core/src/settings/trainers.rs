//! The trainers, which set the checkpoint periods.

use alloc::format;
use alloc::string::String;

use super::Job;
use super::text::Text;

/// The steps between two saves, and between two durable ones if there is such a tier.
type Steps = (u64, Option<u64>);

pub(super) fn megatron((fast, durable): Steps, text: &mut Text) {
    text.line(&format!("--save \"$CHECKPOINTS\" --save-interval {}", durable.unwrap_or(fast)));
    if durable.is_some_and(|durable| durable > fast) {
        text.line(&format!(
            "--non-persistent-save-interval {fast} --non-persistent-ckpt-type local"
        ));
        text.line("--non-persistent-local-ckpt-dir \"$LOCAL_CHECKPOINTS\"");
        text.note("The local tier needs nvidia-resiliency-ext, and survives a lost node only with --replication and --replication-jump.");
    }
    text.note(
        "A hang is noticed after --distributed-timeout-minutes, which is 10 unless you set it.",
    );
}

pub(super) fn torchtitan((fast, durable): Steps, text: &mut Text) {
    text.line(&format!("--checkpoint.enable --checkpoint.interval {}", durable.unwrap_or(fast)));
    text.note_if(
        durable.is_some_and(|durable| durable > fast),
        "torchtitan has one tier, so it cannot carry this plan out. That is the durable period alone: plan again with no second tier.",
    );
}

pub(super) fn maxtext((fast, durable): Steps, text: &mut Text) {
    text.line(&format!("enable_checkpointing=true checkpoint_period={}", durable.unwrap_or(fast)));
    if durable.is_some_and(|durable| durable > fast) {
        text.line(&format!("enable_emergency_checkpoint=true local_checkpoint_period={fast}"));
        text.line("local_checkpoint_directory=\"$LOCAL_CHECKPOINTS\"");
    }
}

pub(super) fn lightning(job: &Job, text: &mut Text) {
    let every = |saves: u32| match job.steps() {
        Some((fast, _)) => format!("every_n_train_steps={}", fast * u64::from(saves)),
        None => format!(
            "train_time_interval=timedelta(seconds={})",
            libm::round(job.period.seconds()).max(1.0) * f64::from(saves)
        ),
    };
    if job.step_time.is_none() {
        text.line("from datetime import timedelta");
    }
    text.line("from lightning.pytorch.callbacks import ModelCheckpoint");
    let callback = |place: &str, saves: u32| -> String {
        format!("    ModelCheckpoint({place}{}, save_last=True),", every(saves))
    };
    text.line("callbacks = [");
    let durable = job.saves.filter(|&saves| saves > 1);
    match durable {
        Some(saves) => text.line(
            &[callback("dirpath=FAST_DIR, ", 1), callback("dirpath=DURABLE_DIR, ", saves)]
                .join("\n"),
        ),
        None => text.line(&callback("", 1)),
    }
    text.line("]");
    text.note_if(durable.is_some(), "Lightning does not replicate a local tier. FAST_DIR must survive the loss of a node, or the plan does not hold.");
}
