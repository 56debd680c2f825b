"""The package works away from the checkout, with its templates, static files and Russian."""

import gzip
import re
import subprocess
import sys
import urllib.request
import venv

import pytest

from tests.processes import ROOT

pytestmark = pytest.mark.installing


def pip(python, *arguments):
    subprocess.run([python, "-m", "pip", "-q", *map(str, arguments)], check=True)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_command_serves_the_demo(source, tmp_path, start_site):
    if source == "wheel":
        pip(sys.executable, "wheel", "--no-deps", "-w", tmp_path, ROOT)
        (target,) = tmp_path.glob("*.whl")
    else:
        target = f"git+{ROOT.as_uri()}"
    venv.create(tmp_path / "venv", with_pip=True)
    pip(
        tmp_path / "venv/bin/python",
        "install",
        "--no-compile",
        "-c",
        ROOT / "constraints.txt",
        target,
    )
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
