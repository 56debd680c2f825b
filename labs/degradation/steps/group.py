"""One group's initial mean and standard deviation."""

import math
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.degradation import moments
from labs.degradation.causes import DegradationCause
from labs.degradation.shared.labels import quantities, unit_of
from labs.degradation.shared.notation import digits_to, exact, figure
from labs.degradation.shared.rounding import key_around
from labs.degradation.shared.study import KEPT_STUDIES, Study
from labs.degradation.steps.sample import study_of
from labs.degradation.steps.sums import (
    SUM_DIGITS,
    Sums,
    moment_lines,
    origin_of,
    origin_quantity,
    sum_of_deviations,
    sum_of_squares,
)
from labs.degradation.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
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
from labs.kit.units import PLAIN

_BY_HAND = 5
"""The last parts of the group, which the student adds to the given sums."""

_MEAN_LOSS = 0.002
"""The share of σ by which four-digit deviations can move their mean."""


class GroupMoments(Step[Variant]):
    id = "group"
    title = gettext_lazy("One group's initial mean and spread")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The training sample is cut into four groups. Find the mean $m_0$ and the standard "
            "deviation $\\sigma_0$ of group %(group)s at $t = 0$. To keep the numbers short, work "
            "with the deviations $d = y - c$ of the readings $y$ from a round origin $c$. The sums "
            "over the group's $n$ parts are begun for you: add the last five parts to each."
        )
        return [
            Text(text % {"group": work.variant.group + 1}),
            Formula(r"m_0 = c + \frac{\sum d}{n}"),
            Formula(r"\sigma_0 = \sqrt{\frac{\sum d^2 - \left(\sum d\right)^2 / n}{n - 1}}"),
            *_given_tables(study_of(work)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        unit = unit_of(work.variant)
        return {
            "mean": NumberField(_("Initial mean m₀"), unit),
            "sd": NumberField(_("Initial standard deviation σ₀"), unit),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return dict(_keys(study_of(work)))

    def hints(self, work: Work[Variant]) -> list[Hint]:
        first = _deviations(study_of(work))[0]
        idea = _(
            "Both formulas need only two sums over the whole group: that of the deviations, and "
            "that of their squares. The table of sums lacks five parts, so complete the sums first."
        )
        move = _(
            "Find the deviation of each of the five parts, and keep its sign. The first is below. "
            "Add the five deviations to the given $\\sum d$, and their squares to the given "
            "$\\sum d^2$."
        )
        last = _(
            "Put the completed sums into the formulas with $n$ = %(count)s. Under the root stand "
            "two different things: $\\sum d^2$ is the sum of the squares, and $(\\sum d)^2$ is the "
            "square of the sum."
        )
        return [
            Hint(idea, theory="moments"),
            Hint(move, [first.begun()]),
            Hint(last % {"count": len(study_of(work).asked_values)}),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        study = study_of(work)
        plain, squares, _mean, scatter, _sd = _lines(study)
        wrong_plain, wrong_squares = _careless_sums(study)
        return {
            "deviations": Checkpoint(plain, wrong_plain),
            "squares": Checkpoint(squares, wrong_squares),
            "scatter": Checkpoint(scatter, {DegradationCause.ABOUT_ORIGIN: float(squares)}),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        deviations = _deviations(study)
        rows = [
            [Number(number), exact(float(d)), Number(d.exact**2, SUM_DIGITS)]
            for (number, _y), d in zip(_numbered(study)[-_BY_HAND:], deviations, strict=True)
        ]
        caption = _("The deviations of the last five parts")
        table = Table("deviations", caption, [_("No."), "d", "d²"], rows)
        return [deviations[0], table, *_lines(study)]


def _numbered(study: Study) -> list[tuple[int, float]]:
    return list(enumerate(study.asked_values, study.asked_span.start + 1))


def _given_sums(study: Study) -> tuple[Decimal, Sums]:
    """The origin, and the sums without the last parts."""
    origin = origin_of(study.asked_values)
    return origin, Sums.of(study.asked_values[:-_BY_HAND], origin)


def _deviations(study: Study) -> list[Calculation]:
    unit = unit_of(study.variant)
    origin = origin_quantity(origin_of(study.asked_values), unit)
    return [
        Calculation(
            f"d_{{{number}}}",
            _("the deviation of part %(number)s") % {"number": number},
            Quantity(f"y_{{{number}}}", _("the part's reading"), exact(y), unit) - origin,
            unit,
        )
        for number, y in _numbered(study)[-_BY_HAND:]
    ]


def _lines(study: Study) -> list[Calculation]:
    (origin, given), unit = _given_sums(study), unit_of(study.variant)
    meaning = _("the deviations of the last five parts")
    last = [replace(d, meaning=meaning) for d in _deviations(study)]
    begun = Quantity("S_1", _("the given sum of deviations"), Number(given.plain, SUM_DIGITS), unit)
    plain = sum_of_deviations(total([begun, *last]), unit)
    begun = Quantity("S_2", _("the given sum of squares"), Number(given.squares, SUM_DIGITS))
    squares = sum_of_squares(total([begun, *(d**2 for d in last)]))
    count = len(study.asked_values)
    mean, scatter, sd = moment_lines(count, origin_quantity(origin, unit), plain, squares)
    digits = digits_to(float(mean), study.halves.fine_decimals)
    mean = replace(mean, answers=(GroupMoments.id, "mean"), digits=digits)
    return [plain, squares, mean, scatter, replace(sd, answers=(GroupMoments.id, "sd"))]


def _careless_sums(
    study: Study,
) -> tuple[dict[DegradationCause, float], dict[DegradationCause, float]]:
    """What each slip makes of Σd, and of Σd²."""
    (origin, given), last = _given_sums(study), study.asked_values[-_BY_HAND:]
    plain, squares = float(given.plain), float(given.squares)
    deviations = [y - float(origin) for y in last]
    return {
        DegradationCause.LAST_PARTS_LEFT_OUT: plain,
        DegradationCause.ONLY_LAST_PARTS: sum(deviations),
        DegradationCause.READINGS_ADDED: plain + sum(last),
        DegradationCause.SIGNS_DROPPED: plain + sum(map(abs, deviations)),
    }, {
        DegradationCause.LAST_PARTS_LEFT_OUT: squares,
        DegradationCause.ONLY_LAST_PARTS: sum(d * d for d in deviations),
        DegradationCause.READINGS_ADDED: squares + sum(y * y for y in last),
        DegradationCause.SQUARE_OF_SUM: squares + sum(deviations) ** 2,
        DegradationCause.NEGATIVE_SQUARES: squares + sum(d * abs(d) for d in deviations),
    }


@lru_cache(KEPT_STUDIES)
def _keys(study: Study) -> dict[str, NumberKey]:
    values, (origin, _given) = study.asked_values, _given_sums(study)
    found, whole, n, c = moments(values), Sums.of(values, origin), len(values), float(origin)
    wrong_plain, wrong_squares = _careless_sums(study)
    of_mean = [
        Mistake(found.mean - c, DegradationCause.ORIGIN_LEFT_OUT),
        *(Mistake(c + plain / n, cause) for cause, plain in wrong_plain.items()),
        Mistake(c + float(whole.plain), DegradationCause.SUM_NOT_DIVIDED),
        *(
            Mistake(c + float(whole.plain) / count, DegradationCause.PARTS_MISCOUNTED)
            for count in (n - _BY_HAND, _BY_HAND)
            if count
        ),
    ]
    scatters = {
        cause: squares - wrong_plain.get(cause, float(whole.plain)) ** 2 / n
        for cause, squares in wrong_squares.items()
    }
    of_sd = [
        Mistake(found.sd * math.sqrt((n - 1) / n), DegradationCause.DIVIDED_BY_N),
        Mistake(found.sd**2, DegradationCause.ROOT_LEFT_OUT),
        Mistake(math.sqrt(whole.squares / (n - 1)), DegradationCause.ABOUT_ORIGIN),
        *(Mistake(math.sqrt(q / (n - 1)), cause) for cause, q in scatters.items() if q >= 0),
        Mistake(found.sd * math.sqrt(n - 1), DegradationCause.SUM_NOT_DIVIDED),
    ]
    return {
        "mean": key_around(found.mean, _MEAN_LOSS * found.sd, of_mean),
        "sd": NumberKey(found.sd, mistakes=of_sd).without_coinciding(PLAIN),
    }


def _given_tables(study: Study) -> list[Block]:
    """The sums, the parts that they lack, and for a calculator's statistics mode all the parts."""
    (origin, given), first = _given_sums(study), study.asked_span.start + 1
    span = {"first": first, "last": first + given.count - 1}
    sums: list[list[Cell]] = [
        [_("Parts in the group, n"), Number(len(study.asked_values))],
        [_("Origin c"), Number(origin, 15)],
        [_("Σd over parts %(first)s–%(last)s") % span, Number(given.plain, SUM_DIGITS)],
        [_("Σd² over parts %(first)s–%(last)s") % span, Number(given.squares, SUM_DIGITS)],
    ]
    rows = [[Number(n), figure(y, study.halves.decimals)] for n, y in _numbered(study)]
    group, columns = {"group": study.variant.group + 1}, [_("No."), "y"]
    return [
        quantities(
            "sums", _("Group %(group)s at t = 0: sums without the last five parts") % group, sums
        ),
        Table("last-parts", _("The last five parts at t = 0"), columns, rows[-_BY_HAND:]),
        Table("group", _("All of group %(group)s at t = 0") % group, columns, rows, reference=True),
    ]
