"""The formulas of docs/shared-clusters.md. As in model.py, follow the document, not core/src.

`down` is the distribution of a zone's blocks down, from none to all.
"""

import itertools
import math
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np
from links import Cluster, Strategy
from model import Floats, chance_of_enough_blocks, gains, interruption_rate, useful_share
from scipy.stats import binom, poisson

Results = dict[str, Any]


def decision(cluster: Cluster, strategy: Strategy) -> Results:
    """Results under the keys of the report's `decision`, with the best spares unless given."""
    blocks = cluster.racks * (cluster.trays // strategy.block_trays)
    down = np.diff(chance_of_enough_blocks(cluster, strategy, np.arange(blocks + 1)), prepend=0)
    working_gpus = strategy.working_trays * cluster.gpus_per_tray
    group = cluster.group or working_gpus
    group_blocks = math.ceil(group / working_gpus)
    placed_gpus = group_blocks * working_gpus // group * group

    def one_job(spares: int) -> Results:
        gpus = cluster.job_size or cluster.zones * (blocks - spares) // group_blocks * placed_gpus
        job = {"jobs": 1, "job_gpus": gpus, "reserved_blocks": spares}
        if cluster.recovery == "shrink":
            return job | shrinking(cluster, strategy, down, spares, group_blocks)
        useful = training_share(cluster, job_rate(cluster, strategy, spares))
        return job | {"ettr": down[: spares + 1].sum() ** cluster.zones * useful}

    zones_spanned = cluster.zones if cluster.jobs == 1 else 1
    size = math.ceil((cluster.job_size or 1) / (zones_spanned * placed_gpus)) * group_blocks
    least = blocks - size if cluster.job_size else cluster.spare_blocks or 0
    choices = [each for each in range(blocks % group_blocks, blocks, group_blocks) if each >= least]
    if not choices or (cluster.jobs or 1) > cluster.zones * (blocks // size):
        raise ValueError("a job that does not fit is not modelled")
    if cluster.jobs != 1:
        job = several_jobs(cluster, strategy, down, size)
    elif cluster.job_size or cluster.spare_blocks is not None:
        job = one_job(choices[0])
    else:
        job = max(map(one_job, choices), key=lambda each: each["job_gpus"] * each["ettr"])
    zone_gpus = cluster.racks * cluster.trays * cluster.gpus_per_tray
    job["cett"] = job["job_gpus"] * job["ettr"] / (cluster.zones * zone_gpus)
    job["goodput"] = job["job_gpus"] * job["ettr"] * math.prod(gains(cluster, strategy))
    return job | ({"lending": lending(cluster, strategy, down, job)} if cluster.lend else {})


def job_rate(cluster: Cluster, strategy: Strategy, spares: float) -> float:
    """The rate of interruptions, with the preemptions that are not saved in time."""
    unsaved = (1 - cluster.preempt_saved) / cluster.preempt_every
    return float(interruption_rate(cluster, strategy, np.array([spares]))[0]) + unsaved


def training_share(cluster: Cluster, rate: float) -> float:
    """The share of a synchronous job's unblocked time that trains, after all other losses."""
    if not rate > 0:
        raise ValueError("a job that never fails is not modelled")
    useful = float(useful_share(cluster, np.array([rate]))[0])
    notices = cluster.preempt_saved / cluster.preempt_every
    if notices and cluster.checkpoint:
        stretch, both = cluster.checkpoint + cluster.save, rate + notices
        plain = math.expm1(rate * stretch) / rate
        protected = math.log1p(notices * math.expm1(both * stretch) / both) / notices
        exposed = cluster.checkpoint if cluster.model == "paper" else stretch
        lost = useful * (math.expm1(rate * exposed) / rate - exposed) / cluster.checkpoint
        spared = lost * (1 - (1 - stretch / protected) / (1 - stretch / plain))
        useful += spared * cluster.checkpoint / stretch
    stops = (cluster.save + cluster.restart) * (1 / cluster.planned_every + notices)
    queues = cluster.requeue * (1 / cluster.preempt_every + 1 / cluster.planned_every)
    incidents = cluster.incident_cost / cluster.incident_every
    return useful * (1 - cluster.slowdown) / (1 + stops + queues + incidents)


def trays_down(cluster: Cluster, strategy: Strategy) -> Floats:
    """The distribution of a working block's trays down, from none to all that are spare."""
    tray_down = cluster.mttr / (cluster.tray_mtbf + cluster.mttr)
    chances = binom.pmf(np.arange(strategy.spare_trays + 1), strategy.block_trays, tray_down)
    return chances / math.fsum(chances)


def block_loss_rate(cluster: Cluster, strategy: Strategy) -> float:
    """The rate at which a working block is lost."""
    if cluster.model == "paper":
        trays_left = range(strategy.working_trays, strategy.block_trays + 1)
        product = math.prod(1 + cluster.tray_mtbf / (cluster.mttr * trays) for trays in trays_left)
        return 1 / cluster.rack_mtbf + 1 / (cluster.mttr * (product - 1))
    no_spare = float(trays_down(cluster, strategy)[-1])
    return 1 / cluster.rack_mtbf + no_spare * strategy.working_trays / cluster.tray_mtbf


def dropped(down: Floats, spares: int, size: int, most: int) -> Floats:
    """The distribution of a zone's groups or jobs of `size` blocks that find no spare."""
    counts = np.ceil((np.arange(len(down)) - spares) / size).clip(0, most).astype(int)
    return np.bincount(counts, down).astype(float)


def mean(chances: Floats) -> float:
    """The mean of a count, given that it is among those whose chances are listed."""
    return float(np.arange(len(chances)) @ chances / chances.sum())


def several_jobs(cluster: Cluster, strategy: Strategy, down: Floats, size: int) -> Results:
    """Jobs of `size` blocks each, dealt to the zones in turn."""
    blocks = len(down) - 1
    jobs = cluster.jobs or cluster.zones * (blocks // size)
    dealt = [len(range(zone, jobs, cluster.zones)) for zone in range(cluster.zones)]
    waiting = sum(mean(dropped(down, blocks - count * size, size, count)) for count in dealt)
    useful = training_share(cluster, job_rate(replace(cluster, zones=1), strategy, blocks - size))
    ettr = (1 - waiting / jobs) * useful
    return {"jobs": jobs, "job_gpus": jobs * (cluster.job_size or 0), "ettr": ettr}


def shrinking(
    cluster: Cluster, strategy: Strategy, down: Floats, spares: int, size: int
) -> Results:
    """The ETTR of a job that drops groups of `size` blocks, and its better way to grow back."""
    blocks, loss_rate = len(down) - 1, block_loss_rate(cluster, strategy)
    zone_groups = (blocks - spares) // size
    groups = cluster.zones * zone_groups
    most = min(math.floor(round(cluster.max_missing * groups, 9)), groups - 1)
    zone = dropped(down, spares, size, zone_groups)
    others = reduce(np.convolve, [zone[: most + 2]] * (cluster.zones - 1), np.ones(1))
    missing = np.convolve(others, zone)[: most + 1]
    one_more = np.convolve(others, dropped(down, spares - 1, size, zone_groups))[: most + 2]
    if not (runs := missing.sum()) > 0:
        return {"ettr": 0.0}

    def rate(share: float) -> float:
        return job_rate(cluster, strategy, blocks - share * (blocks - spares))

    def yields(share: float) -> float:
        return share * training_share(cluster, rate(share)) * (1 - cluster.elastic_cost)

    share = 1 - mean(missing) / groups
    edges = enumerate(range(spares, blocks, size)[:most])
    at_edge = sum(down[at] * (blocks - at) * others[: most - j].sum() for j, at in edges)
    growing = cluster.zones * at_edge * loss_rate * (cluster.save + cluster.restart)
    at_once = runs * yields(share) * math.exp(-growing / runs)

    notices = cluster.preempt_saved / cluster.preempt_every
    restarts = rate(share) + 1 / cluster.planned_every + 1 / cluster.incident_every + notices
    after_loss = share * groups * size * loss_rate / restarts
    share_after_loss = 1 - mean(dropped(one_more, 0, 1, most)) / groups
    at_restart = runs * yields((1 - after_loss) * share + after_loss * share_after_loss)
    grows = "at_once" if at_once >= at_restart else "at_restart"
    return {"ettr": max(at_once, at_restart), "grows": grows}


def lending(cluster: Cluster, strategy: Strategy, down: Floats, job: Results) -> Results:
    """The hot blocks and trays with the most net gain, and what they lend and cost."""
    blocks, spares, spare_trays = len(down) - 1, job["reserved_blocks"], strategy.spare_trays
    used, trays = blocks - spares, trays_down(cluster, strategy)
    # Blocks are lost during a reclaim as they are down during a repair, with other odds.
    exposure, rack_rate = cluster.reclaim * used / blocks, 1 / cluster.rack_mtbf
    racks = np.arange(cluster.racks + 1)
    racks_lost = binom.pmf(racks, cluster.racks, -math.expm1(-rack_rate * exposure))
    block_lost = -math.expm1((rack_rate - block_loss_rate(cluster, strategy)) * exposure)
    gone = racks * (blocks // cluster.racks)
    swaps = (1 - trays[-1]) * strategy.working_trays * cluster.reclaim / cluster.tray_mtbf

    all_trays = cluster.zones * blocks * strategy.block_trays
    up = all_trays / (1 + cluster.mttr / cluster.tray_mtbf) / (1 + cluster.mttr * rack_rate)
    blocks_up, trays_left = blocks - np.arange(blocks + 1), np.arange(spare_trays, -1, -1)
    held = down @ np.minimum(blocks_up, used)

    def keeping(hot_blocks: int, hot_trays: int) -> Results:
        overrun = racks_lost @ binom.sf(hot_blocks - gone, blocks - gone, block_lost)
        some_lent = down[: spares - hot_blocks].sum() / down[: spares + 1].sum()
        kept = (1 - overrun * some_lent) ** cluster.zones
        if hot_trays < spare_trays:
            kept *= poisson.cdf(hot_trays, swaps) ** (cluster.zones * used)
        hot = held * (trays @ np.minimum(trays_left, hot_trays))
        hot += down @ (blocks_up - used).clip(0, hot_blocks) * (strategy.block_trays - mean(trays))
        idle = (up - cluster.zones * hot) * cluster.gpus_per_tray - job["job_gpus"] * held / used
        lent, cost = max(idle, 0.0), job["goodput"] * (1 - kept)
        choice = {"hot_blocks": hot_blocks, "hot_trays": hot_trays, "lent_gpus": lent}
        return choice | {"job_cost": cost, "net_gain": cluster.lend * lent - cost}

    least_trays = spare_trays if cluster.reuse or strategy.measured_gains else 0
    choices = itertools.product(range(spares + 1), range(least_trays, spare_trays + 1))
    return max(itertools.starmap(keeping, choices), key=lambda each: each["net_gain"])
