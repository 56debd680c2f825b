"""The link equation: the level for any time, with its numbers gathered as in formula 4.10."""

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.fitting import Family
from labs.imitation.causes import ImitationCause
from labs.imitation.shared import notation
from labs.imitation.shared.link import Link
from labs.imitation.shared.stresses import TIME
from labs.imitation.steps.link_working import ageing_coefficients, stress_coefficients
from labs.imitation.steps.models import chosen_models, link_of
from labs.imitation.variant import CONTROL_TIMES, Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.units import PLAIN

_DIGITS = 6
"""With four, the printed equation would not give the printed levels."""

_WITH_EXPONENT = (Family.EXPONENTIAL, Family.POWER, Family.OFFSET_POWER)


class LinkEquation(Step[Variant]):
    id = "link"
    title = gettext_lazy("The link equation")
    hand = True
    since = 2

    def given(self, work: Work[Variant]) -> list[Block]:
        return [chosen_models(link_of(work), work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        link, symbol = link_of(work), work.variant.stress.symbol
        text = _(
            "Now do the same for any time. Set the right sides of your two models equal, keep $t$ "
            "as a letter, and solve for $%(symbol)s$."
        )
        form = _(
            "Bring the result to the form below, and give its coefficients to four significant "
            "digits, with their signs."
        )
        constant = " + B" if "constant" in coefficient_lines(link) else ""
        shape = notation.link_tex(link.stress, link.ageing, "A", constant, "K")
        return [
            Text(text % {"symbol": symbol}),
            *model_formulas(link, work.variant),
            Text(form),
            Formula(f"{symbol} = {shape}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            name: NumberField(_("Coefficient %(symbol)s") % {"symbol": line.symbol})
            for name, line in coefficient_lines(link_of(work)).items()
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        link = link_of(work)
        slips = _slips(link)
        return {
            name: NumberKey(float(line), mistakes=slips[name]).without_coinciding(PLAIN)
            for name, line in coefficient_lines(link).items()
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        link = link_of(work)
        idea = _(
            "Repeat the moves of the last step, with the whole model of time standing where the "
            "voltage stood. Then do all the arithmetic that does not involve $t$."
        )
        move = _("Here are your models set equal. Undo the left side, one operation at a time.")
        last = _(
            "You should come to this. Divide each term of the model of time separately, and match "
            "the result with the form in the task."
        )
        symbol = work.variant.stress.symbol
        equal = rf"{notation.tex(link.stress, symbol)} \quad = {notation.tex(link.ageing, 't')}"
        return [
            Hint(idea, theory="link"),
            Hint(move, [Formula(equal)]),
            Hint(last, [_solved(link, symbol)]),
        ]

    def solution(self, work: Work[Variant]) -> list[Block]:
        link, symbol = link_of(work), work.variant.stress.symbol
        text = _("Put the model of time into the model of the stress, solved for the level:")
        lines = coefficient_lines(link)
        return [
            Text(text),
            _solved(link, symbol),
            *(replace(line, answers=(self.id, name)) for name, line in lines.items()),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), *equation_and_levels(link_of(work), work.variant)]


def coefficient_lines(link: Link) -> dict[str, Calculation]:
    """Those that the pair's equation has."""
    a1, b1, c1 = stress_coefficients(link.stress)
    a2, _b2, c2 = ageing_coefficients(link.ageing)
    found = {"factor": Calculation("A", _("the coefficient of the term with time"), a2 / a1)}
    offsets = {(True, True): c2 - c1, (False, True): c2, (True, False): -c1}
    if rest := offsets.get((link.stress.family.has_offset, link.ageing.family.has_offset)):
        found["constant"] = Calculation("B", _("the link equation's constant term"), rest / a1)
    if link.stress.family in _WITH_EXPONENT:
        found["outer"] = Calculation("K", _("the coefficient that undoes the exponent"), 1 / b1)
    return {name: replace(line, digits=_DIGITS) for name, line in found.items()}


def gathered(link: Link, symbol: str) -> Formula:
    found = {name: float(line) for name, line in coefficient_lines(link).items()}
    factor, outer = (Number(found.get(name, 1), _DIGITS).tex for name in ("factor", "outer"))
    constant = notation.added(found.get("constant", 0))
    return Formula(
        f"{symbol} = {notation.link_tex(link.stress, link.ageing, factor, constant, outer)}"
    )


def equation_and_levels(link: Link, variant: Variant) -> list[Block]:
    rows: list[list[Cell]] = [
        [Number(time), Number(link.voltage(time), decimals=1), Number(link.setting(time))]
        for time in sorted({*CONTROL_TIMES, variant.asked_time})
    ]
    columns = [TIME.heading, _("U, mV"), variant.stress.heading]
    return [
        Text(_("The link equation, which gives the imitating level for any time:")),
        gathered(link, variant.stress.symbol),
        Table("levels", _("The levels that imitate each time"), columns, rows),
    ]


def model_formulas(link: Link, variant: Variant) -> list[Block]:
    curves = ((link.stress, variant.stress), (link.ageing, TIME))
    return [Formula(f"U = {notation.tex(curve, argument.symbol)}") for curve, argument in curves]


def _solved(link: Link, symbol: str) -> Formula:
    return Formula(
        f"{symbol} = {notation.inverse_tex(link.stress, notation.tex(link.ageing, 't'))}"
    )


def _slips(link: Link) -> dict[str, list[Mistake]]:
    a1, b1, c1 = link.stress.factor, link.stress.exponent, link.stress.offset
    a2, c2 = link.ageing.factor, link.ageing.offset
    return {
        "factor": [
            Mistake(a2, ImitationCause.NOT_DIVIDED),
            Mistake(a1 / a2, ImitationCause.MODELS_SWAPPED),
            Mistake(a2 * a1, ImitationCause.NOT_INVERTED),
        ],
        "constant": [
            Mistake(c2 - c1, ImitationCause.NOT_DIVIDED),
            Mistake((c2 + c1) / a1, ImitationCause.OFFSET_SIGN),
            Mistake(c2 / a1, ImitationCause.OFFSET_LOST),
            Mistake(-c1 / a1, ImitationCause.OFFSET_LOST),
            Mistake(c2 / a1 - c1, ImitationCause.WRONG_ORDER),
            Mistake((c1 - c2) / a2, ImitationCause.MODELS_SWAPPED),
        ],
        "outer": [Mistake(b1, ImitationCause.NOT_INVERTED)],
    }
