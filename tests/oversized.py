"""Inputs that are far too large, each with what its refusal must say.

As a program, it has each refused under a cap on memory, and prints the seconds that it took.
"""

import io
import json
import os
import sys
import time
import zipfile


def repeated(item, count):
    return "[" + (item + ",") * (count - 1) + item + "]"


def workbook(rows="", strings=""):
    from openpyxl import Workbook

    Workbook().save(plain := io.BytesIO())
    out = io.BytesIO()
    with (
        zipfile.ZipFile(plain) as source,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as packed,
    ):
        for name in source.namelist():
            xml = source.read(name).decode()
            if name.endswith("sheet1.xml"):
                xml = f"<worksheet xmlns='{_SHEETS}'><sheetData>{rows}</sheetData></worksheet>"
            packed.writestr(name, xml)
        if strings:
            packed.writestr("xl/sharedStrings.xml", f"<sst xmlns='{_SHEETS}'>{strings}</sst>")
    return out.getvalue()


_SHEETS = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

MODELS = {
    "empty elements": ("lifetime", '{"time":1,"elements":%s}', "{}", 100_000, "200 at most"),
    "4 MB of objects": ("lifetime", '{"time":1,"elements":%s}', "{}", 1_300_000, "at most"),
    "4 MB of numbers": ("wald", '{"readings":%s}', "1", 1_900_000, "at most"),
    "a long pair": ("tolerance", '{"limits":%s}', '""', 1_300_000, "2 at most"),
    "a long block": ("network", '{"blocks":[%s]}', "null", 700_000, "3 at most"),
    "bad inputs": ("fault-tree", '{"gates":{"A":{"inputs":%s}}}', "[]", 20_000, "inputs[0]"),
    "many readings": ("degradation", '{"control":%s}', "[1,1,1,1,1,1]", 200_000, "100000"),
    "bad features": ("threshold", '{"features":%s}', '["x","x"]', 100_000, "features[0][0]"),
    "bad transitions": ("markov", '{"transitions":%s}', "[]", 200_000, "transitions[0]"),
    "a long law": ("lifetime", '{"elements":[{"law":%s}]}', '"law"', 600_000, "not a valid"),
}
TABLES = {
    "one-cell rows": (lambda: b"1\n" * 1_000_000, "5000 rows"),
    "wide rows": (lambda: (b"12;" * 99 + b"1\n") * 6000, "5000 rows"),
    "rows in a code page": (
        lambda: ("Иванов" * 7 + "\n").lower().encode("cp1251") * 45_000,
        "5000",
    ),
    "blank rows": (lambda: b"\r" * 1_900_000 + b"1", "5000 rows"),
    "a workbook's rows": (lambda: workbook("<row><c><v>1</v></c></row>" * 700_000), "5000 rows"),
    "a workbook's cells": (lambda: workbook(f"<row>{'<c/>' * 4_000_000}</row>"), "unpacked"),
    "a workbook's texts": (lambda: workbook(strings="<si><t>1</t></si>" * 1_000_000), "unpacked"),
    "a workbook's bytes": (lambda: workbook(" " * 39_000_000), "unpacked"),
}
GRIDS = {"pasted rows": ("1\n", "100000 at most"), "pasted cells": ("1;", "cells at most")}
SAID = {name: case[-1] for cases in (MODELS, TABLES, GRIDS) for name, case in cases.items()}


def refuse_model(kind, body):
    from rest_framework.exceptions import ParseError

    from relialab.api.parsers import BoundedJSONParser
    from relialab.workbench.calculators import CALCULATORS, BadModelError

    try:
        CALCULATORS[kind].validate(BoundedJSONParser().parse(io.BytesIO(body)))
    except (ParseError, BadModelError) as error:
        return str(error)


def refuse(read, content):
    from django.core.exceptions import ValidationError

    try:
        read(content)
    except ValidationError as error:
        return error.messages[0]


def cases():
    from relialab.intake.tables import read_sheets
    from relialab.workbench.fields import Column, Grid

    for name, (kind, model, item, count, _said) in MODELS.items():
        yield name, refuse_model, kind, (model % repeated(item, count)).encode()
    for name, (make, _said) in TABLES.items():
        yield name, refuse, read_sheets, make()
    for name, (cell, _said) in GRIDS.items():
        yield name, refuse, Grid("", Column("x", ""), more="x").clean, cell * 1_900_000


def main(megabytes):
    import resource

    import django
    import psutil

    os.environ |= {"DJANGO_SETTINGS_MODULE": "tests.settings", "TEST_EXTRA_LABS": ""}
    django.setup()
    refuse_model("wald", b"{}")  # Loads the code, which is no part of a refusal's cost.
    found, (soft, hard) = {}, resource.getrlimit(resource.RLIMIT_AS)
    for name, refusal, *arguments in cases():
        cap = psutil.Process().memory_info().vms + megabytes * 10**6
        resource.setrlimit(resource.RLIMIT_AS, (cap, hard))
        start = time.process_time()
        found[name] = (refusal(*arguments), time.process_time() - start)
        resource.setrlimit(resource.RLIMIT_AS, (soft, hard))
    print(json.dumps(found))


if __name__ == "__main__":
    main(int(sys.argv[1]))
