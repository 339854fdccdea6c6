"""The formulas of docs/model.md, worked out for every number of spare blocks.

This checks the Rust core only while it is independent of it: follow the document, not core/src.
"""

import math

import numpy as np
from links import HOUR, Cluster, Strategy
from numpy.typing import NDArray
from scipy.optimize import minimize_scalar
from scipy.stats import binom

Floats = NDArray[np.float64]
Counts = NDArray[np.int64]

# Numbers of racks down that are less likely than this are left out, being lost in rounding anyway.
NEGLIGIBLE = 1e-20


def results_by_spares(cluster: Cluster, strategy: Strategy) -> dict[str, Floats | Counts]:
    """Results under the report's keys, each indexed by the number of spare blocks in a zone.

    `job_gpus`, `cett` and `goodput` are 0 where the other blocks do not make whole groups.
    `unplaced_cett` is the CETT if there were no groups.
    """
    blocks = cluster.racks * (cluster.trays // strategy.block_trays)
    spares = np.arange(blocks)
    blocked = 1 - chance_of_enough_blocks(cluster, strategy, spares) ** cluster.zones
    rate = interruption_rate(cluster, strategy, spares)
    useful = useful_share(cluster, rate) * share_after_other_losses(cluster)
    ettr = (1 - blocked) * useful

    working_gpus = strategy.working_trays * cluster.gpus_per_tray
    group = cluster.group or working_gpus
    group_blocks = math.ceil(group / working_gpus)
    placements, blocks_left = np.divmod(blocks - spares, group_blocks)
    placed_gpus = group_blocks * working_gpus // group * group
    job_gpus = np.where(blocks_left == 0, cluster.zones * placements * placed_gpus, 0)
    zone_gpus = cluster.racks * cluster.trays * cluster.gpus_per_tray
    return {
        "unplaced_cett": (blocks - spares) * working_gpus / zone_gpus * ettr,
        "job_gpus": job_gpus,
        "blocked": blocked,
        "wasted": 1 - useful,
        "cett": job_gpus / (cluster.zones * zone_gpus) * ettr,
        "ettr": ettr,
        "goodput": job_gpus * ettr * math.prod(gains(cluster, strategy)),
    }


def chance_of_enough_blocks(cluster: Cluster, strategy: Strategy, spares: Counts) -> Floats:
    """The chance that a zone has no more blocks down than it has spare."""
    mttr, rack_blocks = cluster.mttr, cluster.trays // strategy.block_trays
    if cluster.model == "paper":
        trays_left = range(strategy.working_trays, strategy.block_trays + 1)
        product = math.prod(1 + cluster.tray_mtbf / (mttr * trays) for trays in trays_left)
        odds_down = mttr / cluster.rack_mtbf + 1 / (product - 1)
        return binom.cdf(spares, cluster.racks * rack_blocks, odds_down / (1 + odds_down))

    tray_down, rack_down = mttr / (cluster.tray_mtbf + mttr), mttr / (cluster.rack_mtbf + mttr)
    block_down = binom.sf(strategy.spare_trays, strategy.block_trays, tray_down)
    chances = binom.pmf(np.arange(cluster.racks + 1), cluster.racks, rack_down)
    racks_down = np.flatnonzero(chances > NEGLIGIBLE)
    spares_left = spares[:, np.newaxis] - racks_down * rack_blocks
    enough = binom.cdf(spares_left, (cluster.racks - racks_down) * rack_blocks, block_down)
    return np.minimum(enough @ chances[racks_down], 1)


def interruption_rate(cluster: Cluster, strategy: Strategy, spares: Counts) -> Floats:
    """The job's interruptions per second of running."""
    rack_blocks = cluster.trays // strategy.block_trays
    blocks = cluster.racks * rack_blocks
    job_blocks = blocks - spares
    idle = np.prod([np.maximum(spares - i, 0) / (blocks - i) for i in range(rack_blocks)], axis=0)
    exposed_racks = job_blocks if cluster.model == "paper" else cluster.racks * (1 - idle)
    block_rate = strategy.working_trays * (1 / cluster.tray_mtbf + 1 / cluster.soft_mtbf)
    zone_rate: Floats = exposed_racks / cluster.rack_mtbf + job_blocks * block_rate
    return cluster.zones * zone_rate + 1 / cluster.job_mtbf


def useful_share(cluster: Cluster, rates: Floats) -> Floats:
    """The share of unblocked time that failures and saves leave, at each rate of interruptions."""
    if cluster.checkpoint is None:
        return np.array([one_tier_at_best_period(cluster, rate) for rate in rates])
    if cluster.durable_checkpoint is None:
        return one_tier(cluster, rates, cluster.checkpoint)
    return two_tiers(cluster, rates, cluster.checkpoint, cluster.durable_checkpoint)


def one_tier(cluster: Cluster, rate: Floats, period: float) -> Floats:
    """A checkpoint period over the mean time that it takes to get through one."""
    if cluster.model == "paper":
        per_failure = 1 / rate + cluster.detect + cluster.restart
        return period / (np.expm1(rate * period) * per_failure + cluster.save)
    per_failure = np.exp(rate * cluster.restart) * (1 / rate + cluster.detect)
    return period / (np.expm1(rate * (period + cluster.save)) * per_failure)


def one_tier_at_best_period(cluster: Cluster, rate: Floats) -> float:
    """The most that `one_tier` gives at one rate, for a period from 1 ms to 30 days."""
    best = minimize_scalar(
        lambda log_period: -float(one_tier(cluster, rate, math.exp(log_period))),
        bounds=(math.log(0.001), math.log(30 * 24 * HOUR)),
        method="bounded",
        options={"xatol": 1e-10},
    )
    return -float(best.fun)


def two_tiers(cluster: Cluster, rate: Floats, period: float, durable_period: float) -> Floats:
    """The work between two durable saves over the mean time that it takes."""
    periods = max(1, math.floor(durable_period / period + 0.5))
    fast_share = 1 - cluster.durable_share
    restart_fails = -np.expm1(-rate * cluster.restart)
    attempt_is_last = 1 - restart_fails * fast_share
    falls_back = cluster.durable_share / attempt_is_last
    fast_recovery = fast_share * (cluster.detect + restart_fails / rate) / attempt_is_last
    until_fallback = (1 / rate + fast_recovery) / falls_back
    durable_recovery = (
        np.exp(rate * cluster.durable_restart) * (1 / rate + cluster.detect) - 1 / rate
    )

    fast_step = period + cluster.save
    fast_tries = 1 + falls_back * np.expm1(rate * fast_step)
    last_tries = 1 + falls_back * np.expm1(rate * (fast_step + cluster.durable_save))
    fallbacks = fast_tries ** (periods - 1) * last_tries - 1
    return periods * period / ((until_fallback + durable_recovery) * fallbacks)


def share_after_other_losses(cluster: Cluster) -> float:
    """The share of training that slow-downs, planned restarts and incidents leave."""
    stop = cluster.save + cluster.restart
    if cluster.durable_checkpoint is not None:
        stop = cluster.durable_save + cluster.durable_restart
    stretch = 1 + stop / cluster.planned_every + cluster.incident_cost / cluster.incident_every
    return (1 - cluster.slowdown) / stretch


def gains(cluster: Cluster, strategy: Strategy) -> tuple[float, float]:
    """The hardware gain and the model gain, as measured or else by formula."""

    def step_time(gpus: int) -> float:
        linked = min(gpus, cluster.domain or cluster.trays * cluster.gpus_per_tray)
        return (1 + cluster.alpha * (linked - 1)) / linked

    power = 1 + cluster.reuse * strategy.spare_trays / strategy.working_trays
    return strategy.measured_gains or (
        1 + (1 - cluster.ecc) * (math.sqrt(min(power, cluster.power_cap)) - 1),
        step_time(cluster.baseline) / step_time(strategy.working_trays * cluster.gpus_per_tray),
    )
