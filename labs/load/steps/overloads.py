"""The table of all load factors, and the elements that exceed their limits."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import load
from labs.kit import (
    Block,
    ChoicesField,
    ChoicesKey,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    Step,
    Text,
    Work,
)
from labs.load.causes import LoadCause
from labs.load.shared.notation import factor
from labs.load.shared.tables import load_tables, worst_loads_table
from labs.load.variant import Variant, design_of

NONE_OVERLOADED = "none"


class LoadTable(Step[Variant]):
    id = "load-table"
    title = gettext_lazy("The table of load factors")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform has tried all %(count)s combinations of limits. K min and K max are the "
            "least and the greatest load factor among them, and K limit is the greatest allowed."
        ) % {"count": 2 ** len(design_of(work).limits)}
        return [Text(text), *load_tables(work)]


class Overloaded(Step[Variant]):
    id = "overloaded"
    title = gettext_lazy("Find the overloaded elements")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _("Tick every element whose load factor exceeds its limit in the worst case.")
        return [Text(text), worst_loads_table(design_of(work))]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        choices = {name: name for name in design_of(work).stage.elements}
        choices[NONE_OVERLOADED] = _("None of them")
        return {"elements": ChoicesField(_("Overloaded elements"), choices)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"elements": _key(design_of(work))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        design = design_of(work)
        idea = _(
            "An element is overloaded as soon as its greatest load factor, K max, is above the "
            "limit for its kind. That limit is below 1, to leave a margin."
        )
        move = _(
            "Go down the table row by row. In the first row, is %(greatest)s above %(limit)s? Mind "
            "that the last row has another limit."
        ) % {
            "greatest": factor(load.load_ranges(design)["R1"].max),
            "limit": Number(load.load_limit(design.stage, "R1")),
        }
        return [Hint(idea, theory="load-factor"), Hint(move)]

    def solution(self, work: Work[Variant]) -> list[Block]:
        design = design_of(work)
        names, items = overloaded(design), []
        for name, found in load.load_ranges(design).items():
            if name in names:
                text = _("%(element)s is overloaded, since %(greatest)s > %(limit)s.")
            else:
                text = _("%(element)s is within its limit, since %(greatest)s ≤ %(limit)s.")
            limit = Number(load.load_limit(design.stage, name))
            items.append(
                "- " + text % {"element": name, "greatest": factor(found.max), "limit": limit}
            )
        lead = _("Each element's greatest load factor is compared with its limit.")
        verdict = [] if names else [Text(_("No element is overloaded."))]
        return [Text(lead), Text("\n".join(items)), *verdict]


def overloaded(design: load.Design) -> list[str]:
    ranges = load.load_ranges(design)
    return [name for name in ranges if ranges[name].max > load.load_limit(design.stage, name)]


def _key(design: load.Design) -> ChoicesKey:
    ranges, right = load.load_ranges(design), overloaded(design)
    limits = {name: load.load_limit(design.stage, name) for name in ranges}
    misjudged = [
        (
            LoadCause.JUDGED_AT_NOMINAL,
            [name for name in right if ranges[name].nominal > limits[name]],
        ),
        (LoadCause.JUDGED_AGAINST_ONE, [name for name in right if ranges[name].max > 1]),
        *(
            (LoadCause.ONE_LIMIT, [name for name in ranges if ranges[name].max > limit])
            for limit in sorted(set(limits.values()))
        ),
        (LoadCause.SOUND_ONES, [name for name in ranges if name not in right]),
    ]
    causes = {tuple(found): cause for cause, found in reversed(misjudged) if found != right}
    mistakes = [Mistake(list(found) or [NONE_OVERLOADED], cause) for found, cause in causes.items()]
    return ChoicesKey(right or [NONE_OVERLOADED], mistakes)
