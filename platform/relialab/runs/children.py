"""Work in a process of its own, which can be stopped at any moment and cannot stall its parent.

The child is given a task as one line of JSON. It writes a line for each report of progress,
and then one with its reply. Only ``psutil`` is asked about processes, so this works on any system.
"""

import json
import os
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

import psutil

from engine.sampling import Progress

_POLL = 0.1
_NICENESS = 10
_LEAST_STEP = 0.005


class OutOfBoundsError(Exception):
    """The child took more time or memory than it was allowed."""


class Child:
    """Runs ``python -m module``, at a priority below the pages'. The module calls ``serve``."""

    def __init__(self, module: str) -> None:
        self._scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", module, str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"TMPDIR": self._scratch.name, "OPENBLAS_NUM_THREADS": "1"},
            **yielding_options(),
        )
        yield_to_pages(self._process.pid)
        self._messages: queue.SimpleQueue[dict[str, Any]] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, task: Any, progress: Progress, seconds: float, max_bytes: int) -> Any:
        """Its reply. ``progress`` is called steadily, whatever the child is doing.

        If this raises, the child is in the middle of the task, and must be closed.
        """
        threading.Thread(target=self._tell, args=(task,), daemon=True).start()
        share, deadline, look_at = 0.0, time.monotonic() + seconds, 0.0
        while (now := time.monotonic()) < deadline:
            progress(share)
            if now >= look_at:
                look_at = now + _POLL
                if self._resident_bytes() > max_bytes:
                    break
            with suppress(queue.Empty):
                match self._messages.get(timeout=_POLL):
                    case {"share": reported}:
                        share = max(share, reported)
                    case {"reply": reply}:
                        return reply
                    case {"out_of_memory": True}:
                        break
                    case _:
                        raise RuntimeError("The child process ended without a reply.")
        raise OutOfBoundsError

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._pipe(self._process.stdin).close()
        self._scratch.cleanup()

    def _tell(self, task: Any) -> None:
        with suppress(OSError, ValueError):
            _send(self._pipe(self._process.stdin), task)

    def _listen(self) -> None:
        # A killed child closes its pipe, perhaps in the middle of a line.
        with self._pipe(self._process.stdout) as lines, suppress(OSError, ValueError):
            for line in lines:
                self._messages.put(json.loads(line))
        self._messages.put({})

    def _resident_bytes(self) -> int:
        with suppress(psutil.Error):
            child = psutil.Process(self._process.pid)
            # On Windows, a virtual environment's python.exe only launches the real one.
            family = [child, *child.children()] if psutil.WINDOWS else [child]
            return sum(member.memory_info().rss for member in family)
        return 0

    @staticmethod
    def _pipe(pipe: IO[bytes] | None) -> IO[bytes]:
        assert pipe
        return pipe


def yielding_options() -> dict[str, Any]:
    """For ``Popen``. On Windows they set the priority, which the real Python then inherits."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.BELOW_NORMAL_PRIORITY_CLASS}
    return {}


def yield_to_pages(pid: int) -> None:
    """Elsewhere the priority is set once the process has started."""
    with suppress(psutil.Error):
        if not psutil.WINDOWS:
            psutil.Process(pid).nice(min(psutil.Process().nice() + _NICENESS, 19))


def serve(handle: Callable[[Any, Progress], Any]) -> None:
    """The child's side: reply to each task, until the parent closes the pipe or is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent ends its children itself.
    end_with_parent(int(sys.argv[1]))
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    for line in sys.stdin.buffer:
        try:
            _send(replies, {"reply": handle(json.loads(line), _reporter(replies))})
        except MemoryError:
            _send(replies, {"out_of_memory": True})


def end_with_parent(pid: int) -> None:
    """Exit as soon as that process is gone, even if it was killed with no warning."""
    threading.Thread(target=_watch, args=(pid,), daemon=True).start()


def _reporter(pipe: IO[bytes]) -> Progress:
    reported = 0.0

    def progress(share: float) -> None:
        nonlocal reported
        if share > reported + _LEAST_STEP:
            reported = share
            _send(pipe, {"share": share})

    return progress


def _watch(pid: int) -> None:
    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(5 * _POLL)
    os._exit(1)


def _send(pipe: IO[bytes], message: Any) -> None:
    pipe.write(json.dumps(message, allow_nan=False).encode() + b"\n")
    pipe.flush()
