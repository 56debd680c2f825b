import json
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from relialab.workbench.calculators import CALCULATORS, BadModelError
from relialab.workbench.files import read_model
from relialab.workbench.isolation import deep_recursion


class Command(BaseCommand):
    help = "Solves the model in each file and prints one line of JSON for it. Needs no database."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", choices=sorted(CALCULATORS))
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument(
            "--only", action="append", default=[], metavar="KEY", help="work out this key alone"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        calculator, failed = CALCULATORS[options["kind"]], False
        for path in options["files"]:
            try:
                model = calculator.validate(read_model(path, calculator))
                with deep_recursion():
                    answer = calculator.solve(model, options["only"])
            except BadModelError as error:
                self.stderr.write(f"{path}: {error}")
                failed = True
            else:
                self.stdout.write(json.dumps(answer, allow_nan=False))
        if failed:
            sys.exit(2)
