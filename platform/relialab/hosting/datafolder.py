"""The folder that holds a site's database, secret key and collected static files."""

import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import platformdirs
from django.core.files import locks


def data_folder() -> Path:
    """``RELIALAB_DATA``, else the user's data folder. It is created for its owner alone."""
    chosen = os.environ.get("RELIALAB_DATA") or platformdirs.user_data_dir("relialab", False)
    folder = Path(chosen).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    """The site's key, made on first use."""
    path = folder / "secret-key"
    if not path.exists():
        with alone_in(folder):
            if not path.exists():
                write_private(path, secrets.token_urlsafe(50))
    return path.read_text(encoding="utf-8").strip()


@contextmanager
def alone_in(folder: Path) -> Iterator[None]:
    """Take turns with other processes that are starting on the same folder."""
    with (folder / ".lock").open("ab") as file:
        locks.lock(file, locks.LOCK_EX)
        yield


def write_private(path: Path, text: str) -> None:
    """Write a file that only its owner can read, and that is never seen half written."""
    handle, name = tempfile.mkstemp(dir=path.parent)
    with os.fdopen(handle, "w", encoding="utf-8") as file:
        file.write(text)
    Path(name).replace(path)
