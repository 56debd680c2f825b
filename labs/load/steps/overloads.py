"""The elements that exceed their limits, and the table of all load factors."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import load
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    ChoicesField,
    ChoicesKey,
    Derivation,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Step,
    Text,
    Work,
)
from labs.kit.units import PLAIN
from labs.load.causes import LoadCause
from labs.load.shared.circuits import factor_limit, greatest_load, rated_load
from labs.load.shared.notation import GREATEST_FACTOR, factor, formula
from labs.load.shared.tables import load_tables, working_loads_table, worst_loads_table
from labs.load.steps.worst_case_load import factor_box
from labs.load.variant import Variant, design_of

NONE_OVERLOADED = "none"


class LoadTable(Step[Variant]):
    """Later variants get the table in the next step's outcome, since it holds that step's key."""

    id = "load-table"
    title = gettext_lazy("The table of load factors")
    until = 1

    def task(self, work: Work[Variant]) -> list[Block]:
        return _all_corners(work)


class Overloaded(Step[Variant]):
    id = "overloaded"
    title = gettext_lazy("Find the overloaded elements")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        design = design_of(work)
        if work.version == 1:
            text = _("Tick every element whose load factor exceeds its limit in the worst case.")
            return [Text(text), worst_loads_table(design)]
        text = _(
            "The platform has found each element's greatest working load, each in its own "
            "worst case. The limit of the load factor is 0.5 for a power and 0.9 for a current. "
            "Tick every element whose load factor exceeds its limit."
        )
        ratio = _(
            "The ratio $r$ of an element's greatest load factor to its limit shows how hard it is "
            "pressed. Give the greatest $r$ in the stage."
        )
        definition = formula(rf"r = \frac{{{GREATEST_FACTOR}}}{{K_<limit>}}")
        return [Text(text), working_loads_table(design), Text(ratio), definition]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        choices = {name: name for name in design_of(work).stage.elements}
        choices[NONE_OVERLOADED] = _("None of them")
        ticks: dict[str, Field] = {"elements": ChoicesField(_("Overloaded elements"), choices)}
        if work.version == 1:
            return ticks
        return ticks | {"ratio": NumberField(_("The greatest ratio r"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        ticks: dict[str, Key] = {"elements": _key(design_of(work))}
        return ticks if work.version == 1 else ticks | {"ratio": _ratio_key(design_of(work))}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        design = design_of(work)

        def ticked(ratio: float) -> Key:
            names = {*overloaded(design), most_pressed(design)} if ratio > 1 else {NONE_OVERLOADED}
            return ChoicesKey(sorted(names))

        return {"elements": Derivation([(self.id, "ratio")], ticked)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "An element is overloaded as soon as its greatest load factor, K max, is above the "
            "limit for its kind. That limit is below 1, to leave a margin."
        )
        move = _(
            "Go down the table row by row. K max is the greatest load over the rated one, as "
            "below. Divide it by its limit: above 1 means an overload. Mind that the last row has "
            "another limit."
        )
        first = _greatest_factor(work, "R1").begun()
        return [Hint(idea, theory="load-factor"), Hint(move, [first])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        return {
            f"factor-{name}": Checkpoint(
                _greatest_factor(work, name), {LoadCause.DIVIDED_BY_LIMIT: ratio}
            )
            for name, ratio in _ratios(design_of(work)).items()
        }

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
        blocks: list[Block] = [Text(lead), Text("\n".join(items)), *verdict]
        return blocks if work.version == 1 else [*blocks, *self._ratio(work)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), *([] if work.version == 1 else _all_corners(work))]

    def _ratio(self, work: Work[Variant]) -> list[Block]:
        design = design_of(work)
        greatest = _greatest_factor(work, name := most_pressed(design))
        meaning = _("the greatest ratio, which is that of %(element)s") % {"element": name}
        ratio = greatest / factor_limit(design, name)
        return [greatest, Calculation("r", meaning, ratio, answers=(self.id, "ratio"))]


def overloaded(design: load.Design) -> list[str]:
    return [name for name, ratio in _ratios(design).items() if ratio > 1]


def most_pressed(design: load.Design) -> str:
    ratios = _ratios(design)
    return max(ratios, key=ratios.__getitem__)


def _ratios(design: load.Design) -> dict[str, float]:
    ranges = load.load_ranges(design)
    return {name: ranges[name].max / load.load_limit(design.stage, name) for name in ranges}


def _greatest_factor(work: Work[Variant], element: str) -> Calculation:
    design = design_of(work)
    return Calculation(
        rf"{GREATEST_FACTOR}(\text{{{element}}})",
        _("the greatest load factor of %(element)s") % {"element": element},
        greatest_load(design, element) / rated_load(design, element),
        answers=factor_box(work, element),
    )


def _all_corners(work: Work[Variant]) -> list[Block]:
    text = _(
        "The platform has tried all %(count)s combinations of limits. K min and K max are the "
        "least and the greatest load factor among them, and K limit is the greatest allowed."
    ) % {"count": 2 ** len(design_of(work).limits)}
    return [Text(text), *load_tables(work)]


def _ratio_key(design: load.Design) -> NumberKey:
    ratios, name = _ratios(design), most_pressed(design)
    greatest, limit = load.load_ranges(design)[name].max, load.load_limit(design.stage, name)
    limits = sorted({load.load_limit(design.stage, other) for other in ratios})
    mistakes = [
        Mistake(greatest, LoadCause.LIMIT_LEFT_OUT),
        Mistake(limit / greatest, LoadCause.RATIO_INVERTED),
        *(Mistake(greatest / other, LoadCause.ONE_LIMIT) for other in limits),
        *(Mistake(ratio, LoadCause.OTHER_ELEMENT) for ratio in ratios.values()),
    ]
    return NumberKey(ratios[name], mistakes=mistakes).without_coinciding(PLAIN)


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
