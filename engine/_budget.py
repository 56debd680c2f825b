"""The bound on exact work, whose size cannot be told from a model before it is tried."""

from collections.abc import Iterator
from contextlib import contextmanager

from engine.sampling import Progress, no_progress

MAX_STEPS = 8_000_000
"""Remembered results of a diagram's operations, of up to 170 bytes each."""

MAX_LISTED = 100_000
"""Minimal sets that are listed at most. Any number can be counted."""

_REPORT_EVERY = 1 << 15


class TooLargeError(ValueError):
    """The model needs more time or memory than the engine allows itself."""


class Budget:
    """Counts steps, reports the share of them that is spent, and refuses to go past the last."""

    def __init__(self, progress: Progress = no_progress, steps: int = MAX_STEPS) -> None:
        self._progress, self._steps = progress, steps
        self._spent, self._next_report = 0, min(steps, _REPORT_EVERY)

    def spend(self, steps: int = 1) -> None:
        self._spent += steps
        if self._spent > self._next_report:
            if self._spent > self._steps:
                raise TooLargeError(f"the decision diagram needs over {self._steps} steps")
            self._next_report = min(self._steps, self._spent + _REPORT_EVERY)
            self.report()

    def report(self) -> None:
        """Give the caller a chance to stop the work."""
        self._progress(self._spent / self._steps)


@contextmanager
def bounded_depth() -> Iterator[None]:
    """Operations on a diagram recurse once for each variable on a path."""
    try:
        yield
    except RecursionError:
        raise TooLargeError("the decision diagram is deeper than the recursion limit") from None
