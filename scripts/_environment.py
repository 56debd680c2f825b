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
OLDEST_PYTHON, NEWEST_PYTHON = (3, 11), (3, 14)
"""The versions for which every package in ``constraints.txt`` has a ready-made wheel."""


def prepare(extras: str = "") -> None:
    """Install the project with the comma-separated ``extras``, unless that is already done."""
    if not PYTHON.exists():
        require_known_python()
    spell_paths_in_ascii()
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
    has_failed = subprocess.call(install, cwd=ROOT)
    spell_paths_in_ascii()
    if has_failed:
        sys.exit("The installation failed: see pip's message above, then run this again.")
    for stamp in stamps:
        stamp.write_text(wanted)


def require_known_python() -> None:
    if not OLDEST_PYTHON <= sys.version_info[:2] <= NEWEST_PYTHON:
        oldest, newest, this = (
            ".".join(map(str, version[:2]))
            for version in (OLDEST_PYTHON, NEWEST_PYTHON, sys.version_info)
        )
        command = f"py -{newest}" if os.name == "nt" else f"python{newest}"
        sys.exit(
            f"ReliaLab needs Python {oldest} to {newest}, and this is {this}. Install Python "
            f"{newest} from python.org, beside this one, and run: {command} {sys.argv[0]}"
        )


def spell_paths_in_ascii() -> None:
    """Point the environment at the checkout by relative paths.

    pip writes the absolute ones in UTF-8, and Python before 3.12.4 reads them in the locale's
    encoding. In a folder such as C:\\Users\\Иван, it would then not start at all.
    """
    for site in (*VENV.glob("lib/python*/site-packages"), VENV / "Lib/site-packages"):
        sources = (os.path.relpath(path, site.resolve()) for path in (ROOT, ROOT / "platform"))
        lines = "\n".join(sources).encode()
        for path_file in site.glob("*relialab*.pth"):
            if path_file.read_bytes() != lines:
                path_file.write_bytes(lines)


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
