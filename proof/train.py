"""A small data-parallel trainer for CPUs, under srun or torchrun. It saves on SIGTERM."""

import os
import signal
import threading
import time
from datetime import UTC, datetime
from pathlib import Path

import torch
import torch.distributed as dist

STEP_SECONDS = 0.1
STEPS_BETWEEN_SAVES = 50
NAME = "job" + os.environ.get("SLURM_ARRAY_TASK_ID", "")


def log(message: str) -> None:
    if dist.get_rank() == 0:
        with Path(f"{NAME}.log").open("a") as file:
            file.write(f"[{datetime.now(UTC):%Y-%m-%d %H:%M:%S.%f}] {message}\n")


def join() -> None:
    """Meets the other workers of this attempt."""
    env = os.environ
    if "TORCHELASTIC_RUN_ID" in env:
        dist.init_process_group("gloo")
        return
    meeting = Path(f"meeting-{env['SLURM_JOB_ID']}-{env.get('SLURM_RESTART_COUNT', 0)}").absolute()
    rank, workers = int(env["SLURM_PROCID"]), int(env["SLURM_NTASKS"])
    dist.init_process_group("gloo", f"file://{meeting}", rank=rank, world_size=workers)


def main() -> None:
    stopping = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stopping.set())
    join()
    checkpoint = Path(f"{NAME}.pt")
    step, weight = torch.load(checkpoint) if checkpoint.exists() else (0, torch.zeros(1))
    log(f"{'resumed from checkpoint at' if step else 'starting at'} step {step}")
    log(f"workers: {dist.get_world_size()}")
    while True:
        # The gradient of (weight - 1)², and whether any worker has been told to stop.
        shared = torch.cat([2 * (weight - 1), torch.tensor([float(stopping.is_set())])])
        dist.all_reduce(shared)
        weight = weight - 1e-4 * shared[:1] / dist.get_world_size()
        time.sleep(STEP_SECONDS)
        step += 1
        log(f"step {step} loss {float((weight - 1) ** 2):.6f}")
        if dist.get_rank() == 0 and (shared[1] > 0 or step % STEPS_BETWEEN_SAVES == 0):
            torch.save((step, weight), checkpoint.with_suffix(".new"))
            checkpoint.with_suffix(".new").replace(checkpoint)
            log(f"saved checkpoint at step {step}")
        if shared[1] > 0:
            return


if __name__ == "__main__":
    main()
