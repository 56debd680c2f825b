"""Simulating paper 1's 40 channels, beside plain Python event loops. Times are CPU times."""

import random
import sys
import time
from dataclasses import astuple, fields

from benchmarks._measure import report, side_by_side
from engine import multichannel
from tests.engine.event_loop import event_loop

HISTORIES, DURATION = 10**4, 200
SYSTEM = multichannel.System(
    channels=40,
    group=5,
    tolerated=4,
    a_failure_rate=5e-4,
    b_failure_rate=1.54e-4,
    b_repair_rate=3,
    c_failure_rate=5e-4,
    c_repair_rate=2,
)


def ours() -> tuple[float, ...]:
    """It also works out the margins and the curve of K(t), which the loop is spared."""
    return astuple(multichannel.simulate(SYSTEM, DURATION, histories=HISTORIES, seed=1).estimates)


def loop() -> tuple[float, ...]:
    return event_loop(SYSTEM, DURATION, HISTORIES, seed=1)


def counting_loop() -> tuple[float, ...]:
    """Our own method, one clock and the counts of failed elements, in plain Python."""
    rng, n, m = random.Random(1), SYSTEM.channels, SYSTEM.tolerated
    units, a_rate, b_rate = SYSTEM.units, SYSTEM.a_failure_rate, SYSTEM.b_failure_rate
    output = uptime = repair_time = 0.0
    failures = repairs = ended = 0
    for _ in range(HISTORIES):
        now, dead, repairing, down, works = 0.0, 0, 0, 0, True
        while dead <= m:
            sound = n - dead - repairing
            a_fails = (n - dead) * a_rate
            b_fails = a_fails + sound * b_rate
            b_returns = b_fails + repairing * SYSTEM.b_repair_rate
            c_fails = b_returns + (units - down) * SYSTEM.c_failure_rate
            total = c_fails + down * SYSTEM.c_repair_rate
            end = min(now + rng.expovariate(total), DURATION)
            if works:
                uptime += end - now
                output += (end - now) * sound / n
            else:
                repair_time += end - now
            if end == DURATION:
                break
            now, drawn = end, rng.random() * total
            if drawn < a_fails:
                dead += 1
                repairing -= drawn < repairing * a_rate
            elif drawn < b_returns:
                repairing += 1 if drawn < b_fails else -1
            else:
                down += 1 if drawn < c_fails else -1
            worked, works = works, dead + repairing <= m and not down
            if worked and not works:
                failures += 1
                repairs += dead <= m
        ended += dead > m
    whole = HISTORIES * DURATION
    return (
        output / whole,
        uptime / whole,
        failures / whole,
        repair_time / repairs,
        ended / HISTORIES,
    )


def main() -> bool:
    exact = multichannel.indicators(SYSTEM, DURATION)
    rivals = {f.__name__: f for f in (ours, loop, counting_loop)}
    found = [astuple(exact), *(f() for f in rivals.values())]
    for field, *values in zip(fields(exact), *found, strict=True):
        report(f"{field.name}: exact, {', '.join(rivals)}", "  ".join(f"{v:.4g}" for v in values))
    seconds = side_by_side(rivals, rounds=11, clock=time.process_time)
    for name, taken in seconds.items():
        report(f"{name}, 10^4 histories, CPU time", f"{taken * 1000:.1f} ms")
    report("counting loop / ours", f"{seconds['counting_loop'] / seconds['ours']:.1f}")
    lead = seconds["loop"] / seconds["ours"]
    return report("event loop / ours", f"{lead:.1f}", "at least 10", lead >= 10)


if __name__ == "__main__":
    sys.exit(not main())
