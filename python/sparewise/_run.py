"""Where the time of a training run went."""

from dataclasses import dataclass
from typing import Optional

from . import _native, _values
from ._log import Log
from ._measured import Measured
from ._result import answered
from ._scenario import link_to


@dataclass(frozen=True)
class RunBreakdown:
    """The shares of a run's time, which sum to 1."""

    training: float
    saves: float
    lost_work: float
    down: float
    slow: float


@dataclass(frozen=True)
class RunChange:
    """A change, the `hours` that it would have saved, and the share that would then have trained."""

    change: str
    hours: float
    ettr: float


@dataclass(frozen=True, repr=False)
class Run(Measured):
    """What a training log shows. A value that it cannot give is None."""

    understood: str
    warnings: list[str]
    hours: float
    steps: int
    step_seconds: float
    ettr: float
    model_ettr: Optional[float]
    model_ettr_band: Optional[list[float]]
    interruptions: int
    planned_restarts: int
    incidents: int
    save_every_steps: Optional[int]
    save_seconds: Optional[float]
    breakdown: RunBreakdown
    changes: list[RunChange]
    gpus: Optional[int]


def measure_run(
    *files: _values.File,
    nodes: Optional[int] = None,
    price: Optional[float] = None,
    step: Optional[str] = None,
    clock: Optional[str] = None,
    outages: Optional[Log] = None,
    link: Optional[str] = None,
) -> Run:
    r"""Measures a training run from the `files` of its log, in any order.

    `nodes` is the job's size, if the log has none, and `price` that of a GPU-hour. `step` and
    `clock` name those columns. `outages` is the same fleet's log. With the `link` to your own
    cluster, `plan()` keeps that if the job fits it. Otherwise it plans for servers of 8 GPUs.

    >>> rows = "".join(f"{1_750_000_000 + 6 * step},{step}\n" for step in range(1, 600))
    >>> round(sparewise.measure_run(f"timestamp,step\n{rows}".encode()).step_seconds)
    6
    """
    if outages is not None and not isinstance(outages, Log):
        raise ValueError("outages must be what read_log returns.")
    answer = _native.measure_run(
        _values.files(files),
        link_to("measure_run", link, None, {} if price is None else {"price": price}),
        None if nodes is None else _values.count("nodes", nodes),
        step,
        clock,
        None if outages is None else outages.link,
    )
    run = answered(Run, answer, link)
    _values.warn(run.warnings)
    return run
