"""Reads a model from a file, as editors on any system save it."""

import json
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from relialab.intake.nesting import why_too_crowded
from relialab.workbench.calculators import BadModelError, Calculator
from relialab.workbench.calculators.xml_options import NO_OPTIONS, XmlOptions

MAX_BYTES = 20_000_000

_BEFORE_XML = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"
"""Byte-order marks, the empty halves of UTF-16, and spaces."""


def read_model(path: Path, calculator: Calculator, options: XmlOptions = NO_OPTIONS) -> Any:
    """JSON in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; or XML."""
    return parse_model(read_file(path), path.suffix, calculator, options)


def read_file(path: Path) -> bytes:
    """No more than is enough to tell that it is too large."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise _bad(_("The file cannot be read: %(cause)s.") % {"cause": error.strerror}) from None


def is_xml(content: bytes, suffix: str) -> bool:
    return suffix.lower() == ".xml" or content[:1000].lstrip(_BEFORE_XML).startswith(b"<")


def parse_model(
    content: bytes, suffix: str, calculator: Calculator, options: XmlOptions = NO_OPTIONS
) -> Any:
    if len(content) + sum(len(file.content) for file in options.more) > MAX_BYTES:
        raise _bad(_("The file is larger than %(size)s MB.") % {"size": MAX_BYTES // 10**6})
    if is_xml(content, suffix):
        return calculator.from_xml(content, options)
    require_no_options(options)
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


def require_no_options(options: XmlOptions) -> None:
    if options:
        raise _bad(_("Added files, a top gate and a mission time go only with Open-PSA XML."))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise BadModelError({key: _("This key is given twice.")})
        found[key] = value
    return found


def _bad(message: str) -> BadModelError:
    return BadModelError({"": message})
