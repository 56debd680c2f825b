"""The level of stress that imitates a time."""

from dataclasses import replace
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.imitation.causes import ImitationCause
from labs.imitation.shared import notation
from labs.imitation.shared.link import Link
from labs.imitation.shared.stresses import TIME
from labs.imitation.steps.equation import equation_and_levels, model_formulas
from labs.imitation.steps.link_working import (
    level_lines,
    level_slips,
    time_function,
    voltage_line,
    voltage_slips,
)
from labs.imitation.steps.models import chosen_models, link_of
from labs.imitation.variant import Variant
from labs.kit import (
    Block,
    Checkpoint,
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
)
from labs.kit.units import MILLIVOLT


class Level(Step[Variant]):
    id = "level"
    title = gettext_lazy("The level that imitates a time")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [chosen_models(link_of(work), work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        stress = work.variant.stress
        text = _(
            "A level imitates a time when both give the same voltage. Set your two models equal, "
            "and solve for $%(symbol)s$ at $t$ = %(time)s. Take the coefficients just as they are "
            "shown, and keep four significant digits or more."
        )
        return [
            Text(text % {"symbol": stress.symbol, "time": TIME.show(work.variant.asked_time)}),
            *model_formulas(link_of(work), work.variant),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        stress, time = work.variant.stress, TIME.show(work.variant.asked_time)
        label = _("%(stress)s that imitates %(time)s") % {"stress": stress.name, "time": time}
        return {"level": NumberField(label, stress.unit)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"level": _key(link_of(work), work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        link, variant = link_of(work), work.variant
        voltage = voltage_line(link.ageing, variant.asked_time)
        idea = _(
            "Go in two moves. The model of time tells what the voltage will be after that many "
            "hours. The model of the stress, read backwards, tells at what level a new part shows "
            "the same voltage."
        )
        move = _("Start with the voltage: put the time into the model $U(t)$.")
        last = _(
            "Put that voltage in place of $U$ below, and work from the inside out. This is your "
            "model of the stress, solved for $%(symbol)s$."
        )
        solved = Formula(f"{variant.stress.symbol} = {notation.inverse_tex(link.stress, 'U')}")
        return [
            Hint(idea, theory="link"),
            Hint(move, [voltage.begun()]),
            Hint(last % {"symbol": variant.stress.symbol}, [solved], theory="models"),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        link, time, points = link_of(work), work.variant.asked_time, {}
        if function := time_function(link.ageing, time):
            points["time_function"] = Checkpoint(function)
        voltage, loss = voltage_line(link.ageing, time), link.rounding_loss(time)
        u, offset = float(voltage), link.stress.offset
        points["voltage"] = Checkpoint(voltage, dict(voltage_slips(link.ageing, time)))
        for line in level_lines(link.stress, voltage, work.variant.stress)[:-1]:
            if line.unit == MILLIVOLT:
                slips = {ImitationCause.OFFSET_LOST: u, ImitationCause.OFFSET_SIGN: u + offset}
                points["rest"] = Checkpoint(line, slips, [u - offset - loss, u - offset + loss])
            else:
                slips = {ImitationCause.NOT_INVERTED: (u - offset) * link.stress.factor}
                points["ratio"] = Checkpoint(line, slips)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        link, variant = link_of(work), work.variant
        voltage = voltage_line(link.ageing, variant.asked_time)
        *steps, found = level_lines(link.stress, voltage, variant.stress)
        return [voltage, *steps, replace(found, answers=(self.id, "level"))]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        if work.version == 1:  # It had no step for the link equation.
            return [*self.solution(work), *equation_and_levels(link_of(work), work.variant)]
        return self.solution(work)


@lru_cache
def _key(link: Link, variant: Variant) -> NumberKey:
    time = variant.asked_time
    mistakes = [Mistake(value, cause) for cause, value in level_slips(link, time)]
    key = NumberKey(link.level(time), link.rounded_levels(time), mistakes)
    return key.without_coinciding(variant.stress.unit)
