"""The best plan at each of many values of one input."""

import json
from collections.abc import Iterable
from typing import Optional

from . import _native
from ._result import Shown, Words
from ._scenario import Preset, link_to
from ._values import Value, count, is_pair, text, warn


class SweepRow(dict[str, Optional[float]]):
    """One value and its plan, with the columns of the command's CSV as keys and as attributes.

    Times are in hours. Where nothing trains, the goodput is 0 and the rest is None.
    """

    def __getattr__(self, key: str) -> Optional[float]:
        if key not in self:
            raise AttributeError(f"A row has no {key}. It has: {', '.join(self)}.")
        return self[key]


class Sweep(Shown, list[SweepRow]):
    """A row for each value, from the least up. `pandas.DataFrame` takes it as it is."""

    def __init__(self, rows: Iterable[SweepRow], link: str, words: Words) -> None:
        super().__init__(rows)
        self.link = link
        self._words = words

    def _explain(self) -> Words:
        return self._words


def sweep(
    link: Optional[str] = None,
    *,
    preset: Optional[Preset] = None,
    steps: int = 25,
    **inputs: Value,
) -> Sweep:
    """Plans for each of so many `steps` between the ends of the one input that is a pair.

    The values are spaced by equal ratios if the last is at least five times the first. The rest is
    as for `plan`, but an input that is only uncertain is written as text, such as "1-7 d".

    >>> [row.mttr_hours for row in sparewise.sweep(mttr=("6h", "96h"), steps=5)]
    [6, 12, 24, 48, 96]
    """
    swept = [key for key, value in inputs.items() if is_pair(key, value)]
    if len(swept) != 1:
        given = f"{' and '.join(swept)} are pairs" if swept else "none is"
        raise ValueError(f'Give one input as a pair, such as mttr=("1h", "96h"); here {given}.')
    span = text(swept[0], inputs.pop(swept[0]))
    link = link_to("sweep", link, preset, inputs)
    answer = _native.sweep(link, swept[0], span, count("steps", steps))
    warn(answer.notes)
    return Sweep(map(SweepRow, json.loads(answer.report)), link, Words.of(answer.explanation))
