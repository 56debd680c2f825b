"""The scripts that a teacher starts with, on the machines that teachers have."""

import os
import shutil
import subprocess
import sys
import venv

import pytest

from tests.processes import ROOT

_PIP = """
import pathlib, sysconfig
here = pathlib.Path.cwd()
path_file = pathlib.Path(sysconfig.get_path("purelib"), "_editable_impl_relialab.pth")
path_file.write_bytes(f"{here}\\n{here / 'platform'}".encode("utf-8"))
"""
"""Stands in for pip, and writes the path file as an editable install does."""


def checkout(folder):
    """The scripts, over a ``relialab`` and a ``pytest`` that print their arguments."""
    shutil.copytree(ROOT / "scripts", folder / "scripts")
    (folder / "platform").mkdir()
    for name in ("pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, folder)
    for name in ("relialab", "pytest"):
        (folder / f"platform/{name}.py").write_text("import sys; print(*sys.argv[1:])")
    (folder / "pip.py").write_text(_PIP)
    return folder


def run(folder, *arguments, **env):
    kept = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, env=kept | env, capture_output=True, timeout=60)


def with_environment(folder):
    venv.create(folder.parent / "venv", symlinks=True)
    (folder.parent / "venv").rename(folder / ".venv")
    (folder / ".venv/bin/pip").touch()
    return folder


@pytest.fixture
def cp1251(tmp_path):
    made = shutil.which("localedef") and subprocess.run(
        ["localedef", "-i", "ru_RU", "-f", "CP1251", tmp_path / "ru_RU.CP1251"], check=False
    )
    if not made or made.returncode:
        pytest.skip("needs localedef and the sources of locales")
    return {"LOCPATH": str(tmp_path), "LC_ALL": "ru_RU.CP1251"}


@pytest.mark.process
def test_it_starts_in_a_cyrillic_folder_under_cp1251(tmp_path, cp1251):
    folder = with_environment(checkout(tmp_path / os.fsdecode("Иван".encode("cp1251"))))
    encoding = run(folder, "-c", "import locale; print(locale.getencoding())", **cp1251)
    assert encoding.stdout.strip() == b"CP1251"
    assert run(folder, "scripts/run.py", **cp1251).stdout.endswith(b"serve --demo\n")

    # An environment that release 0.1.0 left unable to start is mended too.
    run(folder, "-c", "import os; os.system('.venv/bin/python -m pip')", **cp1251)
    assert run(folder, "scripts/run.py", **cp1251).stdout == b"serve --demo\n"


@pytest.mark.parametrize("version", [(3, 10), (3, 15)])
def test_a_python_without_wheels_is_refused_before_anything_is_installed(tmp_path, version):
    folder = checkout(tmp_path / "checkout")
    code = f"import sys, _environment; sys.version_info = {version}; _environment.prepare()"
    done = run(folder / "scripts", "-c", code)
    assert f"needs Python 3.11 to 3.14, and this is 3.{version[1]}" in done.stderr.decode()
    assert (done.returncode, (folder / ".venv").exists()) == (1, False)


@pytest.mark.process
def test_the_tests_take_all_cores_unless_told_otherwise(tmp_path):
    folder = with_environment(checkout(tmp_path / "checkout"))
    assert run(folder, "scripts/test.py", "-n", "1").stdout.endswith(b"-n logical -n 1\n")
