"""Names that a person reads as one, and a model as several."""

from collections.abc import Iterable, Iterator
from itertools import islice

from django.utils.translation import gettext as _

_MOST_SAID = 5


def spacing_warnings(names: Iterable[str]) -> Iterator[str]:
    """A sentence for each of the first few names that are written both with and without spaces."""
    spellings: dict[str, list[str]] = {}
    for name in dict.fromkeys(names):
        spellings.setdefault(name.strip(), []).append(name)
    for first, second, *_more in islice((s for s in spellings.values() if s[1:]), _MOST_SAID):
        message = _(
            "The names “%(first)s” and “%(second)s” differ only by spaces at their ends, and were "
            "taken as different. If they mean the same, remove the spaces."
        )
        yield message % {"first": _visible(first), "second": _visible(second)}


def spacing_hint(name: str, known: Iterable[str]) -> str:
    """What to add to the word that ``name`` is unknown, if a known one looks the same."""
    if (twin := next((other for other in known if other.strip() == name.strip()), None)) is None:
        return ""
    message = _("“%(first)s” and “%(second)s” differ by spaces at their ends.")
    return " " + message % {"first": _visible(name), "second": _visible(twin)}


def _visible(name: str) -> str:
    start, end = len(name) - len(name.lstrip()), len(name.rstrip())
    return ("␣" * start + name[start:end]).ljust(len(name), "␣")
