"""Plans the spares and checkpoints of a GPU training cluster.

>>> plan = sparewise.plan(preset="servers", racks=256, mttr="1-7 d")
>>> plan.decision.job_gpus + 8 * plan.decision.reserved_blocks
2048

`inputs()` lists the keys that a scenario takes. Bad input raises a `ValueError` that names its key.
"""

from . import _native
from ._log import Backtest, Log, read_log
from ._parts import Parts, add_up_parts
from ._plan import (
    Allocation,
    Breakdown,
    Lending,
    Plan,
    Sizing,
    Strategy,
    Uncertain,
    plan,
    settings,
)
from ._run import Run, RunBreakdown, RunChange, measure_run
from ._scenario import Input, inputs
from ._simulation import SimulatedStrategy, Simulation, simulate
from ._sweep import Sweep, SweepRow, sweep

__version__: str = _native.VERSION

__all__ = [
    "Allocation",
    "Backtest",
    "Breakdown",
    "Input",
    "Lending",
    "Log",
    "Parts",
    "Plan",
    "Run",
    "RunBreakdown",
    "RunChange",
    "SimulatedStrategy",
    "Simulation",
    "Sizing",
    "Strategy",
    "Sweep",
    "SweepRow",
    "Uncertain",
    "add_up_parts",
    "inputs",
    "measure_run",
    "plan",
    "read_log",
    "settings",
    "simulate",
    "sweep",
]
