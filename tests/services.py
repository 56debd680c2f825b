"""PostgreSQL and Redis servers of the tests' own, on free loopback ports."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import uuid
from pathlib import Path

import psycopg
import pytest


def wait_for(condition, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.05)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


class _Server:
    """Its own child process, which is the only thing that it ever stops."""

    def __init__(self):
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="relialab-server-")), free_port()
        self.process = None

    def __enter__(self):
        return self.start()

    def __exit__(self, *exception):
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)

    def _spawn(self, command, ready, **options):
        log = self.folder / "log"
        with log.open("w") as file:
            self.process = subprocess.Popen(
                command, cwd=self.folder, stdout=file, stderr=file, **options
            )
        wait_for(lambda: ready in log.read_text() or self.process.poll() is not None, command[0])
        assert self.process.poll() is None, log.read_text()
        return self


class Redis(_Server):
    """It keeps nothing on disk, so a restart empties it."""

    def __init__(self):
        if not shutil.which("redis-server"):
            pytest.skip("Install redis-server to test runs on Redis.")
        super().__init__()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        return self._spawn(["redis-server", *options], "Ready to accept")

    def stop(self):
        self.process.kill()
        self.process.wait()


class Postgres(_Server):
    """Unless it is ``durable``, it never waits for the disk, which only a power cut would show."""

    def __init__(self, durable=False):
        found = shutil.which("initdb") or max(
            Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None
        )
        if found is None:
            pytest.skip("Install the PostgreSQL server to test on it.")
        super().__init__()
        self.programs, self.durable = Path(found).resolve().parent, durable
        self.as_user = {"env": os.environ | {"LC_ALL": "C"}}
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            shutil.chown(self.folder, "nobody")
            self.as_user["user"] = "nobody"
        initdb = [found, "-D", "data", "-U", "relialab", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run(initdb, cwd=self.folder, check=True, capture_output=True, **self.as_user)

    def start(self):
        options = ["-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        command = [self.programs / "postgres", *options, *([] if self.durable else ["-F"])]
        return self._spawn(command, "ready to accept connections", **self.as_user)

    def stop(self):
        """With no shutdown checkpoint, as in a crash."""
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def url(self, name="postgres"):
        return f"postgres://relialab@127.0.0.1:{self.port}/{name}"

    def new_database(self, copy_of="template1"):
        name = f"site_{uuid.uuid4().hex}"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {copy_of.rpartition('/')[2]}")
        return self.url(name)
