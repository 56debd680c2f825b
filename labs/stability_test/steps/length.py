"""How short a test the full one allows."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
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
    significant,
)
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.shared.batches import SHORT_MONTHS, FullTest
from labs.stability_test.shared.notation import MICROVOLT, SQUARE_MICROVOLT
from labs.stability_test.shared.tables import figures_table
from labs.stability_test.steps.full_run import FullRun
from labs.stability_test.variant import FULL_MONTHS, Variant


class Length(Step[Variant]):
    id = "length"
    title = gettext_lazy("Choose the length of the short test")
    hand = True
    since = 2

    def given(self, work: Work[Variant]) -> list[Block]:
        sums = _sums(work.variant, FullRun().result(work))
        rows = [[Number(months), Number(value)] for months, value in sums.items()]
        caption = _("Sums of the squared misses over the fully tested batch")
        table = Table("misses", caption, [_("Months used"), _("U, µV²")], rows)
        return [_requirement(work.variant), table]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "How soon could the full test have stopped? The platform has forecast each "
            "instrument's error at the end of the year from its first months alone. A miss is the "
            "gap between that forecast and what the whole year's polynomial gives. The table has "
            "the sum $U$ of the squared misses of all $n$ instruments."
        )
        ask = _(
            "The root-mean-square miss $\\varepsilon$ may not exceed the given percentage of the "
            "limit. Find the greatest $U$ that this allows, and choose the shortest test that is "
            "accurate enough. The next batches will be tested for that long."
        )
        return [Text(text), Formula(r"\varepsilon = \sqrt{U / n}"), Text(ask)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        lengths: dict[str, Words] = {str(n): str(n) for n in (*SHORT_MONTHS, FULL_MONTHS)}
        return {
            "allowed": NumberField(_("Greatest allowed sum U"), SQUARE_MICROVOLT),
            "months": ChoiceField(_("Length of the test, months"), lengths),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        right = FullRun().result(work).short_months
        mistakes = [
            Mistake(str(months), Why.TEST_TOO_SHORT if months < right else Why.TEST_TOO_LONG)
            for months in (*SHORT_MONTHS, FULL_MONTHS)
            if months != right
        ]
        return {
            "allowed": _allowed_key(work.variant),
            "months": ChoiceKey(str(right), mistakes=mistakes),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        sums = _sums(work.variant, FullRun().result(work))

        def months(allowed: float) -> Key:
            enough = (length for length, value in sums.items() if value <= allowed)
            return ChoiceKey(str(min(enough, default=FULL_MONTHS)))

        return {"months": Derivation([(self.id, "allowed")], months)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "A longer test forecasts better, but holds the batch for longer. So take the first "
            "length that meets the requirement. Turn the requirement into a bound on $U$ once, "
            "and no row of the table needs a calculation of its own."
        )
        move = _(
            "Begin with the allowed miss in microvolts. Then solve the task's formula for $U$, "
            "and go down the table to the first sum that is not above your result."
        )
        return [Hint(idea, theory="length"), Hint(move, [_allowed_miss(work.variant).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        miss = _allowed_miss(work.variant)
        return {"miss": Checkpoint(miss, {Why.WHOLE_LIMIT: work.variant.limit})}

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, full = work.variant, FullRun().result(work)
        miss = _allowed_miss(variant)
        size = Quantity("n", _("the number of instruments in the batch"), variant.instruments)
        allowed = Calculation(
            r"U_{\max}",
            _("the greatest allowed sum of the squared misses"),
            size * miss**2,
            SQUARE_MICROVOLT,
            answers=(self.id, "allowed"),
        )
        text = _(
            "The first sum that is not above it is %(sum)s µV², in the row for %(months)s months."
        )
        found = {
            "sum": Number(_sums(variant, full)[full.short_months]),
            "months": full.short_months,
        }
        return [miss, allowed, Text(text % found)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), *chosen_length(work.variant, FullRun().result(work))]


def chosen_length(variant: Variant, full: FullTest) -> list[Block]:
    """The miss of each length, and the length that follows."""
    text = _(
        "A forecast may miss by no more than %(allowed)s µV. The shortest test that meets this "
        "requirement lasts %(months)s months."
    ) % {"allowed": _allowed_miss(variant).printed(), "months": full.short_months}
    rows = [
        [Number(months), Number(error, decimals=1)]
        for months, error in zip(SHORT_MONTHS, full.errors, strict=True)
    ]
    caption = _("Forecasts for the end of the full test from its first months")
    columns = [_("Months used"), _("Root-mean-square miss, µV")]
    return [Table("lengths", caption, columns, rows), Text(text)]


def _sums(variant: Variant, full: FullTest) -> dict[int, float]:
    """By the months used."""
    sums = (significant(variant.instruments * error**2, 4) for error in full.errors)
    return dict(zip(SHORT_MONTHS, sums, strict=True))


def _allowed_miss(variant: Variant) -> Calculation:
    share = Quantity("q", _("the allowed miss as a share of the limit"), variant.allowed_miss)
    limit = Quantity(r"\Delta", _("the limit of the error"), variant.limit, MICROVOLT)
    meaning = _("the allowed root-mean-square miss")
    return Calculation(r"\varepsilon_{\max}", meaning, share * limit, MICROVOLT)


def _allowed_key(variant: Variant) -> NumberKey:
    size, miss = variant.instruments, float(_allowed_miss(variant))
    wrong = {
        Why.MISS_FOR_SUM: miss,
        Why.ONE_MISS_ONLY: miss**2,
        Why.MISS_NOT_SQUARED: size * miss,
        Why.SIZE_SQUARED: (size * miss) ** 2,
        Why.WHOLE_LIMIT: size * variant.limit**2,
    }
    return NumberKey.of(significant(size * miss**2, 12), SQUARE_MICROVOLT, wrong)


def _requirement(variant: Variant) -> Table:
    figures = {
        _("Instruments in the full test n"): variant.instruments,
        _("Limit of the error, µV"): variant.limit,
        _("Allowed miss, % of the limit"): round(100 * variant.allowed_miss),
    }
    return figures_table("accuracy", _("The accuracy that a forecast needs"), figures)
