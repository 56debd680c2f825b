"""The system's reliability from its diagram, part by part."""

import math
from collections.abc import Mapping

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from labs.enumeration.causes import EnumerationCause
from labs.enumeration.shared import system
from labs.enumeration.variant import Variant
from labs.kit import (
    Block,
    Cause,
    Checkpoint,
    CommonCause,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Step,
    Text,
    Work,
    systems,
)
from labs.kit.systems import Slip
from labs.kit.units import PROBABILITY

_MOST_BOXES = 8
_CAUSES: Mapping[Slip, Cause] = {
    Slip.SERIES_AS_PARALLEL: EnumerationCause.SERIES_AS_PARALLEL,
    Slip.SERIES_ADDED: CommonCause.ADDED_PROBABILITIES,
    Slip.PARALLEL_AS_SERIES: EnumerationCause.PARALLEL_AS_SERIES,
    Slip.PARALLEL_NOT_INVERTED: EnumerationCause.PARALLEL_NOT_INVERTED,
    Slip.PARALLEL_ADDED: EnumerationCause.PARALLEL_ADDED,
    Slip.PARALLEL_OF_SUCCESSES: EnumerationCause.PARALLEL_OF_SUCCESSES,
    Slip.PATHS_INDEPENDENT: EnumerationCause.PATHS_INDEPENDENT,
    Slip.EXACTLY_K: EnumerationCause.EXACTLY_K,
    Slip.PIVOT_FAILED: EnumerationCause.NO_LINK,
    Slip.PIVOT_PERFECT: EnumerationCause.PERFECT_LINK,
    Slip.WEIGHTS_SWAPPED: EnumerationCause.WEIGHTS_SWAPPED,
}
_WITHOUT_A_LINK = dict.fromkeys((Slip.PIVOT_FAILED, Slip.PIVOT_PERFECT), EnumerationCause.ONE_CASE)


class ByFormula(Step[Variant]):
    id = "formula"
    title = gettext_lazy("Reliability by formula")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [*system.diagram_and_data(work), system.condition(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Now find the reliability from the diagram, part by part. Parts with reliabilities "
            "$R_j$ give $R_s$ in series and $R_p$ in parallel."
        )
        blocks: list[Block] = [
            Text(text),
            Formula(r"R_s = \prod_j R_j, \quad R_p = 1 - \prod_j \left(1 - R_j\right)"),
        ]
        working = _working(work.variant)
        if working.has("vote"):
            text = _(
                "Branches with a device in common are not independent. Where at least $k$ devices "
                "must work, add up the chances of all the cases in which enough of them do."
            )
            blocks.append(Text(text))
        if working.has("pivot") and work.variant.own:
            text = _(
                "If a device stands twice, or a part is neither in series nor in parallel, take "
                "one device $X$. Find the reliability $R_{+}$ when it surely works and $R_{-}$ "
                "when it has failed."
            )
            blocks += [Text(text), Formula("R = r_X R_{+} + (1 - r_X) R_{-}")]
        elif working.has("pivot"):
            text = _(
                "A bridge is neither. Find its reliability $R_{+}$ when the link surely works and "
                "$R_{-}$ when it has failed, and weigh the two by their chances."
            )
            blocks.append(Text(text))
        return blocks

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"reliability": NumberField(_("Reliability R of the system"), PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"reliability": _key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Fold the diagram from the inside out. Find a group of blocks that is purely in series "
            "or purely in parallel, work out its reliability, and draw it as one block. Repeat "
            "until one block is left."
        )
        working = _working(work.variant)
        hints = [Hint(idea, theory="folding")]
        if working.has("pivot"):
            pivot = [fold for fold in working.folds if fold.part.kind == "pivot"][-1]
            text = _(
                "Take %(name)s and redraw the diagram twice: with a plain wire in place of its "
                "block, and with a gap. Work out both, and weigh them by $r$ and $1 - r$ of this "
                "device."
            )
            name = work.variant.names.label(pivot.part.parts[0].devices[0])
            hints.append(Hint(text % {"name": name}, theory="bridge"))
        if working.has("vote"):
            move = _(
                "Treat the “at least” part as a small system of its own, and group its states by "
                "the number of working devices. Begin with this group."
            )
            return [*hints, Hint(move, [working.lines[0].begun()], theory="vote")]
        move = _("Begin with this part, and keep four digits after the leading nines.")
        return [*hints, Hint(move, [working.lines[0].begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, key = work.variant, _key(work.variant)
        working = _working(variant)
        slips = {fold.line: _by_cause(variant, fold.slips) for fold in working.folds}
        points = [
            (f"part-{number}", Checkpoint(line, slips.get(line, {})))
            for number, line in enumerate(working.lines[:-1], 1)
            if not systems.gives_away(line, [key])
        ]
        return dict(points[-_MOST_BOXES:])

    def solution(self, work: Work[Variant]) -> list[Block]:
        return [*_working(work.variant).lines]


def _working(variant: Variant) -> systems.Folding:
    meaning, r = _("the reliability of the part “%(part)s”"), system.reliabilities(variant)
    parts = systems.folding(variant.network, r, "R", meaning, label=variant.names.label)
    return parts.named("R", _("the reliability of the system"), (ByFormula.id, "reliability"))


def _key(variant: Variant) -> NumberKey:
    value, working = network.reliability(variant.network, variant.r), _working(variant)
    mistakes = {
        CommonCause.FAILURE_PROBABILITY: 1 - value,
        EnumerationCause.ALL_IN_SERIES: math.prod(variant.r.values()),
        **_by_cause(variant, working.slips),
    }
    known = [Mistake(wrong, cause) for cause, wrong in mistakes.items()]
    known += [Mistake(part, EnumerationCause.UNFINISHED) for part in working.unfinished]
    return NumberKey(value, mistakes=known).without_coinciding(PROBABILITY)


def _by_cause(variant: Variant, slips: Mapping[Slip, float]) -> dict[Cause, float]:
    causes = {**_CAUSES, **(_WITHOUT_A_LINK if variant.own else {})}
    return {causes[slip]: value for slip, value in slips.items()}
