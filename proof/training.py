"""What the log of `train.py` shows."""

import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from commands import wait_until

TRAINER = Path(__file__).with_name("train.py")


class Training:
    """One job, by the name of its log."""

    def __init__(self, name: str = "job") -> None:
        self.log = Path(f"{name}.log")

    def attempts(self) -> list[str]:
        """The part of the log from each start."""
        text = self.log.read_text() if self.log.exists() else ""
        return re.split(r"(?=resumed from|starting at)", text)[1:]

    def wait_for_a_save(self, attempt: int = 0) -> None:
        """Waits until this attempt has saved, and gone a little further."""
        wait_until(
            f"attempt {attempt} of {self.log} has saved",
            lambda: re.search(r"saved.*\n(.*\n){5}", "".join(self.attempts()[attempt:])),
        )

    @contextmanager
    def resuming(self, after: str, workers: int, loses_nothing: bool = False) -> Iterator[None]:
        """Asserts that, once the block has stopped it, it goes on from its last checkpoint."""
        known = len(self.attempts())
        started = time.monotonic()
        yield
        wait_until(f"it is back after {after}", lambda: self.attempts()[known:])
        print(f"  back {time.monotonic() - started:.0f} s after {after}", flush=True)
        self.wait_for_a_save(known)
        *earlier, last = self.attempts()
        before = "".join(earlier)
        saved = re.findall(r"saved checkpoint at step (\d+)", before)[-1]
        assert last.startswith(f"resumed from checkpoint at step {saved}\n"), last[:200]
        assert f"workers: {workers}\n" in last, last[:200]
        assert not loses_nothing or saved == re.findall(r"step (\d+) loss", before)[-1]
