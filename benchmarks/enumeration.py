"""Listing all 2^24 states of a network, beside plain vectorised numpy."""

import math
import sys

import numpy as np

from benchmarks._measure import peak_megabytes, report, side_by_side
from engine.network import Network, enumerate_states

DEVICES = 24
R = {str(i): 0.7 + i / 100 for i in range(DEVICES)}


def bridges_in_series() -> Network:
    """Four bridges, each followed by one device."""
    blocks = []
    for part in range(4):
        a, u, v, b, end = f"a{part}", f"u{part}", f"v{part}", f"b{part}", f"a{part + 1}"
        pairs = [(a, u), (a, v), (u, b), (v, b), (u, v), (b, end)]
        blocks += [(str(6 * part + i), *pair) for i, pair in enumerate(pairs)]
    return Network("a0", "a4", tuple(blocks))


NETWORK = bridges_in_series()


def plain() -> float:
    """One state to an element, in chunks that fit the cache. It is handed the formula."""
    total = 0.0
    for start in range(0, 1 << DEVICES, 1 << 16):
        states = np.arange(start, start + (1 << 16), dtype=np.uint32)
        up = [states & (1 << i) != 0 for i in range(DEVICES)]
        works, chances = np.ones(states.size, bool), np.ones(states.size)
        for first in range(0, DEVICES, 6):
            a, b, c, d, middle, last = up[first : first + 6]
            works &= (a & c | b & d | middle & (a & d | b & c)) & last
        for column, r in zip(up, R.values(), strict=True):
            chances *= np.where(column, r, 1 - r)
        total += float(chances[works].sum())
    return total


def ours() -> float:
    return enumerate_states(NETWORK, R).reliability


def main() -> bool:
    seconds = side_by_side({f.__name__: f for f in (plain, ours)}, rounds=5)
    for name, taken in seconds.items():
        report(f"{name}, 2^24 states", f"{taken * 1000:.1f} ms")
    lead, agree = seconds["plain"] / seconds["ours"], math.isclose(plain(), ours(), rel_tol=1e-12)
    memory = peak_megabytes(f"from engine.network import *; enumerate_states({NETWORK!r}, {R!r})")
    return all(
        [
            report("the two sums agree", str(agree), "to 12 digits", agree),
            report("plain / ours", f"{lead:.1f}", "at least 10", lead >= 10),
            report("peak memory", f"{memory:.0f} MB", "under 200", memory < 200),
        ]
    )


if __name__ == "__main__":
    sys.exit(not main())
