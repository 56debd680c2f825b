"""Solves a model in a process of its own, within a minute and 2 GB.

A worker may be a thread of the web process, and one operation on a decision diagram can take
seconds and a gigabyte.
"""

import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

import django
from django.conf import settings
from django.utils import translation

from engine.sampling import Progress
from relialab.runs.children import Child, OutOfBoundsError, serve
from relialab.workbench.calculators import CALCULATORS, BadModelError, Calculator
from relialab.workbench.calculators.base import too_large

MAX_BYTES = 1_800_000_000
GRACE = 5.0
"""Seconds past a calculator's own limit, after which a child that has not stopped is killed."""

_RECURSION = 50_000


@contextmanager
def deep_recursion() -> Iterator[None]:
    """Let a diagram be as deep as the largest model. Not for a process that serves others."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(_RECURSION)
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)


def solve_apart(calculator: Calculator, data: Any, only: Sequence[str], progress: Progress) -> Any:
    """As ``calculator.solve``."""
    language = translation.get_language() or "en"
    task = {"kind": calculator.kind, "model": data, "only": only, "language": language}
    with closing(Child(__name__)) as child:
        try:
            reply = child.ask(task, progress, (calculator.seconds or 0) + GRACE, MAX_BYTES)
        except OutOfBoundsError:
            raise too_large() from None
    if "problems" in reply:
        raise BadModelError(reply["problems"])
    return reply["answer"]


def _solve(task: Any, progress: Progress) -> dict[str, Any]:
    calculator = CALCULATORS[task["kind"]]
    try:
        with translation.override(task["language"]):
            model = calculator.validate(task["model"])
            with deep_recursion():
                return {"answer": calculator.solve(model, task["only"], progress)}
    except BadModelError as error:
        return {"problems": error.problems}


if __name__ == "__main__":
    settings.configure(INSTALLED_APPS=["relialab", "rest_framework"])
    django.setup()
    serve(_solve)
