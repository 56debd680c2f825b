"""Backups: a ZIP file that holds ``manifest.json`` and the whole site as a SQLite database.

The database carries its own list of migrations. A later release migrates a copy of it and then
loads the rows, so a backup opens on any later release and on either database.
"""

from relialab.backups.archive import (
    BackupError,
    Summary,
    dated_name,
    is_in_use,
    read_backup,
    write_backup,
)

__all__ = ["BackupError", "Summary", "dated_name", "is_in_use", "read_backup", "write_backup"]
