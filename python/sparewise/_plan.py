"""The best strategy, spares and checkpoint period, and the settings that carry them out."""

from dataclasses import dataclass
from functools import cached_property
from typing import Optional

from . import _native
from ._result import Result, Words, result
from ._scenario import Preset, link_to
from ._values import Value


@dataclass(frozen=True)
class Breakdown:
    """Where all GPU time goes, in shares that sum to 1."""

    training: float
    detect_and_restart: float
    lost_work: float
    saves: float
    blocked: float
    spare_blocks: float
    spare_trays: float
    stranded: float
    slowdown: float
    planned_restarts: float
    incidents: float
    preemptions: float


@dataclass(frozen=True)
class Lending:
    """The spares that stay hot, and what lending the others costs and gains, in GPUs of goodput."""

    hot_blocks: int
    hot_trays: int
    lent_gpus: float
    job_cost: float
    net_gain: float


@dataclass(frozen=True)
class Strategy:
    """One way to group the GPUs and hold spares, and how it performs.

    `goodput` is the number of flawless GPUs that would do as much. `reserved_blocks` are the nodes
    or racks of each zone that stay out of the job.
    """

    block_gpus: int
    spare_gpus: int
    blocks_per_zone: int
    hardware_gain: float
    model_gain: float
    gains_measured: bool
    needed_blocks: int
    reserved_blocks: int
    job_gpus: int
    jobs: int
    blocked: float
    wasted: float
    cett: float
    ettr: float
    goodput: float
    mean_hours_between_interruptions: Optional[float]
    checkpoint_seconds: float
    durable_checkpoint_seconds: Optional[float]
    elastic: bool
    grows: Optional[str]
    lending: Optional[Lending]
    breakdown: Breakdown
    cannot_run: Optional[str]


@dataclass(frozen=True)
class Uncertain:
    """The decision over the ranges, beside that of their central values."""

    block_gpus: int
    spare_gpus: int
    reserved_blocks: int
    checkpoint_seconds: float
    durable_checkpoint_seconds: Optional[float]
    expected_goodput: float
    goodput_p5: float
    goodput_p95: float
    central_block_gpus: int
    central_spare_gpus: int
    central_reserved_blocks: int
    central_expected_goodput: float
    hindsight_goodput: float


@dataclass(frozen=True)
class Sizing:
    """What to buy for a job of a given size."""

    racks: int
    total_gpus: int
    block_gpus: int
    spare_gpus: int
    reserved_blocks: int
    job_gpus: int
    unblocked: float
    goodput: float


@dataclass(frozen=True)
class Allocation:
    """The spares that last an allocation with no repairs."""

    hours: float
    working_blocks: int
    needed_blocks: Optional[int]
    reserved_blocks: int
    risk: float


@dataclass(frozen=True, repr=False)
class Plan(Result):
    """What to do with a cluster.

    `decision` is the strategy to deploy, or None if nothing trains. Over ranges it holds means.
    `strategies` and the index `best` take every range at its centre, so do not deploy from those.
    """

    total_gpus: int
    decision: Optional[Strategy]
    best: Optional[int]
    strategies: list[Strategy]
    uncertain: Optional[Uncertain]
    sizing: Optional[Sizing]
    allocation: Optional[Allocation]

    @cached_property
    def _words(self) -> Words:
        # They take about as long as the plan, and a script may never ask for them.
        return Words.of(_native.explain(self.link))

    def _explain(self) -> Words:
        return self._words


def plan(link: Optional[str] = None, *, preset: Optional[Preset] = None, **inputs: Value) -> Plan:
    """Finds the best strategy, spares and checkpoint period.

    The scenario starts from a `link`, from a `preset`, or else from the published example. Each
    other argument sets the input with that key: to a number, to text such as "6 min", to a
    timedelta, or to a range such as "1-7 d" or ("1d", "7d").

    >>> round(sparewise.plan().decision.goodput)
    61136
    """
    link = link_to("plan", link, preset, inputs)
    return result(Plan, _native.decide(link), link)


def settings(
    tool: str, link: Optional[str] = None, *, preset: Optional[Preset] = None, **inputs: Value
) -> str:
    """The plan as the settings of a `tool`, such as "slurm". The rest is as for `plan`.

    >>> text = sparewise.settings("megatron", preset="servers", checkpoint="30min", step_time="6s")
    >>> "--save-interval 300" in text
    True
    """
    return _native.write_settings(link_to("settings", link, preset, inputs), tool)
