"""The texts of tools that need GPUs, TPUs or Kubernetes, through each tool's own parser or schema."""

import argparse
import os
import sys
import typing
from importlib import import_module
from typing import Any

from commands import settings, shell

ONE_TIER = "racks=16&tray_mtbf=500h"
TWO_TIERS = f"{ONE_TIER}&durable_checkpoint=1min"
BLOCKS = "racks=40&trays=18&gpus_per_tray=4&domain=72&baseline=72&strategies=72-8"


def load(name: str) -> Any:
    """A module of a tool. Only the trials that use one pay for its import."""
    sys.path.append(os.environ["PARSERS"])
    return import_module(name)


def arguments(text: str, program: str = "") -> list[str]:
    """What a shell passes to `program` in `text`, or to the one whose options `text` is."""
    os.environ.update(CHECKPOINTS="/durable", LOCAL_CHECKPOINTS="/local", STORE_HOST="localhost")
    lines = "\n".join(line for line in text.splitlines() if not line.startswith("#"))
    commands = lines.replace("\\\n", "").splitlines()
    command = next(line for line in commands if line.startswith(program))
    return shell(f"printf '%s\\n' {command.removeprefix(program).rstrip('&')}").splitlines()


def megatron() -> None:
    """Megatron-LM loads from where it saves."""
    # Python 3.11 lacks this marker.
    vars(typing).setdefault("override", lambda method: method)
    parser = load("megatron.training.arguments").add_megatron_arguments(argparse.ArgumentParser())
    for keys, periods in [(ONE_TIER, (20, None)), (TWO_TIERS, (600, 20))]:
        given = parser.parse_args(arguments(settings("megatron", keys)))
        assert given.load == given.save == "/durable" and given.exit_signal_handler
        assert (given.save_interval, given.non_persistent_save_interval) == periods


def torchtitan() -> None:
    """torchtitan saves at the plan's period."""
    model = ["--module", "llama3", "--config", "llama3_debugmodel", "--dump_folder", "/durable"]
    manager = load("torchtitan.config.manager").ConfigManager()
    given = manager.parse_args(model + arguments(settings("torchtitan", ONE_TIER))).checkpoint
    assert given.enable and given.interval == 20


def maxtext() -> None:
    """MaxText has each key, and takes its value."""
    fields = load("maxtext.configs.types").MaxTextConfig.model_fields
    for keys in [ONE_TIER, TWO_TIERS]:
        for pair in arguments(settings("maxtext", keys)):
            key, value = pair.split("=")
            load("pydantic").TypeAdapter(fields[key].annotation).validate_python(value)


def ft_launcher() -> None:
    """ft_launcher and its control process agree on the job, and no launcher hosts the store."""
    package = "nvidia_resiliency_ext.fault_tolerance"
    for keys in [ONE_TIER, BLOCKS]:
        text = settings("ft_launcher", keys)
        control = load(f"{package}.control_plane").parse_args(arguments(text, "nvrx-control"))
        parser = load(f"{package}.launcher").get_args_parser()
        launcher = parser.parse_args(arguments(text, "ft_launcher"))
        for option in ["nnodes", "rdzv_endpoint", "rdzv_id", "ft_segment"]:
            assert getattr(control, option) == getattr(launcher, option), option
        assert "is_host=0" in launcher.rdzv_conf


def kueue() -> None:
    """The Job is valid, and outlives many crashes of all its pods."""
    for keys in [ONE_TIER, f"{BLOCKS}&zones=2&preempt_every=24h&preempt_saved=0.8"]:
        job = load("yaml").safe_load(settings("kueue", keys))
        load("kubernetes_validate").validate(job, "1.37", strict=True)
        assert job["spec"]["backoffLimit"] >= 100 * job["spec"]["parallelism"]


TRIALS = [megatron, torchtitan, maxtext, ft_launcher, kueue]
