"""Checks the reference values in core/tests/fixtures, or prints a new case for a link."""

import argparse
import itertools
import json
import math
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from links import RANGE_LIMITS, Cluster, Ranges, Strategy, read_link
from model import Floats, gains, results_by_spares
from scipy.stats import norm
from sharing import decision

FIXTURES = Path(__file__).resolve().parents[1] / "core/tests/fixtures"
FILES = [
    "reference.json",
    "reference-real-jobs.json",
    "reference-ranges.json",
    "reference-shared.json",
]

# A value must round to the fixture's nine digits, give or take the arithmetic's own error.
DIGITS, RELATIVE_NOISE = 9, 1e-12
# `blocked` is 1 − ok^zones with ok near 1: a few roundings of 1e-16 for each zone, however small.
BLOCKED_NOISE = 1e-14

# Gauss-Hermite nodes for each range, and the weight below which a point is left out. The fixtures'
# last digits depend on this rule. With two ranges it leaves out a mass of 5e-8, and the kinks in
# `hindsight_goodput` make that value good to about 1e-4 only.
NODES, LEAST_WEIGHT, MOST_RANGES = 80, 1e-9, 2

Values = dict[str, float]


def work_out(link: str, name: str) -> dict[str, Any]:
    """A case in the fixtures' shape: a decision for ranges or sharing, or else each strategy."""
    cluster, strategies, ranges = read_link(link)
    if cluster.shared:
        if len(strategies) > 1:
            raise ValueError("sharing and pinned spares are modelled for one strategy only")
        return {"name": name, "link": link, "decision": decision(cluster, strategies[0])}
    if ranges:
        return {"name": name, "link": link, "uncertain": decide(cluster, strategies, ranges)}
    return {"name": name, "link": link, "strategies": [plan(cluster, each) for each in strategies]}


def plan(cluster: Cluster, strategy: Strategy) -> Values:
    """A strategy's results with its best number of spare blocks."""
    results = results_by_spares(cluster, strategy)
    needed, reserved = int(results.pop("unplaced_cett").argmax()), int(results["cett"].argmax())
    if not results["cett"][reserved] > 0:
        raise ValueError("a job that cannot run, never fails or never falls back is not modelled")
    hardware_gain, model_gain = gains(cluster, strategy)
    return {
        "block_gpus": strategy.block_trays * cluster.gpus_per_tray,
        "spare_gpus": strategy.spare_trays * cluster.gpus_per_tray,
        "blocks_per_zone": len(results["cett"]),
        "needed_blocks": needed,
        "reserved_blocks": reserved,
        **{key: column[reserved].item() for key, column in results.items()},
        "hardware_gain": hardware_gain,
        "model_gain": model_gain,
    }


def decide(cluster: Cluster, strategies: list[Strategy], ranges: Ranges) -> Values:
    """The strategy and spares with the most mean goodput, and the best at the central values."""

    def goodputs(known: Cluster) -> Floats:
        return np.concatenate([results_by_spares(known, each)["goodput"] for each in strategies])

    choices = [
        (each["block_gpus"], each["spare_gpus"], spares)
        for each in (plan(cluster, strategy) for strategy in strategies)
        for spares in range(int(each["blocks_per_zone"]))
    ]
    weights, points = zip(*quadrature(cluster, ranges), strict=True)
    table = np.array([goodputs(point) for point in points])
    means = weights @ table
    best, central = means.argmax(), goodputs(cluster).argmax()
    block_gpus, spare_gpus, reserved = choices[best]
    _, central_spare_gpus, central_reserved = choices[central]
    return {
        "block_gpus": block_gpus,
        "spare_gpus": spare_gpus,
        "reserved_blocks": reserved,
        "expected_goodput": float(means[best]),
        "central_spare_gpus": central_spare_gpus,
        "central_reserved_blocks": central_reserved,
        "central_expected_goodput": float(means[central]),
        "hindsight_goodput": float(weights @ table.max(axis=1)),
    }


def quadrature(cluster: Cluster, ranges: Ranges) -> Iterator[tuple[float, Cluster]]:
    """Weighted clusters for a mean over lognormals whose 5th and 95th percentiles are given."""
    if len(ranges) > MOST_RANGES:
        raise ValueError(f"more than {MOST_RANGES} ranges are not modelled")
    scores, weights = np.polynomial.hermite_e.hermegauss(NODES)
    weights /= weights.sum()
    values = {
        key: np.clip(low * (high / low) ** (0.5 + scores / norm.ppf(0.95) / 2), *RANGE_LIMITS[key])
        for key, (low, high) in ranges.items()
    }
    for nodes in itertools.product(range(NODES), repeat=len(ranges)):
        if (weight := math.prod(weights[node] for node in nodes)) > LEAST_WEIGHT:
            point = {key: values[key][node] for key, node in zip(ranges, nodes, strict=True)}
            yield weight, replace(cluster, **point)


def flatten(tree: Any, path: str = "") -> dict[str, Any]:
    """The leaves of a JSON value, under paths such as `/strategies/0/cett`."""
    if not isinstance(tree, dict | list):
        return {path: tree}
    branches = tree.items() if isinstance(tree, dict) else enumerate(tree)
    return {
        at: leaf for key, part in branches for at, leaf in flatten(part, f"{path}/{key}").items()
    }


def compare(case: dict[str, Any]) -> tuple[list[str], float]:
    """A case's misses, and its largest relative difference beyond the noise of `blocked`."""
    held, computed = flatten(case), flatten(work_out(case["link"], case["name"]))
    misses, largest = [f"{path} is not computed" for path in held if path not in computed], 0.0
    for path, value in computed.items():
        if path not in held:
            # reference.json leaves out `ettr`, and a shared case holds the keys that it is about.
            agrees = path.endswith("/ettr") or path.startswith("/decision/")
        elif isinstance(value, float):
            gap = abs(held[path] - value) - (BLOCKED_NOISE if path.endswith("/blocked") else 0)
            last_digit = 10 ** (math.floor(math.log10(value)) + 1 - DIGITS) if value else 0
            agrees = gap <= last_digit / 2 + RELATIVE_NOISE * value
            largest = max(largest, gap / (value or 1))
        else:
            agrees = held[path] == value
        if not agrees:
            misses.append(f"{path} is {held.get(path, 'missing')}, not {value}")
    return misses, largest


def check() -> bool:
    """Prints how each fixture compares with what its links give, and returns whether all agree."""
    passes = []
    for file in FILES:
        largest = 0.0
        for number, case in enumerate(json.loads((FIXTURES / file).read_text("utf-8")), 1):
            try:
                misses, difference = compare(case)
            except ValueError as error:
                misses, difference = [str(error)], 0
            for miss in misses:
                print(f"{file}, case {number}: {miss}")
            passes.append(not misses)
            largest = max(largest, difference)
        print(f"{file}: the largest relative difference is {largest:.1e}")
    print(f"{passes.count(True)} passed, {passes.count(False)} failed")
    return all(passes)


def main() -> None:
    """Prints the case for the link on the command line, or with none checks the fixtures."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("link", nargs="?", help="such as 'racks=64&strategies=72-0,72-8'")
    parser.add_argument("--name", default="", help="the name of the new case")
    arguments = parser.parse_args()
    if arguments.link is None:
        sys.exit(0 if check() else 1)
    try:
        exact = json.dumps(work_out(arguments.link, arguments.name), allow_nan=False)
    except ValueError as error:
        parser.error(str(error))
    rounded = json.loads(exact, parse_float=lambda text: float(f"{float(text):.{DIGITS}g}"))
    print(json.dumps(rounded, indent=2))


if __name__ == "__main__":
    main()
