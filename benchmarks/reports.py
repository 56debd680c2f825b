"""From asking for a finished attempt's report to having the file, on a real server."""

import statistics
import sys
import tempfile
import threading
import time
import urllib.request
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks._measure import report
from tests.processes import Site, Sites

ROUNDS = 5


class PeakMemory(threading.Thread):
    """Samples the resident memory of a process that builds reports, together with its Pandoc."""

    def __init__(self, pid: int) -> None:
        super().__init__(daemon=True)
        self.server, self.megabytes = psutil.Process(pid), 0.0

    def run(self) -> None:
        while self.server.is_running():
            with suppress(psutil.Error):
                for builder in filter(_is_builder, self.server.children(recursive=True)):
                    # Until it has started Pandoc, a child only shares the builder's own pages.
                    pandocs = [child for child in builder.children() if "pandoc" in child.name()]
                    resident = sum(p.memory_info().rss for p in (builder, *pandocs))
                    self.megabytes = max(self.megabytes, resident / 1e6)
            time.sleep(0.03)


def _is_builder(process: psutil.Process) -> bool:
    return "relialab.reports.builder" in process.cmdline()


def seconds(site: Site, token: str, kind: str) -> float:
    """A change of the title page first makes the last build useless."""
    site.api("admin", "title-page/", {"city": str(time.time())}, method="PUT")
    headers = {"Authorization": f"Token {token}"}
    request = urllib.request.Request(f"{site.url}/api/v1/attempts/2/report.{kind}", headers=headers)
    start = time.perf_counter()
    for _ in range(300):
        if (response := site.open(request)).status != 202:
            break
        time.sleep(0.1)
    assert response.status == 200
    response.read()
    return time.perf_counter() - start


def measure(sites: Sites, kind: str) -> list[bool]:
    site = sites("--demo")
    token = sites.run("token", "teacher").stdout.strip()
    (memory := PeakMemory(site.process.pid)).start()
    first, *later = (seconds(site, token, kind) for _ in range(ROUNDS + 1))
    usual, peak = statistics.median(later), memory.megabytes
    site.process.terminate()
    return [
        report(f"{kind}: a report", f"{usual:.2f} s", "under 3", usual < 3),
        report(f"{kind}: the first after a start", f"{first:.2f} s", "under 3", first < 3),
        report(f"{kind}: peak memory, with Pandoc", f"{peak:.0f} MB", "under 400", peak < 400),
    ]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Sites(Path(folder)) as started:
        started.env["RELIALAB_LANGUAGE"] = "ru"
        verdicts = [met for kind in ("docx", "pdf") for met in measure(started, kind)]
    sys.exit(not all(verdicts))
