"""The kinds of run. Other apps register theirs when they start."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from engine.sampling import Progress
from relialab.runs.models import Lane, Run

_JOBS: dict[str, "Job"] = {}


class RunRefusedError(Exception):
    """The work cannot be done, and the message tells its owner why."""


class Job(ABC):
    kind: ClassVar[str]
    lane: ClassVar[Lane] = Lane.QUICK

    @abstractmethod
    def execute(self, run: Run, progress: Progress) -> Any:
        """Return a JSON result. This may be repeated or abandoned, so it must write nothing."""

    def ended(self, run: Run) -> None:  # noqa: B027 (an optional hook)
        """Called exactly once, in the transaction that gives the run its final status."""


def register(job: Job) -> None:
    _JOBS[job.kind] = job


def job_of(kind: str) -> Job:
    return _JOBS[kind]
