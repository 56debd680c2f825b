"""Real servers and workers on loopback. Only what is started here is ever stopped."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import urllib.error
import urllib.request
from contextlib import suppress
from pathlib import Path

from tests.services import wait_for

ROOT = Path(__file__).resolve().parent.parent
COMMAND = [sys.executable, "-m", "relialab"]
_TOKENS = """
import json
from rest_framework.authtoken.models import Token
from relialab.accounts.models import User
tokens = [Token.objects.get_or_create(user=user)[0] for user in User.objects.all()]
print(json.dumps({token.user.username: token.key for token in tokens}))
"""


def environment(**extra):
    ours = re.compile("RELIALAB_|DJANGO_|REDIS_URL|DATABASE_URL|EMAIL_URL")
    return {name: value for name, value in os.environ.items() if not ours.match(name)} | extra


def kill(process):
    """With no warning, and along with its children."""
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL) if hasattr(os, "killpg") else process.kill()
    process.wait()


class Sites:
    """Calling it starts ``relialab serve``. All its processes share one data folder."""

    def __init__(self, folder):
        self.folder, self.processes, self.tokens = folder, [], {}
        self.env = environment(RELIALAB_DATA=str(folder / "data"), OPENBLAS_NUM_THREADS="1")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        for process in self.processes:
            if process.poll() is None:
                kill(process)

    def __call__(self, *options, command=COMMAND):
        process, log = self.spawn([*command, "serve", "--port", "0", *options], until="Ctrl+C")
        site = Site(self, re.search(r"ReliaLab is at (\S+)/", log.read_text())[1], process, log)
        site.passwords = dict(re.findall(r"^  (\w+) +(\S+)$", log.read_text(), re.MULTILINE))
        return site

    def with_sample_lab(self):
        """And with the other outside labs that the tests' settings name."""
        folders = (str(ROOT), str(ROOT / "examples/standby"), self.env.get("PYTHONPATH"))
        self.env["PYTHONPATH"] = os.pathsep.join(filter(None, folders))
        self.env["RELIALAB_EXTRA_LABS"] = os.environ["RELIALAB_EXTRA_LABS"]
        return self

    def copy_of(self, other):
        """Start from another's data, which is much quicker than making a site."""
        shutil.copytree(other.folder / "data", self.folder / "data")
        self.tokens = other.tokens
        return self

    def spawn(self, command, until="", **env):
        log = self.folder / f"{len(self.processes)}.log"
        with log.open("w") as file:
            options = {"stdout": file, "stderr": file, "start_new_session": True}
            process = subprocess.Popen(command, env=self.env | env, cwd=self.folder, **options)
        self.processes.append(process)
        wait_for(lambda: until in log.read_text() or process.poll() is not None, until)
        assert not until or process.poll() is None, log.read_text()
        return process, log

    def run(self, *arguments, **env):
        command = [*COMMAND, *map(str, arguments)]
        return subprocess.run(
            command, env=self.env | env, capture_output=True, text=True, timeout=120
        )

    def token(self, user):
        if user not in self.tokens:
            self.tokens = json.loads(self.run("shell", "--no-imports", "-c", _TOKENS).stdout)
        return self.tokens[user]


class Site:
    def __init__(self, sites, url, process, log):
        self.sites, self.url, self.process, self.log = sites, url, process, log

    def api(self, user, path, data=None, method=None):
        return json.loads(self.ask(user, path, data, method).read())

    def ask(self, user, path, data=None, method=None):
        headers = {"Authorization": f"Token {self.sites.token(user)}"}
        request = urllib.request.Request(
            f"{self.url}/api/v1/{path}",
            None if data is None else json.dumps(data).encode(),
            headers | {"Content-Type": "application/json"},
            method=method,
        )
        return self.open(request)

    def open(self, request, *handlers):
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), *handlers)
        try:
            return opener.open(request, timeout=30)
        except urllib.error.HTTPError as error:
            return error
