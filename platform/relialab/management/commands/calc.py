import json
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from relialab.workbench.calculators import CALCULATORS, BadModelError
from relialab.workbench.calculators.xml_options import ModelFile, XmlOptions
from relialab.workbench.files import read_file, read_model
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
        xml = parser.add_argument_group("for a fault tree in Open-PSA XML")
        xml.add_argument(
            "--with",
            action="append",
            default=[],
            type=Path,
            dest="more",
            metavar="FILE",
            help="add this file to each model",
        )
        xml.add_argument("--top", metavar="GATE", help="take this gate as the top")
        xml.add_argument("--time", type=float, metavar="HOURS", help="the mission time (8760)")

    def handle(self, *args: Any, **options: Any) -> None:
        calculator, failed = CALCULATORS[options["kind"]], False
        chosen = XmlOptions(self._added(options["more"]), options["top"], options["time"])
        for path in options["files"]:
            try:
                model = calculator.validate(read_model(path, calculator, chosen))
                with deep_recursion():
                    answer = calculator.solve(model, options["only"])
            except BadModelError as error:
                self.stderr.write(f"{path}: {error}")
                failed = True
            else:
                self.stdout.write(json.dumps(answer, allow_nan=False))
        if failed:
            sys.exit(2)

    def _added(self, paths: list[Path]) -> list[ModelFile]:
        """Every model needs these files, so none is solved without one of them."""
        files = []
        for path in paths:
            try:
                files.append(ModelFile(str(path), read_file(path)))
            except BadModelError as error:
                self.stderr.write(f"{path}: {error}")
                sys.exit(2)
        return files
