"""Simulating paper 1's 40 channels, beside a plain Python event loop."""

import sys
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


def main() -> bool:
    exact = multichannel.indicators(SYSTEM, DURATION)
    for field, *values in zip(fields(exact), astuple(exact), ours(), loop(), strict=True):
        report(f"{field.name}: exact, ours, loop", "  ".join(f"{v:.4g}" for v in values))
    seconds = side_by_side({f.__name__: f for f in (ours, loop)}, rounds=11)
    for name, taken in seconds.items():
        report(f"{name}, 10^4 histories", f"{taken * 1000:.1f} ms")
    lead = seconds["loop"] / seconds["ours"]
    return report("event loop / ours", f"{lead:.1f}", "at least 10", lead >= 10)


if __name__ == "__main__":
    sys.exit(not main())
