"""What a step offers a student who is stuck: hints, and boxes for intermediate values."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from typing import Any

from labs.kit._types import Words
from labs.kit.blocks import Block, Text
from labs.kit.calculations import Calculation, Named
from labs.kit.fields import NumberField
from labs.kit.keys import NumberKey


@dataclass(frozen=True)
class Hint:
    """``text`` is Markdown, and ``theory`` names the section of the theory that it leads to.

    A step's first hint gives the idea, and the next makes the first move with the student's own
    numbers. No hint gives a key.
    """

    text: Words
    blocks: Sequence[Block] = ()
    _: KW_ONLY
    theory: str = ""

    @property
    def content(self) -> list[Block]:
        return [Text(self.text), *self.blocks]


@dataclass(frozen=True)
class Checkpoint:
    """An intermediate value that "Check my working" has a box for. It is never a key itself.

    ``mistakes`` are wrong values by their causes, and ``also`` what other right methods give.
    """

    quantity: Named
    mistakes: Mapping[Any, float] = field(default_factory=dict)
    also: Sequence[float | Decimal] = ()

    @property
    def box(self) -> NumberField:
        """Its label is Markdown."""
        return NumberField(f"${self.quantity.symbol}$, {self.quantity.meaning}", self.quantity.unit)

    @property
    def key(self) -> NumberKey:
        """It accepts what four digits and the printed tables give, as well as the true value."""
        quantity, also = self.quantity, list(self.also)
        if isinstance(quantity, Calculation):
            ways = ((4, False), (4, True), (None, True))
            by_hand = (quantity.reworked(lambda _: None, keeping=k, by_table=t) for k, t in ways)
            also += [value for value in by_hand if value is not None]
        return NumberKey.of(quantity.exact, quantity.unit, self.mistakes, also)
