"""Slurm's recipe, pasted as it is printed, while other work waits for the same nodes."""

import time
from pathlib import Path

from cluster import REQUEUE_SECONDS, Cluster
from commands import report, settings, shell, wait_until
from training import Training

ONE_SPARE = "racks=3&tray_mtbf=72h"


def spares() -> None:
    """A job on two of three nodes survives a dead node, a crash and its time limit."""
    cluster = Cluster(3, settings("slurm", ONE_SPARE))
    job, training = cluster.paste(), Training()
    rival = cluster.submit_other(nodes=1)
    training.wait_for_a_save()
    # The first node also runs the job's script.
    dead = cluster.nodes_of(job)[0]
    with training.resuming("a node died", workers=2):
        cluster.kill_node(dead)
    cluster.repair(dead)
    with training.resuming("a task crashed", workers=2):
        cluster.crash(cluster.nodes_of(job)[1])
    with training.resuming("its time ran short", workers=2, loses_nothing=True):
        shell(f"scontrol update JobId={job} TimeLimit=3")
    assert shell(f"sacct -nXD -j {rival} -o State") == "PENDING"

    shell(f"scancel {job}")
    time.sleep(3 * REQUEUE_SECONDS)
    assert cluster.state(job) == "CANCELLED", "a job that was cancelled has come back"
    measure(dead, len(training.attempts()))


def measure(dead: str, attempts: int) -> None:
    """Sparewise finds what happened in Slurm's records and in the trainer's log."""
    shell("sacctmgr -P show event All_Time >events.txt")
    events = report("log events.txt --units 3")
    assert (events["outages"], events["open_outages"], events["peak_down"]) == (1, 0, 1), events
    assert f"“{dead}” down" in events["understood"], events
    fields = "JobID,JobName,User,NNodes,Start,End,Elapsed,State"
    shell(f"sacct -a -X -D -P -S now-180days -o {fields} >jobs.txt")
    jobs = report("log jobs.txt")
    assert jobs["interruptions"] == 1 and jobs["median_restart_hours"] > 0, jobs
    run = report("run job.log")
    assert run["interruptions"] == attempts - 1, run
    assert 0.09 < run["step_seconds"] < 0.15, run


def retries() -> None:
    """A trainer that always crashes is given up, and one that finishes is not run again."""
    cluster = Cluster(3, settings("slurm", ONE_SPARE))
    Path("train.sh").write_text("#!/bin/sh\necho $SLURM_JOB_ID >>tries-$SLURM_PROCID; test -e ok")
    job = cluster.paste()
    wait_until("the job has failed for good", lambda: cluster.state(job) == "FAILED", 300)
    assert shell(f"sacct -nXD -j {job} -o State").split() == [*["REQUEUED"] * 10, "FAILED"]
    Path("ok").touch()
    again = shell(next(line for line in cluster.recipe.splitlines() if line.startswith("sbatch")))
    wait_until("the next has finished", lambda: cluster.state(again.split()[-1]) == "COMPLETED")


def lending() -> None:
    """A job on two of five nodes takes its hot spare first, and then reclaims a lent node."""
    keys = "racks=5&job_size=16&tray_mtbf=100h&mttr=1h&lend=0.01&reclaim=2h"
    cluster = Cluster(5, settings("slurm", keys))
    job, training = cluster.paste(), Training()
    lent = [cluster.submit_other(nodes=1) for _ in range(3)]
    training.wait_for_a_save()

    def running() -> int:
        return sum(cluster.state(other) == "RUNNING" for other in lent)

    assert running() == 2, "one node should be hot, and two lent"
    with training.resuming("a node died, with one hot", workers=2):
        cluster.kill_node(cluster.nodes_of(job)[1])
    assert running() == 2, "lent work was preempted although a node was hot"
    with training.resuming("another died, with the rest lent", workers=2):
        cluster.kill_node(cluster.nodes_of(job)[1])
    assert running() == 1


def shrinking() -> None:
    """A job on all three nodes goes on with two, and grows again without losing a step."""
    keys = "racks=3&tray_mtbf=2000h&recovery=shrink&max_missing=0.5"
    cluster = Cluster(3, settings("slurm", keys))
    job, training = cluster.paste(), Training()
    rival = cluster.submit_other(nodes=1)
    training.wait_for_a_save()
    dead = cluster.nodes_of(job)[2]
    with training.resuming("a node died", workers=2):
        cluster.kill_node(dead)
    with training.resuming("it was repaired", workers=3, loses_nothing=True):
        cluster.repair(dead)
    assert shell(f"sacct -nXD -j {rival} -o State") == "PENDING"


def several() -> None:
    """Of two jobs, only the one that crashes restarts."""
    cluster = Cluster(2, settings("slurm", "racks=2&tray_mtbf=2000h&job_size=8&jobs=fill"))
    array, first, last = cluster.paste(), Training("job1"), Training("job2")
    cluster.submit_other(nodes=1)
    first.wait_for_a_save()
    last.wait_for_a_save()
    with last.resuming("a task crashed", workers=1):
        cluster.crash(cluster.nodes_of(f"{array}_2")[0])
    assert len(first.attempts()) == 1


def blocks() -> None:
    """On two of three nodes in each of two blocks, a job takes the dead node's neighbour."""
    if shell("slurmd -V").split()[-1] < "24.05":
        print("  skipped: this Slurm has no blocks")
        return
    keys = "racks=2&trays=3&domain=24&baseline=24&strategies=24-8&tray_mtbf=2000h"
    cluster = Cluster(6, settings("slurm", keys), block=3)
    job, training = cluster.paste(), Training()
    cluster.submit_other(nodes=1)
    training.wait_for_a_save()
    with training.resuming("a node died", workers=4):
        cluster.kill_node(cluster.nodes_of(job)[1])
    assert [node < "n4" for node in cluster.nodes_of(job)] == [True, True, False, False]


TRIALS = [spares, retries, lending, shrinking, several, blocks]
