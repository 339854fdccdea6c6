//! The batch script that brings a job back. Slurm itself requeues it only when a node dies.

use alloc::format;

use super::Deployment;
use super::deployment::Shrinking;
use super::text::Text;
use crate::model::Growth;
use crate::units::{Time, TimeUnit};

/// So many crashes in a row, each before the job could save, are no chance even where it crashes every few periods.
const RETRIES: u32 = 10;
/// The trainer is told to save this long before its time limit, and a step and a save more. Slurm looks at limits twice a minute.
const MARGIN: Time = TimeUnit::Minute.times(2.0);
/// A trainer that hangs is ended after this by default, which is no sign that it got anywhere.
const HANG: Time = TimeUnit::Minute.times(10.0);

/// Writes `job.sh`, for a task of an array if `is_array`.
pub(super) fn write(job: &Deployment, is_array: bool, text: &mut Text) {
    let seconds = |time: Time, most: f64| libm::ceil(time.seconds().min(most));
    let warning =
        seconds(MARGIN + job.save_time + job.step_time.unwrap_or(Time::ZERO), u16::MAX.into());
    let period = job.durable_period.unwrap_or(job.period);
    let settled = seconds(job.detect_time.max(HANG) + job.restart_time + period * 2.0, 86_400.0);
    text.line("cat >job.sh <<'EOF'\n#!/bin/bash");
    text.line(&format!("#SBATCH --exclusive --open-mode=append --signal=B:USR1@{warning}"));
    // The last task of an array has the array's own number, which would requeue them all.
    text.line(if is_array {
        "job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
    } else {
        "job=$SLURM_JOB_ID"
    });
    text.line(r#"trap 'saving=1; scancel --signal=TERM "$job"' USR1"#);
    let size = if let Some(shrinking) = job.shrinking {
        resize(job, shrinking, text);
        r#"--nodes="$nodes" --ntasks=$((nodes * ${SLURM_NTASKS_PER_NODE:-1})) "#
    } else {
        ""
    };
    text.line(&format!(r#"srun {size}--kill-on-bad-exit "$@" &"#));
    text.line("wait $! || wait $!  # The signal ends the first wait.");
    text.line("status=$?");
    if job.saves_on_notice() {
        text.line(r#"scontrol show job "$job" | grep -q 'PreemptTime=[0-9]' && saving=1"#);
    }
    text.line(&format!(
        r#"[[ $saving ]] || ((SECONDS > {settled})) && rm -f "crashes-$job"  # It has saved."#
    ));
    text.line("if [[ -z $saving ]]; then\n    ((status == 0)) && exit");
    text.line(r#"    date >>"crashes-$job""#);
    text.line(&format!(r#"    (($(wc -l <"crashes-$job") > {RETRIES})) && exit "$status""#));
    text.line("fi\nscontrol requeue \"$job\"\nEOF");
}

/// Sets `nodes` to those that train, and has the job grow at once if the plan does.
fn resize(job: &Deployment, Shrinking { step, growth, .. }: Shrinking, text: &mut Text) {
    text.line(&match step {
        1 => "nodes=$SLURM_JOB_NUM_NODES".into(),
        _ => format!("nodes=$((SLURM_JOB_NUM_NODES / {step} * {step}))"),
    });
    match growth {
        // An idle node may be a spare tray, which no larger job could use.
        Growth::AtOnce if job.block > 1 => {
            text.note("To grow when a block returns, as the plan does, run: scancel --batch --signal=USR1 JOB");
        }
        Growth::AtOnce => {
            text.line(&format!(
                "while ((nodes < {})) && sleep 30; do  # Save and grow once nodes return.",
                job.nodes
            ));
            text.line(r#"    idle=$(sinfo -hN -p "$SLURM_JOB_PARTITION" -o %t | grep -cx resv)"#);
            text.line(&format!(
                "    ((SLURM_JOB_NUM_NODES + idle >= nodes + {step})) && kill -USR1 $$ && break"
            ));
            text.line("done &");
        }
        Growth::AtRestart => {}
    }
}
