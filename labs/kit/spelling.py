"""Calculations as prose and formulas, in the same words on the page and in the report."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from django.utils.translation import gettext as _

from labs.kit.blocks import Block, Formula, Text
from labs.kit.calculations import Calculation, Symbol

_SHORT_BRACKET = r"(?<!\\left)\([^()\\]{1,18}\)"
_PIECES = re.compile(
    _SHORT_BRACKET + r"|\\left(?![a-z])|\\right(?![a-z])|\\[{}]|[{}]| (?:[-+=]|\\cdot) "
)


class Speller:
    """Remembers the symbols that it has explained, so that a passage explains each only once."""

    def __init__(self) -> None:
        self._explained: dict[str, str] = {}

    def spell(self, line: Calculation) -> list[Text | Formula]:
        """What is being found, the line itself, and the meanings of its new symbols."""
        new = [s for s in line.symbols if self._explained.get(s.latex) != s.meaning]
        self._explained |= {s.latex: s.meaning for s in new} | {line.symbol: str(line.meaning)}
        meaning = str(line.meaning)
        lead = meaning[0].upper() + meaning[1:] if re.match("[a-zа-яё]", meaning) else meaning
        where = [Text(_("where %(symbols)s.") % {"symbols": "; ".join(_meanings(new))})]
        return [Text(f"{lead}:"), Formula(breakable(line.latex)), *(where if new else [])]


def spelled_out(blocks: Iterable[Block]) -> list[Block]:
    """The same blocks, with text and formulas in place of each calculation."""
    speller = Speller()
    return [
        part
        for block in blocks
        for part in (speller.spell(block) if isinstance(block, Calculation) else [block])
    ]


def breakable(latex: str) -> str:
    r"""Put ``\quad`` wherever a line may break: before a sign outside any fraction, power or
    short bracket.

    >>> print(breakable(r"a = \frac{b + c}{2} - d"))
    a \quad = \frac{b + c}{2} \quad - d
    """
    depth = 0

    def marked(piece: re.Match[str]) -> str:
        nonlocal depth
        depth += (piece[0] in ("{", r"\left")) - (piece[0] in ("}", r"\right"))
        return rf" \quad{piece[0]}" if piece[0].startswith(" ") and not depth else piece[0]

    return _PIECES.sub(marked, latex)


def _meanings(symbols: list[Symbol]) -> Iterator[str]:
    """Symbols with one meaning, such as "the elements' rates", share a clause."""
    order = list(dict.fromkeys((symbol.meaning, symbol.unit) for symbol in symbols))
    ordered = sorted(symbols, key=lambda symbol: order.index((symbol.meaning, symbol.unit)))
    for (meaning, unit), group in groupby(ordered, lambda symbol: (symbol.meaning, symbol.unit)):
        alike = [f"${symbol.latex}$" for symbol in group]
        clause = _("%(symbol)s are %(meaning)s") if alike[1:] else _("%(symbol)s is %(meaning)s")
        clause %= {"symbol": ", ".join(alike), "meaning": meaning}
        yield f"{clause}, {unit}" if unit else clause
