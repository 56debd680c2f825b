"""The services of docker-compose.yml, each started by its own command as a plain process."""

import re
import subprocess
import sys
from pathlib import Path

import yaml

from tests.processes import ROOT, Site, Sites
from tests.services import free_port, wait_for

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
DOT_ENV = {
    "RELIALAB_URL": "https://labs.example.edu",
    "RELIALAB_SECRET_KEY": "a sample key, long and varied enough for the deployment check",
    "POSTGRES_PASSWORD": "unused",
}


def filled(text):
    """As Compose fills in ${NAME:-default} and ${NAME:?required}."""

    def value(match):
        name, sign, rest = match.groups()
        return DOT_ENV[name] if sign == "?" else DOT_ENV.get(name, rest)

    return re.sub(r"\$\{(\w+):([-?])(.*?)\}", value, text)


class Faculty(Sites):
    """Like a container, each process has a data folder and a working folder of its own."""

    def __init__(self, folder, database_url, redis_url):
        super().__init__(folder)
        self.env |= {name: filled(v) for name, v in SERVICES["web"]["environment"].items()}
        self.env |= {"DATABASE_URL": database_url, "REDIS_URL": redis_url}
        self.env["PATH"] = f"{Path(sys.executable).parent}:{self.env['PATH']}"

    def prepare(self, *options):
        command = [*SERVICES["prepare"]["command"], *options]
        return subprocess.check_output(command, env=self.env, text=True)

    def start(self, service):
        """Returns once the service's own health check passes."""
        home, port = self.folder / f"{service}-{len(self.processes)}", free_port()
        home.mkdir()

        def here(words):
            return [re.sub(r"[\d.]+:8000", f"127.0.0.1:{port}", filled(word)) for word in words]

        own = {"RELIALAB_DATA": str(home), "RELIALAB_ALIVE_FILE": str(home / "alive")}
        process, log = self.spawn(here(SERVICES[service]["command"]), **own)
        kind, *check = here(SERVICES[service]["healthcheck"]["test"])
        options = {"shell": kind == "CMD-SHELL", "cwd": home, "capture_output": True}

        def is_healthy():
            assert process.poll() is None, log.read_text()
            is_listening = service != "web" or "Listening" in log.read_text()
            env = self.env | {"no_proxy": "*"}
            return is_listening and not subprocess.run(check, env=env, **options).returncode

        wait_for(is_healthy, service)
        return Site(self, f"http://127.0.0.1:{port}", process, log)
