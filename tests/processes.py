"""Real servers, workers and Redis on loopback. Only what is started here is ever stopped."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
COMMAND = [sys.executable, "-m", "relialab"]


def wait_for(condition, what, seconds=60):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.05)
    return found


def environment(**extra):
    ours = re.compile("RELIALAB_|DJANGO_|REDIS_URL|DATABASE_URL|EMAIL_URL")
    return {name: value for name, value in os.environ.items() if not ours.match(name)} | extra


class Sites:
    """Calling it starts ``relialab serve``. All its processes share one data folder."""

    def __init__(self, folder):
        self.folder, self.processes = folder, []
        self.env = environment(RELIALAB_DATA=str(folder / "data"))

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        for process in reversed(self.processes):
            process.terminate()
            try:
                process.wait(15)
            except subprocess.TimeoutExpired:
                process.kill()

    def __call__(self, *options, command=COMMAND):
        process, log = self.spawn([*command, "serve", "--port", "0", *options])
        wait_for(lambda: "Ctrl+C" in log.read_text() or process.poll() is not None, "the server")
        assert process.poll() is None, log.read_text()
        return Site(self, process, log)

    def with_sample_lab(self):
        self.env |= {"RELIALAB_EXTRA_LABS": "tests.sample_lab", "PYTHONPATH": str(ROOT)}
        return self

    def spawn(self, command):
        log = self.folder / f"{len(self.processes)}.log"
        with log.open("w") as file:
            process = subprocess.Popen(
                command, env=self.env, cwd=self.folder, stdout=file, stderr=file
            )
        self.processes.append(process)
        return process, log

    def run(self, *arguments):
        return subprocess.run(
            [*COMMAND, *arguments], env=self.env, capture_output=True, text=True, timeout=60
        )

    def redis(self):
        """Start Redis: on a free port the first time, and on the same one after that."""
        if not (server := shutil.which("redis-server")):
            pytest.skip("Install redis-server to test runs on Redis.")
        if "REDIS_URL" not in self.env:
            with socket.create_server(("127.0.0.1", 0)) as free:
                self.redis_port = free.getsockname()[1]
            self.env["REDIS_URL"] = f"redis://127.0.0.1:{self.redis_port}/0"
        options = ["--bind", "127.0.0.1", "--port", str(self.redis_port), "--save", ""]
        process, log = self.spawn([server, *options])
        wait_for(lambda: "Ready to accept" in log.read_text(), "Redis")
        return process


class Site:
    def __init__(self, sites, process, log):
        self.sites, self.process, self.log, self._tokens = sites, process, log, {}
        self.url = re.search(r"ReliaLab is at (\S+)/", log.read_text())[1]
        self.passwords = dict(re.findall(r"^  (\w+) +(\S+)$", log.read_text(), re.MULTILINE))

    def api(self, user, path, data=None, method=None):
        if user not in self._tokens:
            self._tokens[user] = self.sites.run("token", user).stdout.strip()
        request = urllib.request.Request(
            f"{self.url}/api/v1/{path}",
            None if data is None else json.dumps(data).encode(),
            {"Authorization": f"Token {self._tokens[user]}", "Content-Type": "application/json"},
            method=method,
        )
        return json.loads(self.open(request).read())

    def open(self, request):
        try:
            return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
                request, timeout=30
            )
        except urllib.error.HTTPError as error:
            return error
