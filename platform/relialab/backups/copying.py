"""Copies every row of a site from one database to another that has the same migrations."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from django.apps import apps
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connections, models, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

_REBUILT = ("auth", "contenttypes")
"""Apps whose rows each database's own migrations make."""

_FLEETING = ("sessions", "axes")
"""Apps whose rows are not worth keeping: who is signed in, and who has mistyped a password."""

_BATCH, _BATCH_OF_FILES = 500, 4


@contextmanager
def sqlite_file(path: Path) -> Iterator[str]:
    """The alias of a database in a scratch file."""
    alias = f"backup-{uuid.uuid4().hex}"
    options = {"init_command": "PRAGMA synchronous=OFF"}
    own = {"ENGINE": "django.db.backends.sqlite3", "NAME": path, "OPTIONS": options}
    connections.settings[alias] = connections.configure_settings({DEFAULT_DB_ALIAS: own})[
        DEFAULT_DB_ALIAS
    ]
    try:
        yield alias
    finally:
        connections[alias].close()
        del connections[alias], connections.settings[alias]


def copy_site(source: str, target: str) -> dict[str, int]:
    """Replace the target's rows, all or nothing, with the source's as they stand at one moment."""
    every = [
        model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_label not in _REBUILT and not model._meta.proxy
    ]
    kept = [model for model in every if model._meta.app_label not in _FLEETING]
    into = connections[target]
    with _snapshot(connections[source]), transaction.atomic(target), into.cursor() as cursor:
        for statement in into.ops.sql_flush(no_style(), [m._meta.db_table for m in every]):
            cursor.execute(statement)
        counts = {model._meta.label: _copy_rows(model, source, into) for model in kept}
        for statement in into.ops.sequence_reset_sql(no_style(), kept):
            cursor.execute(statement)
    return counts


@contextmanager
def _snapshot(connection: BaseDatabaseWrapper) -> Iterator[None]:
    """A transaction that sees one state of the database and keeps no writer waiting."""
    if connection.vendor == "sqlite":
        connection.ensure_connection()
        usual = connection.transaction_mode  # type: ignore[attr-defined]
        connection.transaction_mode = "DEFERRED"  # type: ignore[attr-defined]
        try:
            with transaction.atomic(connection.alias):
                yield
        finally:
            connection.transaction_mode = usual  # type: ignore[attr-defined]
    else:
        with transaction.atomic(connection.alias), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield


def _copy_rows(model: type[models.Model], source: str, into: BaseDatabaseWrapper) -> int:
    """By plain INSERT, since saving a model would stamp its times anew."""
    fields, quoted = model._meta.concrete_fields, into.ops.quote_name
    columns = ", ".join(quoted(str(field.column)) for field in fields)
    places = ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {quoted(model._meta.db_table)} ({columns}) VALUES ({places})"
    size = _BATCH_OF_FILES if any(isinstance(f, models.BinaryField) for f in fields) else _BATCH
    listed = model._base_manager.using(source).order_by("pk")
    rows = listed.values_list(*(field.attname for field in fields)).iterator(size)
    count = 0
    with into.cursor() as cursor:
        while batch := list(islice(rows, size)):
            prepared = [
                [field.get_db_prep_save(v, into) for field, v in zip(fields, row, strict=True)]
                for row in batch
            ]
            cursor.executemany(insert, prepared)
            count += len(batch)
    return count
