"""A tiered system given by link matrices: whose information still arrives after two failures."""

import math
from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.shared.drawings import (
    block_name,
    subscripted,
    tiered_system,
)
from labs.effectiveness.shared.tiered import Damaged
from labs.effectiveness.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    ChoicesField,
    ChoicesKey,
    CommonCause,
    Field,
    Finding,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import total
from labs.kit.units import COUNT, PROBABILITY


class _InputsKey(ChoicesKey):
    """It does not count the missing and extra ticks, by which six could be found by trial."""

    def judge(self, field: ChoicesField, value: list[str], tolerance: Decimal) -> Finding:
        finding = super().judge(field, value, tolerance)
        if finding.cause == CommonCause.MISSING_AND_EXTRA.code:
            return replace(finding, cause=Cause.TRACE_AGAIN.code, details={})
        return finding


class LinkMatrices(Step[Variant]):
    id = "link-matrices"
    title = gettext_lazy("A tiered system: what still arrives")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        damaged = work.variant.damaged
        return [*link_tables(damaged), weights_table(damaged)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "This is another system, whose blocks stand in tiers. Block $a_{ij}$ is the $i$-th of "
            "tier $j$. Information enters at the last tier, and has arrived when it reaches any "
            "working block of tier 1. A 1 in a matrix means that the row's block feeds the "
            "column's. An input's weight $\\beta$ is its share of all the information.\n\n"
            "Start with $N_1$. Strike out the columns of the blocks that have failed or are cut "
            "off: a row with no 1 left is cut off too. Go on in this way to the inputs. Tick those "
            "that still reach the output, and add up their weights."
        )
        return [Text(text), _failed_table(work.variant.damaged)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        inputs = _inputs(work.variant.damaged)
        return {
            "arriving": ChoicesField(_("Inputs that reach the output"), inputs),
            "share": NumberField(_("Share of the information that arrives"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        damaged = work.variant.damaged
        return {"arriving": arriving_key(damaged), "share": _share_key(damaged)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        damaged = work.variant.damaged
        block, tier = min(damaged.failed, key=lambda place: place[1])
        rows = enumerate(damaged.system.links[tier - 1], 1)
        feeders = (block_name((row, tier + 1)) for row, links in rows if links[block - 1])
        idea = _(
            "Work from the output back to the inputs, one tier at a time. A block is of use if it "
            "works and has at least one link to a block that is of use."
        )
        move = _(
            "The failed block nearest to the output is %(block)s, so strike out its column in the "
            "matrix %(matrix)s. Look at each row that had a 1 there (%(rows)s). If it has no other "
            "1, its block is cut off, and you strike out that block's column in the next matrix."
        )
        move %= {
            "block": block_name((block, tier)),
            "matrix": subscripted("N", tier),
            "rows": ", ".join(feeders),
        }
        return [Hint(idea, theory="tiers"), Hint(move)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        damaged, points = work.variant.damaged, {}
        meaning = _("the number of working blocks in tier %(tier)s that are not cut off")
        for tier, live in enumerate(damaged.system.connected(damaged.failed)[1:-1], 2):
            failed = sum(place[1] == tier for place in damaged.failed)
            count = Quantity(f"n_{tier}", meaning % {"tier": tier}, sum(live), COUNT)
            points[f"tier_{tier}"] = Checkpoint(count, {Cause.CUT_OFF_KEPT: len(live) - failed})
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        return tracing(work.variant.damaged)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), _information_table(work.variant.damaged)]


def tracing(damaged: Damaged) -> list[Block]:
    """The working from the matrices to the share that arrives."""
    rule = _(
        "The tiers are taken in turn, from the output. A block is cut off if every 1 in its row "
        "stands in the column of a block that has failed or is cut off itself."
    )
    names = _inputs(damaged)
    left = _("The inputs that still reach the output are %(inputs)s.")
    left %= {"inputs": ", ".join(names[str(number)] for number in damaged.arriving)}
    weights = (
        Quantity(rf"\beta_{n}", _("the weights of these inputs"), damaged.system.weights[n - 1])
        for n in damaged.arriving
    )
    meaning, box = _("the share of the information that arrives"), (LinkMatrices.id, "share")
    return [
        Text(rule),
        _cut_off_table(damaged),
        tiered_system(damaged),
        Text(left),
        Calculation("W", meaning, total(weights), PROBABILITY, answers=box),
    ]


def arriving_key(damaged: Damaged) -> ChoicesKey:
    mistakes = [Mistake([*map(str, left)], cause) for left, cause in _wrong_inputs(damaged).items()]
    return _InputsKey([*map(str, damaged.arriving)], mistakes)


def _share_key(damaged: Damaged) -> NumberKey:
    weights = damaged.system.weights
    mistakes = [
        Mistake(math.fsum(weights[number - 1] for number in left), cause)
        for left, cause in _wrong_inputs(damaged).items()
    ]
    mistakes.append(Mistake(len(damaged.arriving) / len(weights), Cause.EQUAL_WEIGHTS))
    key = NumberKey(damaged.system.share(damaged.failed), mistakes=mistakes)
    return key.without_coinciding(PROBABILITY)


def _wrong_inputs(damaged: Damaged) -> dict[tuple[int, ...], Cause]:
    """Where two slips leave the same inputs, the first is named."""
    every = range(1, damaged.system.sizes[-1] + 1)
    slips = [
        *((left, Cause.FAILURE_FORGOTTEN) for left in damaged.arriving_with_one_forgotten),
        (damaged.arriving_by_every_link, Cause.EVERY_LINK),
        (damaged.arriving_if_none_is_cut_off, Cause.CUT_OFF_KEPT),
        ([number for number in every if number not in damaged.arriving], Cause.LOST_COUNTED),
    ]
    found: dict[tuple[int, ...], Cause] = {}
    for left, cause in slips:
        if left and left != damaged.arriving:
            found.setdefault(tuple(left), cause)
    return found


def link_tables(damaged: Damaged) -> list[Table]:
    def table(tier: int) -> Table:
        matrix = damaged.system.links[tier - 1]
        columns = [block_name((block, tier)) for block in range(1, len(matrix[0]) + 1)]
        rows: list[list[Cell]] = [
            [block_name((block, tier + 1)), *map(Number, row)]
            for block, row in enumerate(matrix, 1)
        ]
        caption = _("Link matrix %(name)s: from tier %(from)s to tier %(to)s")
        caption %= {"name": subscripted("N", tier), "from": tier + 1, "to": tier}
        return Table(f"links-{tier}", caption, ["", *columns], rows)

    return [table(tier) for tier in range(1, len(damaged.system.sizes))]


def _inputs(damaged: Damaged) -> dict[str, str]:
    """The inputs' names, by their numbers."""
    sizes = damaged.system.sizes
    return {str(block): block_name((block, len(sizes))) for block in range(1, sizes[-1] + 1)}


def weights_table(damaged: Damaged) -> Table:
    rows: list[list[Cell]] = [
        [name, Number(weight, decimals=2)]
        for name, weight in zip(_inputs(damaged).values(), damaged.system.weights, strict=True)
    ]
    return Table("weights", _("The inputs' weights"), [_("Input block"), "β"], rows)


def _failed_table(damaged: Damaged) -> Table:
    rows = [[block_name(place), str(place[1])] for place in damaged.failed]
    return Table("failed", _("The blocks that have failed"), [_("Failed block"), _("Tier")], rows)


def _cut_off_table(damaged: Damaged) -> Table:
    rows = []
    for tier, live in enumerate(damaged.system.connected(damaged.failed), 1):
        lost = [(block, tier) for block, is_live in enumerate(live, 1) if not is_live]
        failed = (block_name(place) for place in lost if place in damaged.failed)
        cut_off = (block_name(place) for place in lost if place not in damaged.failed)
        rows.append([str(tier), ", ".join(failed) or "—", ", ".join(cut_off) or "—"])
    columns = [_("Tier"), _("Failed blocks"), _("Blocks cut off")]
    return Table("cut-off", _("The loss spreads from the output to the inputs"), columns, rows)


def _information_table(damaged: Damaged) -> Table:
    system = damaged.system
    rows: list[list[Cell]] = [
        [block_name(place), Number(system.information_weight(place), decimals=2)]
        for place in damaged.failed
    ]
    together = Number(1 - system.share(damaged.failed), decimals=2)
    rows.append([", ".join(map(block_name, damaged.failed)), together])
    caption = _("What each failure costs alone, and what they cost together")
    return Table("information", caption, [_("Failed block"), _("Share lost")], rows)
