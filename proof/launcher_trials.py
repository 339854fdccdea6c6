"""The texts of launchers and trainers that run on CPUs."""

import os
import re
import socket
import subprocess
import sys
from pathlib import Path

from commands import kill, processes_with, settings, wait_until
from training import TRAINER, Training

# Takes the place of the user's model and options, above Lightning's text.
MODEL = """
import time, torch, lightning
class Model(lightning.LightningModule):
    def __init__(self):
        super().__init__()
        self.layer = torch.nn.Linear(1, 1)
    def train_dataloader(self):
        return torch.utils.data.DataLoader(torch.ones(100_000, 1))
    def configure_optimizers(self):
        return torch.optim.SGD(self.parameters(), lr=1e-4)
    def training_step(self, batch, index):
        print("step", self.global_step, flush=True)
        time.sleep(0.1)
        return self.layer(batch).square().sum()
model, options = Model(), dict(accelerator="cpu", enable_progress_bar=False, logger=False)
CHECKPOINTS, LOCAL_CHECKPOINTS = "durable", "local"
"""


def start(text: str, host: str) -> None:
    """Runs `text` in the background, as on the machine called `host`."""
    env = os.environ | {"PROOF_HOST": host, "STORE_HOST": "127.0.0.1"}
    with Path(f"{host}.out").open("a") as output:
        subprocess.Popen(["bash", "-c", text], env=env, stdout=output, stderr=output)


def listens(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def torchrun() -> None:
    """A job on three nodes goes on with two when its first dies, and grows when that returns."""
    keys = "racks=3&gpus_per_tray=1&domain=1&baseline=1&tray_mtbf=2000h"
    text = settings("torchrun", f"{keys}&recovery=shrink&max_missing=0.5")
    store, launch = text.split("# On every node")
    Path("train.py").symlink_to(TRAINER)
    start(store, "store")
    wait_until("the store listens", lambda: listens(29400))
    for host in ["a", "b", "c"]:
        start("#" + launch, host)
    training = Training()
    training.wait_for_a_save()
    with training.resuming("a node died", workers=2):
        kill(processes_with("PROOF_HOST", "a"))
    with training.resuming("it returned", workers=3, loses_nothing=True):
        start("#" + launch, "a")


def lightning() -> None:
    """Lightning resumes after a crash and after SIGTERM, with one tier and with two."""
    for name, keys in [("one", "racks=3"), ("two", "racks=3&durable_checkpoint=1min")]:
        Path(name).mkdir()
        Path(name, "train.py").write_text(MODEL + settings("lightning", keys))
        first, last = train_past(name, 25, crashes=True)
        assert first == 0
        first, last = train_past(name, 45, crashes=False)
        assert first == 20, "it saves every 20 steps"
        assert train_past(name, last + 2, crashes=True)[0] in (last, last + 1)


def train_past(folder: str, step: int, crashes: bool) -> tuple[int, int]:
    """Runs Lightning in `folder` until it is past `step`, and gives its first and last step."""
    output = Path(folder, "output")
    with output.open("w") as file:
        trainer = subprocess.Popen(
            [sys.executable, "train.py"], cwd=folder, stdout=file, stderr=file
        )
    wait_until(f"Lightning is at step {step}", lambda: f"step {step}\n" in output.read_text())
    (trainer.kill if crashes else trainer.terminate)()
    trainer.wait()
    steps = re.findall(r"^step (\d+)$", output.read_text(), re.MULTILINE)
    return int(steps[0]), int(steps[-1])


def torchft() -> None:
    """torchft's lighthouse starts."""
    start(settings("torchft", "racks=20&recovery=elastic"), "lighthouse")
    wait_until("the lighthouse listens", lambda: listens(29510), 60)


TRIALS = [torchrun, lightning, torchft]
