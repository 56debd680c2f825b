"""Welch's test: which control batch may borrow the full test's model."""

import math
from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import stability
from engine.stability import Summary
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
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
    Words,
    Work,
)
from labs.kit.expressions import absolute, sqrt
from labs.kit.units import PLAIN
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.shared import batches
from labs.stability_test.shared.batches import (
    RATE,
    Batch,
    FullTest,
    ShortTest,
)
from labs.stability_test.shared.critical import nearest_row, t_table, tabled_t
from labs.stability_test.shared.notation import (
    BATCHES,
    COEFFICIENTS,
)
from labs.stability_test.steps.full_run import FullRun
from labs.stability_test.steps.short_run import ShortRun
from labs.stability_test.variant import (
    Variant,
)

_NUMBERS = (1, 2)


class Homogeneity(Step[Variant]):
    id = "homogeneity"
    title = gettext_lazy("Compare the batches by Welch's test")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        full, short = FullRun().result(work), ShortRun().result(work)
        return [_rates(full, short), t_table(work.variant.level)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A control batch may be extrapolated only if it is homogeneous with the fully tested "
            "one (index 0). The other coefficients show no significant difference, so $a_1$ "
            "decides. For each batch find the statistic $t$ and its degrees of freedom $\\nu$, "
            "which need not be whole. The batches differ if $t$ is above the critical value in "
            "the table's row nearest to $\\nu$."
        )
        return [
            Text(text),
            Formula(r"d_0 = \frac{s_0^2}{n_0}, \quad d = \frac{s^2}{n}"),
            Formula(
                r"t = \frac{\left|M - M_0\right|}{\sqrt{d_0 + d}}, \quad "
                r"\nu = \frac{\left(d_0 + d\right)^2}{d_0^2 / (n_0 - 1) + d^2 / (n - 1)}"
            ),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        fields: dict[str, Field] = {}
        for number, name in enumerate(BATCHES, 1):
            fields[f"statistic_{number}"] = NumberField(f"{name}: t")
            fields[f"freedom_{number}"] = NumberField(f"{name}: ν")
        choices: dict[str, Words] = {
            "1": BATCHES[0],
            "2": BATCHES[1],
            "both": _("Both batches"),
            "none": _("Neither batch"),
        }
        return fields | {"alike": ChoiceField(_("What may be extrapolated"), choices)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        (first, *others), alike = _samples(work), ShortRun().result(work).alike
        found: dict[str, Key] = {}
        for number, sample in enumerate(others, 1):
            found[f"statistic_{number}"] = _statistic_key(first, sample)
            found[f"freedom_{number}"] = _freedom_key(first, sample)
        other = Mistake(str(2 - alike), Why.SIGNIFICANT_IS_ALIKE)
        return found | {"alike": ChoiceKey(str(alike + 1), mistakes=[other])}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def alike(*figures: float) -> Key:
            tests = zip(_NUMBERS, figures[::2], figures[1::2], strict=True)
            passed = [str(n) for n, t, nu in tests if t <= tabled_t(nu, work.variant.level)]
            return ChoiceKey(("none", "".join(passed), "both")[len(passed)])

        boxes = [(self.id, f"{name}_{n}") for n in _NUMBERS for name in ("statistic", "freedom")]
        return {"alike": Derivation(boxes, alike)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The means of two batches differ a little even by chance. $t$ measures their gap in "
            "standard deviations of that chance gap, so a large $t$ means a real difference. Each "
            "control batch is compared with the fully tested one, and not with the other."
        )
        move = _(
            "Begin with the variances of the means. The table gives standard deviations, so "
            "square them. These two values go into both $t$ and $\\nu$ of the first comparison."
        )
        first = [_variance(sample, n).begun() for n, sample in enumerate(_samples(work)[:2])]
        return [Hint(idea, theory="welch"), Hint(move, first)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        samples, points = _samples(work), {}
        for number, s in enumerate(samples):
            wrong = {Why.SPREAD_OF_INSTRUMENTS: s.sd**2, Why.SD_NOT_SQUARED: s.sd / s.size}
            points[f"variance_{number}"] = Checkpoint(_variance(s, number), wrong)
        for number in _NUMBERS:
            variances = _variance(samples[0], 0) + _variance(samples[number], number)
            meaning = _("the denominator of t for batch %(number)s") % {"number": number}
            root = Calculation(rf"\sqrt{{d_0 + d_{number}}}", meaning, sqrt(variances))
            points[f"root_{number}"] = Checkpoint(root, {Why.ROOT_LEFT_OUT: float(root) ** 2})
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        first, *others = _samples(work)
        return welch_lines(first, others, work.variant.level)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        full, short = FullRun().result(work), ShortRun().result(work)
        text = _(
            "%(alike)s shows no significant difference, and may be extrapolated. %(other)s "
            "differs: its test must go on for as long again, and the comparison be repeated."
        ) % {"alike": BATCHES[short.alike], "other": BATCHES[1 - short.alike]}
        tables = [
            _comparison(number, full, batch, work.variant.level)
            for number, batch in enumerate(short.batches)
        ]
        return [*self.solution(work), *tables, Text(text)]


def welch_lines(first: Summary, others: Sequence[Summary], level: float) -> list[Block]:
    """The comparison of each of the ``others`` with the fully tested batch, and its verdict."""
    d0 = _variance(first, 0)
    blocks: list[Block] = [d0]
    for number, sample in enumerate(others, 1):
        d, which = _variance(sample, number), {"number": number}
        statistic = Calculation(
            f"t_{number}",
            _("Welch's statistic for batch %(number)s") % which,
            absolute(_mean(sample, number) - _mean(first, 0)) / sqrt(d0 + d),
            answers=(Homogeneity.id, f"statistic_{number}"),
        )
        freedom = Calculation(
            rf"\nu_{number}",
            _("the number of degrees of freedom for batch %(number)s") % which,
            (d0 + d) ** 2 / (d0**2 / (_size(first, 0) - 1) + d**2 / (_size(sample, number) - 1)),
            answers=(Homogeneity.id, f"freedom_{number}"),
        )
        blocks += [d, statistic, freedom, _verdict(float(statistic), float(freedom), level)]
    return blocks


def _samples(work: Work[Variant]) -> list[Summary]:
    """Of a₁: the fully tested batch, and then the control ones."""
    controls = (batch.summaries[RATE] for batch in ShortRun().result(work).batches)
    return [FullRun().result(work).summaries[RATE], *controls]


def _size(sample: Summary, number: int) -> Quantity:
    return Quantity(f"n_{number}", _("the number of instruments in that batch"), sample.size)


def _mean(sample: Summary, number: int) -> Quantity:
    meaning = _("the mean of $a_1$ in the fully tested batch")
    if number:
        meaning = _("the mean of $a_1$ in control batch %(number)s") % {"number": number}
    return Quantity(f"M_{number}", meaning, sample.mean)


def _variance(sample: Summary, number: int) -> Calculation:
    sd = Quantity(f"s_{number}", _("the standard deviation of $a_1$"), sample.sd)
    meaning = _("the variance of the mean in the fully tested batch")
    if number:
        meaning = _("the variance of the mean in control batch %(number)s") % {"number": number}
    return Calculation(f"d_{number}", meaning, sd**2 / _size(sample, number))


def _verdict(statistic: float, freedom: float, level: float) -> Text:
    critical = tabled_t(freedom, level)
    found = _("The table's nearest row is $\\nu = %(row)s$, with the critical value %(critical)s.")
    found %= {"row": nearest_row(freedom), "critical": Number(critical, decimals=3)}
    if statistic > critical:
        return Text(f"{found} " + _("The statistic is above it, so the batches differ."))
    return Text(f"{found} " + _("The statistic is below it, so the difference is not significant."))


def _statistic_key(first: Summary, second: Summary) -> NumberKey:
    samples, gap = (first, second), abs(first.mean - second.mean)
    pooled = sum((s.size - 1) * s.sd**2 for s in samples) / (first.size + second.size - 2)
    wrong = {
        Why.SPREAD_OF_INSTRUMENTS: gap / math.hypot(first.sd, second.sd),
        Why.POOLED_VARIANCE: gap / math.sqrt(sum(pooled / s.size for s in samples)),
        Why.SD_NOT_SQUARED: gap / math.sqrt(sum(s.sd / s.size for s in samples)),
        Why.ROOT_LEFT_OUT: gap / sum(s.sd**2 / s.size for s in samples),
    }
    return NumberKey.of(stability.welch(first, second).statistic, PLAIN, wrong)


def _freedom_key(first: Summary, second: Summary) -> NumberKey:
    """Books round ν to a whole number, some down and some to the nearest."""
    samples, value = (first, second), stability.welch(first, second).freedom
    variance = sum(s.sd**2 / s.size for s in samples)

    def freedom(parts: Sequence[float]) -> float:
        pairs = zip(parts, samples, strict=True)
        return sum(parts) ** 2 / sum(part**2 / (s.size - 1) for part, s in pairs)

    wrong = {
        Why.POOLED_VARIANCE: first.size + second.size - 2,
        Why.SIZE_FOR_FREEDOM: variance**2 / sum(s.sd**4 / s.size**3 for s in samples),
        Why.SQUARE_LEFT_OUT: value / variance,
        Why.SD_NOT_SQUARED: freedom([s.sd / s.size for s in samples]),
        Why.SPREAD_OF_INSTRUMENTS: freedom([s.sd**2 for s in samples]),
    }
    return NumberKey.of(value, PLAIN, wrong, also=(math.floor(value), round(value)))


def _rates(full: FullTest, short: ShortTest) -> Table:
    names: list[Cell] = [_("Fully tested"), *BATCHES]
    samples = [full.summaries[RATE], *(batch.summaries[RATE] for batch in short.batches)]
    rows: list[list[Cell]] = [
        [name, Number(sample.size), Number(sample.mean), Number(sample.sd)]
        for name, sample in zip(names, samples, strict=True)
    ]
    caption = _("The coefficient a₁, µV per month: size n, mean M and standard deviation s")
    return Table("rates", caption, [_("Instruments"), "n", "M", "s"], rows)


def _comparison(number: int, full: FullTest, batch: Batch, level: float) -> Table:
    rows: list[list[Cell]] = [
        [
            name,
            Number(test.statistic, 4),
            Number(test.freedom, 4),
            Number(tabled_t(test.freedom, level), decimals=3),
            _("Yes") if test.statistic > tabled_t(test.freedom, level) else _("No"),
        ]
        for name, test in zip(COEFFICIENTS, batches.comparisons(full, batch), strict=False)
    ]
    caption = _("%(batch)s against the fully tested one") % {"batch": BATCHES[number]}
    columns = ["a", "t", "ν", _("Critical t"), _("Significant?")]
    return Table(f"welch-{number + 1}", caption, columns, rows)
