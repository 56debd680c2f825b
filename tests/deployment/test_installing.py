"""The package works away from the checkout, with its templates, static files and Russian."""

import gzip
import re
import subprocess
import urllib.request
import venv

import pytest

from tests.processes import ROOT

pytestmark = pytest.mark.installing


def test_the_installed_command_serves_the_demo(tmp_path, start_site):
    """From git, so a file that was never committed is missed too. pip builds the wheel."""
    venv.create(tmp_path / "venv", with_pip=True)
    install = ["install", "-q", "--no-compile", "-c", ROOT / "constraints.txt"]
    subprocess.run([tmp_path / "venv/bin/pip", *install, f"git+{ROOT.as_uri()}"], check=True)
    site = start_site("--demo", command=[tmp_path / "venv/bin/relialab"])

    def get(path, **headers):
        return site.open(urllib.request.Request(site.url + path, headers=headers))

    page = get("/", **{"Accept-Language": "ru"}).read().decode()
    assert "Войти" in page
    files = re.findall(r'"(/static/[^"]+)"', page)
    assert {get(path).status for path in files} == {200}
    packed = get(next(path for path in files if "plotly" in path), **{"Accept-Encoding": "gzip"})
    assert b"plotly.js" in gzip.decompress(packed.read())[:100]
    theory = "from labs.lifetime.lab import LAB; import relialab; print(relialab.__file__)\n"
    theory += (
        "from importlib.resources import files; (files(LAB.package) / 'theory/ru.md').read_bytes()"
    )
    done = subprocess.run(
        [tmp_path / "venv/bin/python", "-c", theory], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0
    assert done.stdout.startswith(str(tmp_path))
