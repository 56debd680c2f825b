"""The two-mode solver at its size limit, against listing all 3ⁿ states of a smaller ladder."""

import time

from benchmarks._measure import report, side_by_side
from engine import two_mode
from engine.two_mode import Block, System


def ladder(stages: int) -> System:
    """Two channels, with a link after every stage but the last: 3 × stages − 1 blocks."""
    rails = [["in", *(f"{rail}{i}" for i in range(1, stages)), "out"] for rail in "uv"]
    ends = [(rail[i], rail[i + 1], False) for rail in rails for i in range(stages)]
    ends += [(f"u{i}", f"v{i}", True) for i in range(1, stages)]
    blocks = [Block(str(number), *block) for number, block in enumerate(ends)]
    return System("in", "out", blocks, {block.device: two_mode.modes(0.9, 0.8) for block in blocks})


def main() -> None:
    small = ladder(3)
    work = {"listed": lambda: two_mode.all_states(small), "solved": lambda: two_mode.solve(small)}
    seconds = side_by_side(work)
    ratio = seconds["listed"] / seconds["solved"]
    report("8 blocks: listing 3⁸ states, to solving", f"{ratio:.0f}")
    started = time.process_time()
    two_mode.solve(ladder(9))
    report("26 blocks, the limit", f"{time.process_time() - started:.0f} s")


if __name__ == "__main__":
    main()
