"""The decision map of the published example in vectorised NumPy: paper model, no placement.

Prints JSON with the best time of nine, and the winner of each cell for comparison.
"""

import json
import time

import numpy as np
from numpy.typing import NDArray

Grid = NDArray[np.float64]

SIZE = 512
ZONES, RACKS, TRAYS = 4, 256, 36
RACK_MTBF = 10_000.0
PERIOD, SAVE, RECOVERY = 250 / 3600, 0.05 / 3600, 420 / 3600
# Trays in a block, spare trays, and the product of both gains.
STRATEGIES = [
    (36, 0, 1.18),
    (36, 4, 1.034 * 1.17),
    (18, 0, 1.12),
    (18, 2, 1.034 * 1.11),
    (9, 0, 1.02),
    (9, 1, 1.034),
]


def best_cett(mtbf: Grid, mttr: Grid, trays: int, spares: int) -> Grid:
    """The CETT at the best number of spare blocks, for a row of MTBFs and a column of MTTRs.

    The binomial is built by its recurrence, in place. The wasted share depends on the row alone,
    and the loop ends as soon as no larger number of spares can win in any cell.
    """
    blocks, working = RACKS * (TRAYS // trays), trays - spares
    product = np.ones((mttr.size, mtbf.size))
    for lost in range(spares + 1):
        product *= 1 + mtbf / (mttr * (trays - lost))
    odds = mttr / RACK_MTBF + 1 / (product - 1)

    active = np.arange(blocks, 0, -1)[:, None]
    rate = ZONES * active * (1 / RACK_MTBF + working / mtbf)
    useful = PERIOD / (np.expm1(rate * PERIOD) * (1 / rate + RECOVERY) + SAVE)
    unblocked = active * working / (RACKS * TRAYS) * useful
    ceiling = np.maximum.accumulate(unblocked[::-1])[::-1]

    term = np.exp(-blocks * np.log1p(odds))
    covered, best, cett = np.zeros_like(odds), np.zeros_like(odds), np.empty_like(odds)
    for reserved in range(blocks):
        if reserved % 4 == 0 and (best >= ceiling[reserved]).all():
            break
        covered += term
        np.square(covered, out=cett)
        np.square(cett, out=cett)  # The fourth power, for four zones.
        cett *= unblocked[reserved]
        np.maximum(best, cett, out=best)
        term *= odds
        term *= (blocks - reserved) / (reserved + 1)
    return best


def shades() -> NDArray[np.intp]:
    """Twice the best strategy of each cell and one more in a near-tie, row by row from the top."""
    mtbf = np.geomspace(5_000.0, 100_000.0, SIZE)
    mttr = np.geomspace(1.0, 96.0, SIZE)[:, None]
    goodputs = np.array(
        [best_cett(mtbf, mttr, trays, spares) * gain for trays, spares, gain in STRATEGIES]
    )
    best = np.max(goodputs, axis=0)
    is_close = np.sum(goodputs > best * 0.995, axis=0) > 1
    return np.asarray(2 * np.argmax(goodputs >= best * 0.9995, axis=0) + is_close)[::-1]


def main() -> None:
    """Times the map."""
    seconds = []
    for _ in range(9):
        start = time.perf_counter()
        cells = shades()
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"seconds": min(seconds), "shades": cells.ravel().tolist()}))


if __name__ == "__main__":
    main()
