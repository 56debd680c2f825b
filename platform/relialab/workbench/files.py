"""Reads a model from a file, as editors on any system save it."""

import json
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from relialab.intake.nesting import why_too_crowded
from relialab.workbench.calculators import BadModelError, Calculator

MAX_BYTES = 20_000_000


def read_model(path: Path, calculator: Calculator) -> Any:
    """JSON in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; or XML."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise _bad(_("The file cannot be read: %(cause)s.") % {"cause": error.strerror}) from None
    return parse_model(content, path.suffix, calculator)


def parse_model(content: bytes, suffix: str, calculator: Calculator) -> Any:
    if len(content) > MAX_BYTES:
        raise _bad(_("The file is larger than %(size)s MB.") % {"size": MAX_BYTES // 10**6})
    if suffix.lower() == ".xml":
        return calculator.from_xml(content)
    if reason := why_too_crowded(content):
        raise _bad(reason)
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except BadModelError:
        raise
    except UnicodeDecodeError:
        raise _bad(_("The file's encoding is unknown. Save it as UTF-8.")) from None
    except json.JSONDecodeError as error:
        message = _("This is not JSON: see line %(line)s, column %(column)s.")
        raise _bad(message % {"line": error.lineno, "column": error.colno}) from None
    except (RecursionError, ValueError):
        raise _bad(_("The JSON is nested too deeply, or a number in it is too long.")) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise BadModelError({key: _("This key is given twice.")})
        found[key] = value
    return found


def _bad(message: str) -> BadModelError:
    return BadModelError({"": message})
