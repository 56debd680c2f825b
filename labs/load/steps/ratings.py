"""The smallest standard rating that cures each overload."""

from dataclasses import replace
from functools import partial

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import load
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Hint,
    Key,
    Mistake,
    NumberField,
    Quantity,
    Step,
    Text,
    Work,
)
from labs.kit.calculations import Address
from labs.load.causes import LoadCause
from labs.load.shared import notation
from labs.load.shared.circuits import factor_limit, rated_load
from labs.load.shared.notation import factor, formula, tex
from labs.load.shared.tables import check_table, worst_loads_table
from labs.load.steps.overloads import overloaded
from labs.load.steps.worst_case_load import factor_box
from labs.load.variant import Variant, design_of, standard_ratings

_MOST_OVERLOADED = 3
_CLEAR_MARGIN = 0.02
"""A drawn worst load is this far from every rating's limit, so that rounding decides nothing."""


class Ratings(Step[Variant]):
    """Kept even with nothing to cure, or the count of steps would answer the step before."""

    id = "ratings"
    title = gettext_lazy("Choose new ratings")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        design = design_of(work)
        if not overloaded(design):
            return self.solution(work)
        text = _(
            "For each overloaded element, choose the smallest of the offered ratings that brings "
            "K max down to its limit or below. The resistances and the other parameters stay as "
            "they are, and so do the working loads. If the rated power or current "
            r"$F_{\text{rated}}$ is replaced by $F_{\text{new}}$, the load factor becomes:"
        )
        rerated = formula(r"K_<new> = K_{\text{max}} \frac{F_<rated>}{F_<new>}")
        needed = _(
            "First find the least rating that the element needs: the one at which its load factor "
            "would just equal the limit. Give it in watts or amperes."
        )
        first = [] if work.version == 1 else [Text(needed)]
        return [Text(text), rerated, *first, worst_loads_table(design)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        design = design_of(work)
        fields: dict[str, Field] = {}
        for name in overloaded(design):
            if work.version > 1:
                label = _("The least rating that %(element)s needs") % {"element": name}
                fields[_needed_field(name)] = NumberField(label, rated_load(design, name).unit)
            fields[name] = ChoiceField(
                _("New rating of %(element)s") % {"element": name},
                {
                    _stored(rating): notation.rating(design.stage, name, rating)
                    for rating in standard_ratings(design.stage, name)
                },
            )
        return fields

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        design = design_of(work)
        keys: dict[str, Key] = {}
        for name, cure in cures(design).items():
            if work.version > 1:
                keys[_needed_field(name)] = _needed_box(design, name).key
            keys[name] = _key(design.stage, name, cure)
        return keys

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        stage = design_of(work).stage

        def rounded_up(element: str, needed: float) -> Key:
            enough = (rating for rating in standard_ratings(stage, element) if rating >= needed)
            return ChoiceKey(_stored(min(enough)))

        return {
            name: Derivation([(self.id, _needed_field(name))], partial(rounded_up, name))
            for name in overloaded(design_of(work))
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        design = design_of(work)
        if not (names := overloaded(design)):
            return []
        idea = _(
            "A sturdier element takes the same power or current as before. Only the denominator "
            "of its load factor changes, so find how large that must be."
        )
        move = _(
            "First get the working load back from the load factor. Divide it by the limit of the "
            "load factor, and round the result up to an offered rating."
        )
        return [Hint(idea, theory="ratings"), Hint(move, [_working_load(design, names[0]).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """Where the needed rating is an answer, a box for the load would give it away."""
        design, points = design_of(work), {}
        for name in overloaded(design) if work.version == 1 else ():
            carried, nominal = _working_load(design, name), _nominal_load(design, name)
            points[f"load-{name}"] = Checkpoint(carried, {LoadCause.JUDGED_AT_NOMINAL: nominal})
            points[f"needed-{name}"] = _needed_box(design, name)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        design = design_of(work)
        if not (chosen := cures(design)):
            return [Text(_("Every element keeps its rating: there is nothing to replace."))]
        blocks: list[Block] = []
        for name, cure in chosen.items():
            carried = _working_load(design, name, factor_box(work, name))
            text = _("Rounded up to a standard rating, this is %(rating)s.")
            text %= {"rating": notation.rating(design.stage, name, cure)}
            box = (self.id, _needed_field(name)) if work.version > 1 else None
            blocks += [carried, replace(_needed(design, name, carried), answers=box), Text(text)]
        cured = replace(design, ratings={**design.ratings, **chosen})
        return [
            *blocks,
            check_table("check-again", _("The check with the new ratings"), cured),
            Text(_("Now no element exceeds its limit.")),
        ]


def _working_load(design: load.Design, element: str, box: Address | None = None) -> Calculation:
    rated, worst = rated_load(design, element), factor(load.load_ranges(design)[element].max)
    greatest = Quantity(notation.GREATEST_FACTOR, _("the greatest load factor"), worst, answers=box)
    meaning = _("the greatest working load of %(element)s") % {"element": element}
    return Calculation(rf"F(\text{{{element}}})", meaning, greatest * rated, rated.unit)


def _needed(design: load.Design, element: str, carried: Calculation) -> Calculation:
    meaning = _("the least rating that %(element)s needs") % {"element": element}
    symbol = tex(rf"F_<needed>(\text{{{element}}})")
    return Calculation(symbol, meaning, carried / factor_limit(design, element), carried.unit)


def _needed_box(design: load.Design, element: str) -> Checkpoint:
    carried, limit = _working_load(design, element), load.load_limit(design.stage, element)
    mistakes = {
        LoadCause.MULTIPLIED_BY_LIMIT: float(carried) * limit,
        LoadCause.LIMIT_LEFT_OUT: float(carried),
        LoadCause.JUDGED_AT_NOMINAL: _nominal_load(design, element) / limit,
    }
    return Checkpoint(_needed(design, element, carried), mistakes)


def _needed_field(element: str) -> str:
    return f"needed_{element}"


def _nominal_load(design: load.Design, element: str) -> float:
    return load.load_factors(design)[element] * design.ratings[element]


def cures(design: load.Design) -> dict[str, float]:
    ranges, stage = load.load_ranges(design), design.stage
    return {
        name: load.smallest_rating(
            ranges[name].max * design.ratings[name],
            load.load_limit(stage, name),
            standard_ratings(stage, name),
        )
        for name in overloaded(design)
    }


def _stored(rating: float) -> str:
    """A rating as the stored value of a choice, in watts or amperes."""
    return f"{rating:g}"


def _key(stage: load.Stage, element: str, cure: float) -> ChoiceKey:
    mistakes = [
        Mistake(
            _stored(other),
            LoadCause.STILL_OVERLOADED if other < cure else LoadCause.NOT_THE_SMALLEST,
        )
        for other in standard_ratings(stage, element)
        if other != cure
    ]
    return ChoiceKey(_stored(cure), mistakes=mistakes)


def is_fit(design: load.Design) -> bool:
    """A few are overloaded, every element can be cured, and no load is near a rating's limit."""
    for name, found in load.load_ranges(design).items():
        needed = found.max * design.ratings[name] / load.load_limit(design.stage, name)
        offered = standard_ratings(design.stage, name)
        if needed > max(offered) or any(abs(needed / r - 1) < _CLEAR_MARGIN for r in offered):
            return False
    return 1 <= len(overloaded(design)) <= _MOST_OVERLOADED
