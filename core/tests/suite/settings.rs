//! The tools' settings. Figures are plain arithmetic; `scripts/prove` runs the texts.

use std::process::Command;

use sparewise_core::choice::Choice;
use sparewise_core::plan::Decision;
use sparewise_core::settings::{Deployment, Tool};

use crate::carrying::{NODES, RACKS};
use crate::scenario;

pub fn settings(tool: Tool, link: &str) -> Result<String, String> {
    let scenario = scenario(link);
    Deployment::new(&scenario, &Decision::from(scenario.cluster()))?.settings(tool)
}

#[test]
fn each_tool_gets_the_plan_in_its_own_terms() {
    let (elastic, tiers) = (
        format!("{RACKS}&group=256&recovery=elastic"),
        format!("{RACKS}&group=0&durable_checkpoint=1h"),
    );
    for (tool, link, expected) in [
        (
            Tool::Slurm,
            &tiers,
            "sbatch --nodes=2048 --gpus-per-node=4 --segment=16 --exclusive=topo --requeue --reservation=training",
        ),
        (Tool::Slurm, &tiers, "BlockSizes=18"),
        (Tool::Slurm, &elastic, "sbatch --array=1-32 --nodes=64 "),
        (Tool::Torchrun, &format!("{NODES}&racks=20&recovery=shrink"), "torchrun --nnodes=18:20 "),
        (Tool::Kueue, &tiers, "podset-slice-size: \"16\""),
        (Tool::FtLauncher, &tiers, "--nnodes=2048:2376 --nproc-per-node=4 --ft-segment=16"),
        // 32 replicas, of which a tenth, rounded down, may be missing.
        (Tool::Torchft, &elastic, "--min_replicas 29"),
        (Tool::Megatron, &elastic, "--save-interval 120\n"),
        (Tool::Megatron, &tiers, "--save-interval 720 \\\n--non-persistent-save-interval 120"),
        (Tool::Torchtitan, &elastic, "--checkpoint.enable --checkpoint.interval 120"),
        (Tool::Torchtitan, &tiers, "cannot carry this plan out"),
        (Tool::MaxText, &tiers, "backup_interval_steps=720 \\\nlocal_checkpoint_period=120"),
        (Tool::Lightning, &elastic, "every_n_train_steps=120"),
        (Tool::Lightning, &"v=1".into(), "timedelta(seconds=250)"),
        (Tool::Slurm, &"v=1".into(), "8064 nodes in each of 4 zones"),
    ] {
        let text = settings(tool, link).unwrap();
        assert!(text.contains(expected), "{text}");
    }
    assert!(
        settings(Tool::FtLauncher, &elastic).is_err() && settings(Tool::Torchft, &tiers).is_err()
    );
    assert!(!settings(Tool::FtLauncher, NODES).unwrap().contains("segment"));
}

#[test]
fn a_durable_save_keeps_its_period_when_the_fast_one_is_rounded_to_steps() {
    let text =
        settings(Tool::Megatron, "step_time=10min&checkpoint=1min&durable_checkpoint=1h").unwrap();
    assert!(
        text.contains("--save-interval 6 ") && text.contains("more often than once a step"),
        "{text}"
    );
}

#[test]
fn a_name_enters_a_command_only_as_one_quoted_word() {
    let link = format!("{RACKS}&name=it's%0A$(rm x)");
    for &tool in Tool::ALL {
        let text =
            settings(tool, &link).unwrap_or_default().replace(r"--job-name='it'\''s $(rm x)'", "");
        assert!(!text.contains("rm x"), "{text}");
    }
}

#[test]
fn trainers_resume_and_a_kubernetes_job_outlives_a_crash() {
    for (tool, expected) in [
        (Tool::Megatron, r#"--load "$CHECKPOINTS""#),
        (Tool::Lightning, r#"ckpt_path="last""#),
        (Tool::MaxText, "run_name=training"),
        (Tool::Kueue, "backoffLimit: 2048000 "),
    ] {
        let text = settings(tool, &format!("{RACKS}&group=0")).unwrap();
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn slurm_says_where_the_plan_is_quicker_than_it_can_be() {
    let text = |times: &str| {
        settings(Tool::Slurm, &format!("{NODES}&{times}")).unwrap().replace("\n# ", " ")
    };
    let quick = text("detect=30s&restart=1min");
    assert!(
        quick.contains("notices a failure in 30 s") && quick.contains("restarts in 60 s"),
        "{quick}"
    );
    let slow = text("detect=10min&restart=10min");
    assert!(!slow.contains("notices a failure") && !slow.contains("restarts in"), "{slow}");
}

#[test]
fn what_is_for_a_shell_is_valid_there() {
    for keys in
        ["", "recovery=shrink", "recovery=elastic", "job_size=64&jobs=fill", "job_size=64&lend=0.3"]
    {
        for tool in [Tool::Slurm, Tool::Torchrun, Tool::FtLauncher] {
            let text = settings(tool, &format!("{NODES}&racks=32&{keys}")).unwrap_or_default();
            let script = text.split("EOF").nth(1).unwrap_or_default().trim_start_matches('\'');
            for part in [text.as_str(), script] {
                assert!(
                    Command::new("bash").args(["-nc", part]).status().unwrap().success(),
                    "{part}"
                );
            }
        }
    }
}
