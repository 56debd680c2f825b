from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from rest_framework.authtoken.models import Token

from relialab.accounts.models import User


class Command(BaseCommand):
    help = "Prints a user's API token, creating it if need be."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--renew", action="store_true", help="revoke the old token first")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            user = User.objects.get_by_natural_key(options["username"])
        except User.DoesNotExist:
            raise CommandError(f"There is no user {options['username']!r}.") from None
        except DatabaseError as error:
            raise CommandError(
                f"The database is not ready ({error}). Start `relialab serve` once, and check "
                f"that {settings.DATA_DIR} is the data folder that you meant."
            ) from None
        if options["renew"]:
            Token.objects.filter(user=user).delete()
        self.stdout.write(Token.objects.get_or_create(user=user)[0].key)
