"""Timing and reporting that the benchmarks share."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping

import django


def side_by_side(
    work: Mapping[str, Callable[[], object]],
    rounds: int = 21,
    clock: Callable[[], float] = time.perf_counter,
) -> dict[str, float]:
    """Median seconds of each. They take turns, so that a busy moment slows all alike."""
    seconds: dict[str, list[float]] = {name: [] for name in work}
    for _ in range(rounds + 1):
        for name, function in work.items():
            start = clock()
            function()
            seconds[name].append(clock() - start)
    return {name: statistics.median(taken[1:]) for name, taken in seconds.items()}


def peak_megabytes(code: str) -> float:
    """Peak resident memory of a fresh Python that runs ``code``, imports included. Linux only."""
    probe = "\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    return int(subprocess.check_output([sys.executable, "-c", code + probe])) * 1024 / 1e6


def report(name: str, figure: str, target: str = "", met: bool = True) -> bool:
    verdict = f"  (target {target}: {'met' if met else 'MISSED'})" if target else ""
    print(f"{name:<58}{figure:>12}{verdict}")
    return met


def set_up_django() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.setdefault("TEST_EXTRA_LABS", "")
    django.setup()
