import os
from argparse import BooleanOptionalAction
from typing import Any

from celery.signals import worker_ready
from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from relialab.celery import app
from relialab.hosting.upkeep import start_upkeep
from relialab.hosting.warming import warm_up
from relialab.runs.seats import this_worker
from relialab.runs.sweeper import start_sweeper
from relialab.runs.vitals import show_life


class Command(BaseCommand):
    help = "Runs a Celery worker on REDIS_URL."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--concurrency",
            type=int,
            default=os.cpu_count() or 1,
            help="cores for slow work: half for long runs, half for reports, one each at least",
        )
        parser.add_argument(
            "--sweeper",
            action=BooleanOptionalAction,
            default=True,
            help="also send stale runs again, and clear what is temporary",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError("Set REDIS_URL. Without it, `relialab serve` does the runs itself.")
        this_worker.seats = max(options["concurrency"] // 2, 1)

        def on_ready(sender: Any, **kwargs: Any) -> None:
            if options["sweeper"]:
                start_sweeper()
                start_upkeep()
            show_life()
            sender.timer.call_repeatedly(10, show_life)
            self.stdout.write("The worker is ready.")
            self.stdout.flush()

        worker_ready.connect(on_ready, weak=False)
        warm_up()
        app.worker_main(
            [
                "--quiet",
                "worker",
                f"--concurrency={this_worker.places}",
                f"--pool={'threads' if os.name == 'nt' else 'prefork'}",
                "--without-gossip",
                "--without-heartbeat",
                "--without-mingle",
            ]
        )
