"""A reliability block diagram as an answer.

Each line of its text form is a chain of junctions and devices: ``in - D1 - 1 - CPU - out``.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from engine import network as engine
from engine.network import Network
from labs.kit._types import Values
from labs.kit.blocks import Block, Drawing
from labs.kit.causes import CommonCause
from labs.kit.diagrams.base import DiagramField
from labs.kit.diagrams.block_layout import SINK, SOURCE, block_diagram_svg, junction_label
from labs.kit.diagrams.block_structure import split_loose
from labs.kit.diagrams.names import Names
from labs.kit.fields import on_line
from labs.kit.findings import Finding
from labs.kit.keys import Key

MAX_BLOCKS = 40

_ENDS = Names((SOURCE, SINK), junction_label)

Blocks = Sequence[Sequence[str]]


def network_of(blocks: Blocks) -> Network:
    """The engine's form of a cleaned value."""
    return Network(SOURCE, SINK, tuple((device, one, other) for device, one, other in blocks))


def with_ends(blocks: Blocks, source: str, sink: str) -> list[list[str]]:
    """A calculator's blocks as a cleaned value: its junctions become the two ends and numbers."""
    names = {source: SOURCE, sink: SINK}
    for junction in (end for _device, *ends in blocks for end in ends):
        names.setdefault(junction, str(len(names) - 1))
    return [[device, names[one], names[other]] for device, one, other in blocks]


def as_text(blocks: Blocks, names: Names) -> str:
    return "\n".join(
        f"{junction_label(one)} - {names.label(device)} - {junction_label(other)}"
        for device, one, other in blocks
    )


class BlockDiagramField(DiagramField):
    """Cleans to a list of [device, junction, junction]."""

    editor = "blocks"

    def parse(self, lines: list[tuple[int, str]]) -> list[list[str]]:
        blocks = []
        for number, text in lines:
            words = re.split(r" ?[-–—−]+ ?", text)
            if len(words) < 3 or len(words) % 2 == 0 or not all(words):
                problem = _("Write a junction, a device and a junction, with dashes between.")
                raise on_line(number, problem)
            junctions = [self._junction(number, word) for word in words[::2]]
            for place, word in enumerate(words[1::2]):
                if (device := self.names.find(word)) is None:
                    problem = _("There is no device “%(name)s”. The devices are: %(names)s.")
                    known = self.names.listed(self.names.ids)
                    raise on_line(number, problem % {"name": word, "names": known})
                blocks.append([device, *junctions[place : place + 2]])
        if len(blocks) > MAX_BLOCKS:
            message = _("A diagram may have %(limit)s blocks at most.")
            raise forms.ValidationError(message % {"limit": MAX_BLOCKS})
        return blocks

    def require_whole(self, model: Blocks) -> None:
        if not model:
            raise forms.ValidationError(_("The diagram is empty."))
        live, loose = split_loose([frozenset(b[1:]) for b in model], frozenset((SOURCE, SINK)))
        if not live:
            raise forms.ValidationError(_("No path leads from the input to the output."))
        if loose:
            message = _("These blocks lie on no path from the input to the output: %(names)s.")
            names = self.names.listed(model[place][0] for place in loose)
            raise forms.ValidationError(message % {"names": names})

    def svg(self, model: Blocks) -> str:
        return block_diagram_svg(model, self.names.label)

    def show(self, value: Blocks) -> str:
        return as_text(value, self.names)

    def illustrate(self, value: Blocks, details: Values) -> tuple[str, list[Block]]:
        failed = details["failed"]
        state = _("Failed: %(names)s; the rest work.") % {"names": self.names.listed(failed) or "—"}
        svg = block_diagram_svg(value, self.names.label, failed)
        return state, [Drawing("state", _("Your diagram in this state"), state, svg)]

    def details(self) -> dict[str, Any]:
        return super().details() | {"ends": {end: junction_label(end) for end in _ENDS.ids}}

    def unreadable_examples(self) -> list[Any]:
        device = self.names.ids[0]
        drawings = ["in - ? - out", f"in - {device}", f"in - {device} - 1"]
        return [*super().unreadable_examples(), *drawings, f"in - {device} - out - {device} - 1"]

    def _junction(self, line: int, word: str) -> str:
        if end := _ENDS.find(word):
            return end
        if not re.fullmatch(r"\w{1,6}", word) or self.names.find(word):
            problem = _("“%(name)s” cannot be a junction. Use a number, %(source)s or %(sink)s.")
            ends = {"source": junction_label(SOURCE), "sink": junction_label(SINK)}
            raise on_line(line, problem % {"name": word[:20], **ends})
        return word.lower()


@dataclass(frozen=True)
class BlockDiagramKey(Key[BlockDiagramField]):
    """Any logically equal diagram is right, and logically equal wrong ones are charged once."""

    network: Network
    names: Names

    def answer(self) -> str:
        return as_text(self.network.blocks, self.names)

    def judge(self, field: BlockDiagramField, value: Blocks, tolerance: Decimal) -> Finding:
        drawn = network_of(value)
        if (failed := engine.counterexample(drawn, self.network)) is None:
            return Finding()
        is_hopeful = engine.works(drawn, set(self.names.ids) - failed)
        cause = CommonCause.DIAGRAM_CONDUCTS if is_hopeful else CommonCause.DIAGRAM_IS_CUT
        logic = f"{engine.reliability(drawn, self.names.probes()):.10g}"
        return Finding((logic,), cause.code, {"failed": [n for n in self.names.ids if n in failed]})

    def wrong_examples(self, field: BlockDiagramField) -> list[str]:
        return [f"in - {self.names.ids[0]} - out"]

    def present(self, field: BlockDiagramField, value: Any) -> list[Block]:
        return []  # The step's outcome draws it, and so a skipped step has a drawing too.
