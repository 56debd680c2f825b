import signal
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from relialab.hosting.upkeep import start_upkeep
from relialab.runs.execution import shutting_down
from relialab.runs.sweeper import sweep_forever


class Command(BaseCommand):
    help = "Sends stale runs again and clears what is temporary, for workers with --no-sweeper."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError("Set REDIS_URL. Without it, `relialab serve` sweeps by itself.")
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, lambda *args: shutting_down.set())
        start_upkeep()
        sweep_forever()
