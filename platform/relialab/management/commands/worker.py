import os
from typing import Any

from celery.signals import worker_ready
from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from relialab.celery import app
from relialab.runs.sweeper import start_sweeper


class Command(BaseCommand):
    help = "Runs a Celery worker on REDIS_URL, with a sweeper for stale runs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--concurrency", type=int, default=os.cpu_count() or 1)

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError("Set REDIS_URL. Without it, `relialab serve` does the runs itself.")
        worker_ready.connect(lambda **kwargs: start_sweeper(), weak=False)
        app.worker_main(
            [
                "worker",
                f"--concurrency={options['concurrency']}",
                f"--pool={'threads' if os.name == 'nt' else 'prefork'}",
                "--without-gossip",
                "--without-heartbeat",
                "--without-mingle",
            ]
        )
