"""``relialab serve`` under what a real class does to it."""

import http.client
import os
import socket
import sys
import time
from contextlib import ExitStack, closing
from urllib.parse import urlsplit

import psutil
import pytest

from relialab.hosting.open_files import allow_many_files
from tests.processes import COMMAND
from tests.services import wait_for

pytestmark = pytest.mark.process

_AS_ON_WINDOWS_AND_MACOS = (
    "import multiprocessing; multiprocessing.set_start_method('spawn')\n"
    "from relialab.cli import main; main()"
)


def connect(site, stack):
    connection = http.client.HTTPConnection(urlsplit(site.url).netloc, timeout=30)
    return stack.enter_context(closing(connection))


def get(connection, path="/accounts/login/"):
    connection.request("GET", path)
    with connection.getresponse() as response:
        response.read()
        return response.status


def under_limit(flags):
    return ["sh", "-c", f'ulimit {flags} 256 && exec "$@"', "sh", *COMMAND]


@pytest.fixture
def sites(start_site, demo_template):
    return start_site.with_sample_lab().copy_of(demo_template)


def test_a_class_of_browsers_fits_where_the_limit_is_256_files(sites):
    site = sites(command=under_limit("-Sn"))
    allow_many_files()
    with ExitStack() as stack:
        for _ in range(300 * 6):
            connect(site, stack).connect()
        assert get(connect(site, stack)) == 200
        workers = psutil.Process(site.process.pid).children()
        wait_for(lambda: sum(w.num_fds() for w in workers) > 1800, "all to be taken at once")

    # Phones that stop in the middle of sending, or never take what they asked for.
    script = next((sites.folder / "data/static").glob("plotly.min.*.js")).name
    with ExitStack() as stack:
        for _ in range(30):
            sending, taking = connect(site, stack), connect(site, stack)
            sending.request("POST", "/accounts/login/", b"a=", {"Content-Length": "1000"})
            taking.request("GET", f"/static/{script}")
        assert get(connect(site, stack)) == 200
        whole = taking.getresponse().read()
        assert whole == (sites.folder / "data/static" / script).read_bytes()

    large = connect(site, stack)
    large.request("POST", "/api/v1/attempts/", b" " * 30_000_000)
    assert large.getresponse().status == 413
    stack.close()
    assert "Traceback" not in site.log.read_text()


def test_a_limit_that_cannot_be_raised_slows_visitors_and_fails_none(sites):
    site = sites(command=under_limit("-n"))
    with ExitStack() as stack:
        for _ in range(500):
            connect(site, stack).connect()
        assert {get(connect(site, stack), "/healthz") for _ in range(10)} == {200}
    assert "Too many open files" not in site.log.read_text()


def test_workers_that_inherit_nothing_serve_build_reports_and_end_with_the_server(sites):
    for earlier in (sites.folder / "data/backups").glob("*.zip"):
        os.utime(earlier, (time.time() - 86_400,) * 2)
    since = time.time()
    site = sites(command=[sys.executable, "-c", _AS_ON_WINDOWS_AND_MACOS])
    wait_for(lambda: site.ask("teacher", "attempts/2/report.pdf").status != 202, "the report")
    assert site.ask("teacher", "attempts/2/report.pdf").read(5) == b"%PDF-"

    def fresh():
        return [
            p for p in (sites.folder / "data/backups").glob("*.zip") if p.stat().st_mtime > since
        ]

    wait_for(fresh, "the daily backup")
    restored = sites.run("restore", *fresh(), RELIALAB_DATA=str(sites.folder / "other"))
    assert "9 people" in restored.stdout

    family = psutil.Process(site.process.pid).children(recursive=True)
    assert any("relialab.reports.builder" in member.cmdline() for member in family)
    site.process.kill()
    site.process.wait()
    wait_for(lambda: not any(map(is_at_work, family)), "the workers to end")
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", urlsplit(site.url).port))


def is_at_work(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
