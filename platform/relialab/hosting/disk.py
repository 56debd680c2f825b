"""Whether answers can be stored, and telling a full disk from a database that is down."""

import errno
import secrets
import shutil

from django.conf import settings
from django.contrib.sessions.models import Session
from django.db import connection
from django.utils import timezone

NEARLY_FULL = 200_000_000
"""Free bytes at which teachers are warned."""

_FULL = 5_000_000
_PROBE_BYTES = 16_000
_SQLITE_FULL = ("SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE")
_POSTGRES_FULL = "53100"
_SYSTEM_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def free_bytes() -> int:
    return shutil.disk_usage(settings.DATA_DIR).free


def is_disk_full(error: BaseException | None) -> bool:
    """Whether this error, or one that led to it, came of a full disk."""
    while error:
        if (
            getattr(error, "sqlite_errorname", None) in _SQLITE_FULL
            or getattr(error, "sqlstate", None) == _POSTGRES_FULL
            or getattr(error, "errno", None) in _SYSTEM_FULL
        ):
            return True
        error = error.__cause__ or error.__context__
    return False


def try_writing() -> None:
    """Store as much as a long answer and delete it. Raises what storing an answer would."""
    if connection.vendor == "sqlite" and free_bytes() < _FULL:
        raise OSError(errno.ENOSPC, "The data folder's disk is full.")
    # An expired session belongs to nobody, and is cleared even if this is cut short.
    text = secrets.token_urlsafe(_PROBE_BYTES)
    Session.objects.create(pk=text[:32], session_data=text, expire_date=timezone.now()).delete()
