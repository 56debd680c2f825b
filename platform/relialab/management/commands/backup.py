from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import OperationalError

from relialab.backups import BackupError, dated_name, write_backup


class Command(BaseCommand):
    help = "Writes the whole site, handed-in files included, to one file. The site may be serving."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "path", type=Path, nargs="?", default=Path(), help="a file, or a folder for a dated one"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["path"]
        if path.is_dir():
            path /= dated_name("relialab")
        try:
            summary = write_backup(path)
        except (BackupError, OperationalError) as error:
            raise CommandError(f"No backup was made. {error}") from None
        self.stdout.write(f"Saved {summary} to {path}")
