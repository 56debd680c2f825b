from typing import Any

from django.core.management.base import BaseCommand

from relialab.hosting.upkeep import CLEARING


class Command(BaseCommand):
    help = "Clears what is only temporary. A running site does this every hour by itself."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        for clear in CLEARING:
            clear()
