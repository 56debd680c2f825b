"""The labs' LaTeX as Word's own equations and as Typst, by Pandoc.

Pandoc gets a tree of formulas and nothing else, and its sandbox lets it read no file or address.
"""

import io
import json
import re
import subprocess
import zipfile
from collections.abc import Sequence
from importlib.resources import files
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import qn

from labs.kit import decimal_separator

_API_VERSION = [1, 23, 1]
_LESS_MEMORY = ("+RTS", "-A1m", "-RTS")
_TIMEOUT = 25
_RAISED_BRACKET = re.compile(r"(?<!\\left)\(((?:[^()]|\([^()]*\))*)(?<!\\right)\)(?=[\^_])")
_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_DECIMAL = re.compile(r"(\d+)\.(\d+)")


def word_equations(formulas: Sequence[str]) -> dict[str, Any]:
    """An ``m:oMath`` element for each formula."""
    with zipfile.ZipFile(io.BytesIO(_pandoc([*map(_fenced, formulas)], "docx"))) as package:
        body = parse_xml(package.read("word/document.xml"))
    for text in body.iter(qn("m:t")):
        text.text = _POINT.sub(decimal_separator(), text.text or "")
    return dict(zip(formulas, body.iter(qn("m:oMath")), strict=True))


def typst_equations(formulas: Sequence[str]) -> dict[str, str]:
    """Each formula as Typst's inline equation, dollar signs included."""
    converted = _pandoc(formulas, "typst").decode().strip()
    if decimal_separator() == ",":
        # One atom, or a fraction or a power would take only the digits next to it.
        converted = _DECIMAL.sub(r' class("normal", \1 class("normal", \\,) \2) ', converted)
    return dict(
        zip(formulas, re.split(r"(?:\r?\n){2}", converted) if formulas else [], strict=True)
    )


def _fenced(latex: str) -> str:
    """Make "(x)^2" a power of the whole bracket. LibreOffice cannot show a power of ")" alone."""
    while (fenced := _RAISED_BRACKET.sub(r"\\left(\1\\right)", latex)) != latex:
        latex = fenced
    return latex


def _pandoc(formulas: Sequence[str], target: str) -> bytes:
    tree = {
        "pandoc-api-version": _API_VERSION,
        "meta": {},
        "blocks": [
            {"t": "Para", "c": [{"t": "Math", "c": [{"t": "InlineMath"}, latex]}]}
            for latex in formulas
        ],
    }
    # The packaged program, and not one on the PATH that may be of any age.
    program = str(files("pypandoc") / "files" / "pandoc")
    options = ["--sandbox", "--fail-if-warnings", "--wrap=none", "--from=json", f"--to={target}"]
    done = subprocess.run(
        [program, *_LESS_MEMORY, *options, "--output=-"],
        input=json.dumps(tree).encode(),
        capture_output=True,
        timeout=_TIMEOUT,
    )
    if done.returncode:
        raise RuntimeError(f"Pandoc failed: {done.stderr.decode(errors='replace')}")
    return done.stdout
