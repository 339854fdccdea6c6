"""The published example with 72/8 blocks as a plain SimPy model: a process for each tray and rack.

Prints JSON with the failures handled each second, and the CETT for comparison.
"""

import json
import random
import time
from collections.abc import Generator

import simpy

Process = Generator[simpy.Event, None, None]

ZONES, RACKS, TRAYS, SPARE_TRAYS, SPARE_BLOCKS = 4, 256, 36, 4, 4
TRAY_MTBF, RACK_MTBF, MTTR = 20_000.0, 10_000.0, 24.0
PERIOD, SAVE, DETECT, RESTART = 250 / 3600, 0.05 / 3600, 60 / 3600, 360 / 3600
HOURS = 5 * 8766.0


class Cluster:
    """Blocks of one rack each, and a job that is advanced from one event to the next."""

    def __init__(self, env: simpy.Environment) -> None:
        self.env = env
        self.trays_down = [0] * (ZONES * RACKS)
        self.rack_down = [False] * (ZONES * RACKS)
        self.in_job = [block % RACKS >= SPARE_BLOCKS for block in range(ZONES * RACKS)]
        self.pools = [{zone * RACKS + n for n in range(SPARE_BLOCKS)} for zone in range(ZONES)]
        self.vacancies = [0] * ZONES
        self.failures = 0
        self.clock = self.recovery = self.in_cycle = self.work = 0.0

    def advance_job(self) -> None:
        """Credits the checkpoints completed since the last event."""
        elapsed, self.clock = self.env.now - self.clock, self.env.now
        if not any(self.vacancies):
            recovering = min(elapsed, self.recovery)
            self.recovery -= recovering
            cycles, self.in_cycle = divmod(self.in_cycle + elapsed - recovering, PERIOD + SAVE)
            self.work += cycles * PERIOD

    def place(self, block: int) -> None:
        """Moves a block into or out of service, and fills the job's vacancies from the pool."""
        zone = block // RACKS
        pool = self.pools[zone]
        if self.rack_down[block] or self.trays_down[block] > SPARE_TRAYS:
            pool.discard(block)
            self.vacancies[zone] += self.in_job[block]
            self.in_job[block] = False
        elif not self.in_job[block]:
            pool.add(block)
        while self.vacancies[zone] and pool:
            self.in_job[pool.pop()] = True
            self.vacancies[zone] -= 1

    def unit(self, block: int, is_rack: bool) -> Process:
        """The life of one tray or rack."""
        while True:
            yield self.env.timeout(random.expovariate(1 / (RACK_MTBF if is_rack else TRAY_MTBF)))
            self.advance_job()
            self.failures += 1
            trays_up = TRAYS - self.trays_down[block]
            working = is_rack or random.random() * trays_up < TRAYS - SPARE_TRAYS
            if working and self.in_job[block] and self.recovery <= RESTART:
                self.recovery, self.in_cycle = DETECT + RESTART, 0.0
            self.mark(block, is_rack, down=True)
            yield self.env.timeout(random.expovariate(1 / MTTR))
            self.advance_job()
            self.mark(block, is_rack, down=False)

    def mark(self, block: int, is_rack: bool, down: bool) -> None:
        """Records a failure or a repair."""
        if is_rack:
            self.rack_down[block] = down
        else:
            self.trays_down[block] += 1 if down else -1
        self.place(block)


def run() -> tuple[float, float]:
    """The failures a second in five simulated years, leaving out the set-up, and the CETT."""
    random.seed(1)
    env = simpy.Environment()
    cluster = Cluster(env)
    for block in range(ZONES * RACKS):
        for index in range(TRAYS + 1):
            env.process(cluster.unit(block, is_rack=index == TRAYS))
    env.run(until=1e-9)
    start = time.perf_counter()
    env.run(until=HOURS)
    rate = cluster.failures / (time.perf_counter() - start)
    job_share = (RACKS - SPARE_BLOCKS) * (TRAYS - SPARE_TRAYS) / (RACKS * TRAYS)
    return rate, job_share * cluster.work / HOURS


def main() -> None:
    """Reports the best of nine runs."""
    rate, cett = max(run() for _ in range(9))
    print(json.dumps({"failuresPerSecond": rate, "cett": cett}))


if __name__ == "__main__":
    main()
