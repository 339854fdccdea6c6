"""Runs the trials that are named, or all. Each gets a folder, which is kept if it fails."""

import os
import shutil
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from pathlib import Path

import launcher_trials
import parser_trials
import slurm_trials
from commands import stop_all

TRIALS: list[Callable[[], None]] = [
    *slurm_trials.TRIALS,
    *launcher_trials.TRIALS,
    *parser_trials.TRIALS,
]


def passes(trial: Callable[[], None]) -> bool:
    folder = Path(tempfile.mkdtemp(prefix=f"sparewise-{trial.__name__}-"))
    os.chdir(folder)
    print(f"{trial.__name__}: {trial.__doc__}", flush=True)
    started = time.monotonic()
    try:
        trial()
    except Exception:  # noqa: BLE001, since the other trials should still run
        traceback.print_exc()
        print(f"  FAILED. Its files are in {folder}", flush=True)
        return False
    finally:
        stop_all()
    print(f"  passed in {time.monotonic() - started:.0f} s", flush=True)
    shutil.rmtree(folder, ignore_errors=True)
    return True


def main() -> None:
    stop_all()
    known = {trial.__name__: trial for trial in TRIALS}
    if unknown := set(sys.argv[1:]) - known.keys():
        sys.exit(f"No trial is called {unknown.pop()}. There are: {', '.join(known)}.")
    outcomes = [passes(known[name]) for name in sys.argv[1:] or known]
    sys.exit(0 if all(outcomes) else 1)


if __name__ == "__main__":
    main()
