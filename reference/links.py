"""Reads the keys of docs/links.md that the reference models, and refuses all others.

Values are written plainly: a time is a number and one unit, and a share is a fraction. Their limits
are not checked here, since the Rust tests open every link of the fixtures.
"""

import math
import re
from dataclasses import dataclass, fields
from typing import Any
from urllib.parse import parse_qsl

HOUR = 3600
UNITS = {"ms": 0.001, "s": 1, "min": 60, "h": HOUR, "d": 24 * HOUR}
SHARES_AND_FACTORS = {"durable_share", "slowdown", "ecc", "reuse", "power_cap", "alpha"}
SHARES_AND_FACTORS |= {"max_missing", "elastic_cost", "lend", "preempt_saved"}
CHOICES = {"model": ("paper", "refined"), "recovery": ("sync", "shrink")}
# The word that `Cluster` holds as None.
WORDS = {"checkpoint": "auto", "spare_blocks": "auto", "job_size": "cluster", "jobs": "fill"}
# The inputs that may be a range, with the limits at which their tails are cut.
RANGE_LIMITS = {
    "tray_mtbf": (HOUR, 1e12 * HOUR),
    "rack_mtbf": (HOUR, 1e12 * HOUR),
    "soft_mtbf": (HOUR, 1e12 * HOUR),
    "mttr": (1, 8766 * HOUR),
}

Ranges = dict[str, tuple[float, float]]


@dataclass(frozen=True)
class Cluster:
    """A link's inputs, under its keys and with its defaults. Times are in seconds."""

    zones: int = 4
    racks: int = 256
    trays: int = 36
    gpus_per_tray: int = 2
    domain: int = 0  # 0 is the whole rack.
    group: int = 2304
    model: str = "paper"
    tray_mtbf: float = 20_000 * HOUR
    rack_mtbf: float = 10_000 * HOUR
    soft_mtbf: float = math.inf
    job_mtbf: float = math.inf
    mttr: float = 24 * HOUR
    checkpoint: float | None = 250  # None is `auto`.
    save: float = 0.05
    detect: float = 60
    restart: float = 360
    durable_checkpoint: float | None = None  # None is one tier.
    durable_save: float = 30
    durable_restart: float = 900
    durable_share: float = 0.1
    slowdown: float = 0
    planned_every: float = math.inf
    incident_every: float = math.inf
    incident_cost: float = 4 * HOUR
    ecc: float = 0.23
    reuse: float = 0.72
    power_cap: float = 1.25
    baseline: int = 16
    alpha: float = 0.207
    job_size: int | None = None  # None is `cluster`.
    jobs: int | None = 1  # None is `fill`.
    spare_blocks: int | None = None  # None is `auto`.
    recovery: str = "sync"
    max_missing: float = 0.1
    elastic_cost: float = 0
    lend: float = 0
    reclaim: float = 120
    preempt_every: float = math.inf
    preempt_saved: float = 1
    requeue: float = 0

    @property
    def shared(self) -> bool:
        """Whether the link needs sharing.py, which pinned spares do too."""
        keys = "job_size", "jobs", "spare_blocks", "recovery", "lend", "preempt_every", "requeue"
        return any(getattr(self, key) != getattr(Cluster, key) for key in keys)


@dataclass(frozen=True)
class Strategy:
    """A block's trays, how many of them are spare, and its hardware and model gains if measured."""

    block_trays: int
    spare_trays: int
    measured_gains: tuple[float, float] | None

    @property
    def working_trays(self) -> int:
        """The trays of a block that run the job."""
        return self.block_trays - self.spare_trays


def read_link(link: str) -> tuple[Cluster, list[Strategy], Ranges]:
    """The cluster at its central values, its strategies, and the two ends of each range."""
    pairs = parse_qsl(link.rpartition("#")[2], keep_blank_values=True)
    texts = dict(pairs)
    if len(texts) < len(pairs):
        raise ValueError("the link repeats a key")
    if texts.pop("v", "1") != "1":
        raise ValueError("only v=1 is modelled")
    listed = texts.pop("strategies", "")
    values: dict[str, Any] = {}
    ranges: Ranges = {}
    for key, text in texts.items():
        try:
            if key in RANGE_LIMITS and ".." in text:
                low, high = ranges[key] = read_range(text)
                values[key] = math.sqrt(low * high)
            else:
                values[key] = read_value(key, text)
        except ValueError as error:
            raise ValueError(f"{key}={text}: {error}") from error
    cluster = Cluster(**values)
    if cluster.checkpoint is None and (ranges or cluster.durable_checkpoint):
        raise ValueError("checkpoint=auto is not modelled with ranges or with two tiers")
    if cluster.shared:
        check_shared(cluster, ranges)
    return cluster, [read_strategy(text, cluster) for text in listed.split(",")], ranges


def check_shared(cluster: Cluster, ranges: Ranges) -> None:
    """Refuses the shared clusters that sharing.py does not model."""
    shrinks, several = cluster.recovery == "shrink", cluster.jobs != 1
    if ranges or cluster.durable_checkpoint:
        raise ValueError("sharing and pinned spares are not modelled with ranges or with two tiers")
    if cluster.checkpoint is None and (shrinks or cluster.preempt_every < math.inf):
        raise ValueError("checkpoint=auto is not modelled with shrinking or with preemptions")
    if cluster.lend and (shrinks or several or cluster.model == "paper"):
        raise ValueError("lend is not modelled with shrinking, several jobs or model=paper")
    if several and (shrinks or not cluster.job_size):
        raise ValueError("several jobs need job_size and recovery=sync")
    if cluster.job_size and cluster.spare_blocks is not None:
        raise ValueError("job_size does not go with spare_blocks")


def read_value(key: str, text: str) -> float | str | None:
    """One input's value, in the form that `Cluster` holds it."""
    kinds = {field.name: field.type for field in fields(Cluster)}
    if key not in kinds:
        raise ValueError("this key is not modelled")
    if key in CHOICES:
        if text not in CHOICES[key]:
            raise ValueError(f"expected {' or '.join(CHOICES[key])}")
        return text
    if text == WORDS.get(key):
        return None
    if kinds[key] in (int, int | None):
        return int(text)
    if key in SHARES_AND_FACTORS:
        return float(text)
    if text == "never" and key.endswith(("_mtbf", "_every")):
        return math.inf
    return read_seconds(text)


def read_range(text: str) -> tuple[float, float]:
    """The ends of a range of times such as `12h..7d`, in seconds."""
    low, _, high = text.partition("..")
    if not 0 < read_seconds(low) < read_seconds(high):
        raise ValueError("expected a range that rises from above 0")
    return read_seconds(low), read_seconds(high)


def read_seconds(text: str) -> float:
    """A time such as `1.5h`, in seconds."""
    match = re.fullmatch(r"(\d+(?:\.\d+)?)([a-z]+)", text)
    if not match or match[2] not in UNITS:
        raise ValueError(f"expected one number and a unit among {', '.join(UNITS)}")
    return float(match[1]) * UNITS[match[2]]


def read_strategy(text: str, cluster: Cluster) -> Strategy:
    """A strategy such as `72-8`, in GPUs, or `72-8-1.034-1.17` with its measured gains."""
    match = re.fullmatch(r"(\d+)-(\d+)(?:-([\d.]+)-([\d.]+))?", text)
    if not match:
        raise ValueError(f"strategies={text}: expected a list such as 72-0,72-8-1.034-1.17")
    block_trays, block_rest = divmod(int(match[1]), cluster.gpus_per_tray)
    spare_trays, spare_rest = divmod(int(match[2]), cluster.gpus_per_tray)
    if block_rest or spare_rest or not spare_trays < block_trays <= cluster.trays:
        raise ValueError(f"strategies={text}: it does not fit the rack's trays")
    gains = (float(match[3]), float(match[4])) if match[3] else None
    return Strategy(block_trays, spare_trays, gains)
