"""The plan's formulas beside a simulation."""

from dataclasses import dataclass
from typing import Optional

from . import _native
from ._result import Answered, answered
from ._scenario import Preset, link_to
from ._values import Value, warn


@dataclass(frozen=True)
class SimulatedStrategy:
    """One strategy's simulated share of GPU time that trains, `cett`, beside the formula's."""

    block_gpus: int
    spare_gpus: int
    reserved_blocks: int
    cett: float
    half_width: float
    replications: int
    formula_cett: float
    lent_gpus: Optional[float]
    formula_lent_gpus: Optional[float]
    cannot_run: Optional[str]


@dataclass(frozen=True, repr=False)
class Simulation(Answered):
    """Every strategy of the plan, simulated."""

    events: int
    shortened: bool
    strategies: list[SimulatedStrategy]


def simulate(
    link: Optional[str] = None, *, preset: Optional[Preset] = None, **inputs: Value
) -> Simulation:
    """Checks the plan's formulas by simulating every failure. The arguments are those of `plan`.

    >>> strategy = sparewise.simulate(strategies="72-8", precision=0.01, seed=7).strategies[0]
    >>> abs(strategy.cett - strategy.formula_cett) < 0.02
    True
    """
    link = link_to("simulate", link, preset, inputs)
    answer = _native.simulate(link)
    warn(answer.notes)
    return answered(Simulation, answer, link)
