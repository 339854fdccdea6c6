"""Commands, and waiting for what they bring about."""

import contextlib
import json
import os
import signal
import subprocess
import time
from collections.abc import Callable
from typing import Any

import psutil

# Small clusters that fail often enough to need spares. A step takes a tenth of a second.
SERVERS = "zones=1&trays=1&gpus_per_tray=8&domain=8&baseline=8&group=0&model=refined"
TIMES = "rack_mtbf=never&mttr=24h&checkpoint=2s&save=0.01s&step_time=0.1s"


def shell(text: str) -> str:
    """Runs `text` in bash, which must succeed at each step, and gives what it printed."""
    done = subprocess.run(["bash", "-ec", text], capture_output=True, text=True, check=False)
    assert done.returncode == 0, f"{text}\n{done.stdout}{done.stderr}"
    return done.stdout.strip()


def settings(tool: str, keys: str) -> str:
    """The text that the command prints for a small cluster with these link keys."""
    base = dict(pair.split("=") for pair in f"{SERVERS}&{TIMES}&{keys}".split("&"))
    link = "&".join(f"{key}={value}" for key, value in base.items())
    return shell(f"\"$SPAREWISE\" settings {tool} '{link}'") + "\n"


def report(arguments: str) -> dict[str, Any]:
    """The JSON report of the command with these `arguments`."""
    parsed: dict[str, Any] = json.loads(shell(f'"$SPAREWISE" {arguments} --json'))
    return parsed


def wait_until(what: str, holds: Callable[[], object], seconds: float = 180) -> None:
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline, f"after {seconds} s, still waiting until {what}"
        time.sleep(0.3)


def processes_with(variable: str, value: str) -> list[psutil.Process]:
    """The other processes that have this value in their environment."""
    return [
        process
        for process in psutil.process_iter(["environ"])
        if (process.info["environ"] or {}).get(variable) == value and process.pid != os.getpid()
    ]


def kill(processes: list[psutil.Process]) -> None:
    for process in processes:
        with contextlib.suppress(psutil.NoSuchProcess):
            process.kill()


def stop_all() -> None:
    """Ends every process of the trials' namespace but this one and the first."""
    own = os.readlink("/proc/self/ns/pid")
    if os.environ.get("OUTER_PROCESSES", own) == own:
        raise SystemExit("Run the trials with scripts/prove, which gives them their own processes.")
    with contextlib.suppress(ProcessLookupError):
        os.kill(-1, signal.SIGKILL)
