"""Keeps the checkout's ``.venv`` up to date. Uses the standard library only."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def prepare(extras: str = "") -> None:
    """Install the project with the comma-separated ``extras``, unless that is already done."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"ReliaLab needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    sources = [(ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt")]
    wanted = hashlib.sha256(b"".join([*sources, os.fsencode(ROOT)])).hexdigest()
    stamps = [VENV / f"installed-{extra or 'base'}" for extra in {"", *extras.split(",")}]
    if PYTHON.exists() and all(s.exists() and s.read_text() == wanted for s in stamps):
        return

    print("Installing into .venv; the first time takes a minute or two...", flush=True)
    if not PYTHON.exists() or not any(PYTHON.parent.glob("pip*")):
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    target = f".[{extras}]" if extras else "."
    install = [str(PYTHON), "-m", "pip", "install", "-q", "-c", "constraints.txt", "-e", target]
    if subprocess.call(install, cwd=ROOT):
        sys.exit("The installation failed: see pip's message above, then run this again.")
    for stamp in stamps:
        stamp.write_text(wanted)


def run_module(*arguments: str) -> NoReturn:
    """Become ``python -m ...`` of the virtual environment, so that signals reach it."""
    command = [str(PYTHON), "-m", *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    try:
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    prepare(*sys.argv[1:])
