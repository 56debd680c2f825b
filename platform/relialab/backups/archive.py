"""Writes and reads the backup's file."""

import json
import os
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connections
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from relialab.accounts.models import User
from relialab.backups.copying import copy_site, sqlite_file

FORMAT = 1
SCRATCH_PREFIX = ".backup-"
_MANIFEST, _DATABASE = "manifest.json", "site.sqlite3"


class BackupError(Exception):
    """The message names the cause. The site and any earlier file are as they were."""


@dataclass(frozen=True)
class Summary:
    rows: dict[str, int]

    def __str__(self) -> str:
        people, attempts = self.rows["accounts.User"], self.rows["attempts.Attempt"]
        return f"{people} people, {attempts} attempts, {self.rows['reports.HandIn']} files"


def is_in_use() -> bool:
    return User.objects.exists()


def dated_name(stem: str) -> str:
    return f"{stem}-{timezone.now():%Y%m%d-%H%M%S}.zip"


def write_backup(path: Path) -> Summary:
    """Only its owner can read the file, and it is never seen half written."""
    _require_migrated()
    with _scratch(path.parent) as folder:
        with sqlite_file(folder / _DATABASE) as alias:
            _migrate(alias)
            rows = copy_site(DEFAULT_DB_ALIAS, alias)
        made = {"release": version("relialab"), "made_at": timezone.now().isoformat()}
        packed = folder / "backup.zip"
        packed.touch(0o600)
        with packed.open("wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr(_MANIFEST, json.dumps({"format": FORMAT, **made, "rows": rows}))
                archive.write(folder / _DATABASE, _DATABASE)
            file.flush()
            os.fsync(file.fileno())
        packed.replace(path)
    return Summary(rows)


def read_backup(path: Path, before_replacing: Callable[[], None] = lambda: None) -> Summary:
    """Replace the whole site. ``before_replacing`` is called once the file has proved sound."""
    with _scratch(settings.DATA_DIR) as folder:
        _unpack(path, folder / _DATABASE)
        with sqlite_file(folder / _DATABASE) as alias:
            try:
                _require_known_migrations(alias)
                _migrate(alias)
            except DatabaseError as error:
                raise BackupError(f"The database in {path} is damaged: {error}.") from None
            before_replacing()
            return Summary(copy_site(alias, DEFAULT_DB_ALIAS))


@contextmanager
def _scratch(parent: Path) -> Iterator[Path]:
    try:
        with tempfile.TemporaryDirectory(dir=parent, prefix=SCRATCH_PREFIX) as folder:
            yield Path(folder)
    except OSError as error:
        raise BackupError(f"Cannot write in {parent}: {error.strerror}.") from None


def _unpack(path: Path, database: Path) -> None:
    if not path.is_file() or not os.access(path, os.R_OK):
        raise BackupError(f"There is no readable file {path}.")
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read(_MANIFEST))
            if manifest["format"] != FORMAT:
                raise _too_new()
            with archive.open(_DATABASE) as packed, database.open("wb") as file:
                shutil.copyfileobj(packed, file)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError):
        raise BackupError(f"{path} is not a ReliaLab backup, or is damaged.") from None


def _require_known_migrations(alias: str) -> None:
    loader = MigrationLoader(connections[alias])
    if not loader.applied_migrations:
        raise DatabaseError("it is empty")
    unknown = loader.applied_migrations.keys() - loader.disk_migrations.keys()
    if any(app in loader.migrated_apps for app, _name in unknown):
        raise _too_new()


def _require_migrated() -> None:
    executor = MigrationExecutor(connections[DEFAULT_DB_ALIAS])
    if not executor.loader.applied_migrations:
        raise BackupError("There is no site here. Check RELIALAB_DATA and DATABASE_URL.")
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise BackupError("The database is of an older release. Run `relialab prepare` first.")


def _migrate(alias: str) -> None:
    call_command("migrate", database=alias, interactive=False, verbosity=0, skip_checks=True)


def _too_new() -> BackupError:
    return BackupError("The backup was made by a later release. Upgrade ReliaLab first.")
