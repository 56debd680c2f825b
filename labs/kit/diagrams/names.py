"""The devices or events that a drawing may hold."""

import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache

from django.conf import settings
from django.utils import translation

_LOOK_ALIKES = str.maketrans("авекмнорстх–—−_", "abekmhopctx----")


@dataclass(frozen=True)
class Names:
    """``ids`` are stored. ``label`` gives one's short name in the active language."""

    ids: tuple[str, ...]
    label: Callable[[str], str] = str

    def find(self, typed: str) -> str | None:
        """The id, by its name in any language, in any case and on either keyboard layout."""
        return _spellings(self).get(folded(typed))

    def listed(self, ids: Iterable[str]) -> str:
        return ", ".join(map(self.label, ids))

    def probes(self) -> dict[str, float]:
        """Arbitrary fixed probabilities, with which unequal logic gives unequal results."""
        return {name: 0.2 + 0.6 * zlib.crc32(name.encode()) / 2**32 for name in self.ids}


def folded(text: str) -> str:
    return "".join(text.split()).casefold().translate(_LOOK_ALIKES)


@lru_cache(maxsize=256)
def _spellings(names: Names) -> dict[str, str]:
    spellings: dict[str, str] = {}
    for language, _title in settings.LANGUAGES:
        with translation.override(language):
            spellings |= {folded(names.label(name)): name for name in names.ids}
    return spellings | {folded(name): name for name in names.ids}
