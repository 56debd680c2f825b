from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from relialab.backups import BackupError, dated_name, is_in_use, read_backup, write_backup
from relialab.hosting.preparing import migrate


class Command(BaseCommand):
    help = "Loads a backup into this site's database, all or nothing. The site may be serving."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path)
        parser.add_argument(
            "--replace",
            action="store_true",
            help="allow it on a site that has users, which is first saved in the data folder",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        def save_the_present_site() -> None:
            if not is_in_use():
                return
            if not options["replace"]:
                raise BackupError("This site has users. Add --replace to replace it all.")
            aside = settings.DATA_DIR / dated_name("before-restore")
            self.stdout.write(f"Saved the present {write_backup(aside)} to {aside}")

        migrate()
        try:
            summary = read_backup(options["path"], save_the_present_site)
        except (BackupError, DatabaseError) as error:
            raise CommandError(f"Nothing was restored. {error}") from None
        self.stdout.write(f"Restored {summary}. Everyone signs in again.")
