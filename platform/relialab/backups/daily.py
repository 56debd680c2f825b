"""The backups that `relialab serve` makes by itself, one a day."""

import logging
import shutil
import subprocess
import sys
import time
from pathlib import Path

from django.conf import settings

from relialab.backups.archive import SCRATCH_PREFIX, dated_name, is_in_use
from relialab.hosting.datafolder import alone_in
from relialab.hosting.disk import NEARLY_FULL, free_bytes
from relialab.runs.children import yield_to_pages, yielding_options

_STEM = "daily"
_SECONDS_APART = 20 * 3600
"""Under a day, so that a class that starts earlier than yesterday's still gets one."""

logger = logging.getLogger(__name__)


def daily_folder() -> Path:
    return Path(settings.DATA_DIR) / "backups"


def keep_daily_backups() -> None:
    """Make one if it is due. The oldest goes only once the new one is whole."""
    if settings.DAILY_BACKUPS > 0 and is_in_use():
        daily_folder().mkdir(mode=0o700, exist_ok=True)
        with alone_in(daily_folder()):
            if _is_due():
                _make_one(daily_folder())


def _make_one(folder: Path) -> None:
    for left_by_a_crash in folder.glob(f"{SCRATCH_PREFIX}*"):
        shutil.rmtree(left_by_a_crash, ignore_errors=True)
    if free_bytes() < NEARLY_FULL + 2 * _database_bytes():
        logger.warning("No daily backup was made, because the disk is nearly full.")
    elif fault := _back_up(folder / dated_name(_STEM)):
        logger.warning("The daily backup failed: %s", fault)
    else:
        for old in _made()[: -settings.DAILY_BACKUPS]:
            old.unlink()


def _made() -> list[Path]:
    """Oldest first. Other files in the folder are left alone."""
    return sorted(daily_folder().glob(f"{_STEM}-{'[0-9]' * 8}-{'[0-9]' * 6}.zip"))


def _is_due() -> bool:
    return all(abs(time.time() - path.stat().st_mtime) > _SECONDS_APART for path in _made())


def _database_bytes() -> int:
    return sum(path.stat().st_size for path in Path(settings.DATA_DIR).glob("*.sqlite3"))


def _back_up(path: Path) -> str:
    """In a process of its own, so that pages do not wait. Gives the fault, if there was one."""
    command = [sys.executable, "-P", "-m", "relialab", "backup", str(path)]
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, **yielding_options()}
    with subprocess.Popen(command, **options) as child:
        yield_to_pages(child.pid)
        said = child.communicate()[1].decode(errors="replace").strip()
    return (said or f"exit status {child.returncode}") if child.returncode else ""
