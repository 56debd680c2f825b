"""Solves a model in a process of its own, which can be stopped at any moment.

A worker may be a thread of the web process, and one operation on a decision diagram can take
seconds and a gigabyte. The child is given the task as one line of JSON. It writes a line for
each report of progress, then one with the answer or the problems.
"""

import json
import mmap
import os
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

import django
from django.conf import settings
from django.utils import translation

from engine.sampling import Progress
from relialab.workbench.calculators import CALCULATORS, BadModelError, Calculator
from relialab.workbench.calculators.base import too_large

MAX_BYTES = 1_800_000_000
GRACE = 5.0
"""Seconds past a calculator's own limit, after which a child that has not stopped is killed."""

_POLL = 0.1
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
    """As ``calculator.solve``. ``progress`` is called steadily, whatever the child is doing."""
    task = {
        "kind": calculator.kind,
        "model": data,
        "only": only,
        "language": translation.get_language() or "en",
        "max_bytes": MAX_BYTES,
    }
    deadline = time.monotonic() + (calculator.seconds or 0) + GRACE
    messages: queue.SimpleQueue[dict[str, Any] | None] = queue.SimpleQueue()
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"TMPDIR": scratch, "OPENBLAS_NUM_THREADS": "1"},
        ) as child,
    ):
        talk = threading.Thread(target=_talk, args=(child, task, messages), daemon=True)
        talk.start()
        try:
            return _await_answer(messages, deadline, progress)
        finally:
            child.kill()
            talk.join()


def _talk(child: subprocess.Popen, task: Any, messages: queue.SimpleQueue) -> None:
    assert child.stdin
    assert child.stdout
    # A killed child closes its pipes, perhaps in the middle of a line.
    with suppress(OSError), child.stdin, suppress(ValueError):
        _send(child.stdin, task)
        for line in child.stdout:
            messages.put(json.loads(line))
    messages.put(None)


def _await_answer(messages: queue.SimpleQueue, deadline: float, progress: Progress) -> Any:
    share = 0.0
    while time.monotonic() < deadline:
        progress(share)
        try:
            message = messages.get(timeout=_POLL)
        except queue.Empty:
            continue
        match message:
            case {"share": reported}:
                share = max(share, reported)
            case {"answer": answer}:
                return answer
            case {"problems": problems}:
                raise BadModelError(problems)
            case {"out_of_memory": True}:
                break
            case _:
                raise RuntimeError("The solving process ended without an answer.")
    raise too_large()


def _send(pipe: IO[bytes], message: Any) -> None:
    pipe.write(json.dumps(message, allow_nan=False).encode() + b"\n")
    pipe.flush()


def _serve() -> None:
    task = json.loads(sys.stdin.buffer.readline())
    settings.configure(
        INSTALLED_APPS=["relialab", "rest_framework"], LANGUAGE_CODE=task["language"]
    )
    django.setup()
    threading.Thread(target=_watch, args=(task["max_bytes"],), daemon=True).start()
    calculator, reported = CALCULATORS[task["kind"]], 0.0

    def progress(share: float) -> None:
        nonlocal reported
        if share > reported + 0.005:
            reported = share
            _send(sys.stdout.buffer, {"share": share})

    try:
        model = calculator.validate(task["model"])
        with deep_recursion():
            message: dict[str, Any] = {"answer": calculator.solve(model, task["only"], progress)}
    except BadModelError as error:
        message = {"problems": error.problems}
    except MemoryError:
        message = {"out_of_memory": True}
    _send(sys.stdout.buffer, message)


def _watch(max_bytes: int) -> None:
    """End this process when it outgrows its memory, or when its parent is gone."""
    parent = os.getppid()
    while os.getppid() == parent:
        if _resident_bytes() > max_bytes:
            _send(sys.stdout.buffer, {"out_of_memory": True})
            break
        time.sleep(_POLL)
    os._exit(1)


def _resident_bytes() -> int:
    """Known on Linux. Elsewhere the engine's own limits are what bounds the memory."""
    try:
        return int(Path("/proc/self/statm").read_text().split()[1]) * mmap.PAGESIZE
    except OSError:
        return 0


if __name__ == "__main__":
    _serve()
