"""The stock of spares that a time without supplies calls for."""

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.upkeep import Mission
from labs.drift.causes import DriftCause
from labs.drift.shared.tables import values_table
from labs.drift.variant import Stock, Variant
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Checkpoint,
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
    Series,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.charts import level
from labs.kit.expressions import exp, total
from labs.kit.units import COUNT, HOUR, PER_HOUR, PLAIN, PROBABILITY

_LOST_IN_SUM = 0.0005
"""What rounding every term and partial sum to four digits can lose beyond the tolerance."""
_MOST_FOLLOWED = 100
"""A student's own a or n beyond this is no step of the method, and is not followed."""


class Spares(Step[Variant]):
    id = "spares"
    title = gettext_lazy("The spares needed")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [_stock_table(work.variant.stock)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Each repair takes one spare, and a failure that finds none is final. Repairs are "
            "short, so the number of failures is nearly Poisson, with mean $a$. With endless "
            "spares the availability would be $K$, and with $n$ spares it is $K_n$.\n\n"
            "Find $a$. Then add terms to the sum until $K_n$ reaches the required level, and give "
            "$n$ and $K_n$. Each term is the one before it times $a / j$."
        )
        return [
            Text(text),
            Formula(r"K = \frac{\mu}{\lambda + \mu}, \quad a = K \lambda t"),
            Formula(r"K_n = K e^{-a} \sum_{j=0}^{n} \frac{a^j}{j!}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "failures": NumberField(_("Mean number of failures a")),
            "spares": NumberField(_("Least number of spares n"), COUNT),
            "availability": NumberField(_("Availability with these spares"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**_keys(work.variant.stock)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The instrument is in order at the end if two things hold: it has had no more "
            "failures than spares, and it is not under repair just then. The sum gives the "
            "chance of the first, and $K$ that of the second."
        )
        move = _("Begin with $K$, since the mean number of failures needs it.")
        rest = _(
            "Make a table with a row for each number of failures $j$, starting from zero. Keep a "
            "running sum of their probabilities $P_j$, and stop at the first row where that sum "
            "times $K$ is at least %(required)s."
        )
        stock = work.variant.stock
        terms = Formula(r"P_0 = e^{-a}, \quad P_j = P_{j-1}\, \frac{a}{j}")
        return [
            Hint(idea, theory="spares"),
            Hint(move, [_steady(stock.mission).begun()]),
            Hint(rest % {"required": Number(stock.required)}, [terms]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """They stop at two spares, which never suffice, so that they do not tell how many do."""
        mission = work.variant.stock.mission
        steady, terms = mission.steady_availability, _terms(mission, 2)
        none, _one, two = map(float, terms)
        return {
            "steady": Checkpoint(_steady(mission), {DriftCause.DOWNTIME_SHARE: 1 - steady}),
            "term_0": Checkpoint(terms[0], {DriftCause.POWER_SIGN: 1 / none}),
            "term_1": Checkpoint(terms[1]),
            "term_2": Checkpoint(terms[2], {DriftCause.NO_FACTORIAL: 2 * two}),
            "with_two": Checkpoint(_availability(mission, 2), _wrong_sums(mission, 2)),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        stock = work.variant.stock

        def own_mission(failures: float, spares: float = 0) -> Mission:
            if max(failures, spares) > _MOST_FOLLOWED:
                raise ValueError(f"{failures} failures and {spares} spares are too many")
            mission = stock.mission
            return replace(mission, time=mission.time * failures / mission.failures)

        def count(failures: float) -> Key:
            return NumberKey(own_mission(failures).estimated_spares(stock.required))

        def availability(failures: float, spares: float) -> Key:
            return _with_rounding(own_mission(failures, spares).estimate(int(spares)))

        failures, spares = (self.id, "failures"), (self.id, "spares")
        return {
            "spares": Derivation([failures], count),
            "availability": Derivation([failures, spares], availability),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        stock = work.variant.stock
        mission, count = stock.mission, stock.spares
        verdict = _(
            "With one spare fewer the availability is %(short)s, which is below the required "
            "%(required)s. So the least number of spares is %(count)s."
        ) % {
            "short": Number(mission.estimate(count - 1), decimals=4),
            "required": Number(stock.required),
            "count": count,
        }
        return [
            _steady(mission),
            _failures(mission),
            *_terms(mission, 1),
            _availability_table(stock),
            replace(_availability(mission, count), answers=(self.id, "availability")),
            Text(verdict),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), _availability_chart(work.variant.stock)]


def _failure_rate(mission: Mission) -> Quantity:
    return Quantity(r"\lambda", _("the instrument's failure rate"), mission.failure_rate, PER_HOUR)


def _steady(mission: Mission) -> Calculation:
    repair = Quantity(r"\mu", _("the instrument's repair rate"), mission.repair_rate, PER_HOUR)
    share = repair / (_failure_rate(mission) + repair)
    return Calculation("K", _("the availability with endless spares"), share)


def _failures(mission: Mission) -> Calculation:
    time = Quantity("t", _("the time without supplies"), mission.time, HOUR)
    count = _steady(mission) * _failure_rate(mission) * time
    return Calculation(
        "a", _("the mean number of failures"), count, answers=(Spares.id, "failures")
    )


def _terms(mission: Mission, last: int) -> list[Calculation]:
    """The Poisson probabilities of 0, 1, …, ``last`` failures."""
    mean, meaning = (
        _failures(mission),
        _("the probability that the number of failures is %(count)s"),
    )
    terms = [Calculation("P_0", meaning % {"count": 0}, exp(-mean))]
    for j in range(1, last + 1):
        terms.append(Calculation(f"P_{j}", meaning % {"count": j}, terms[-1] * (mean / j)))
    return terms


def _availability(mission: Mission, spares: int) -> Calculation:
    return Calculation(
        f"K_{spares}",
        _("the availability with a stock of %(count)s") % {"count": spares},
        _steady(mission) * total(_terms(mission, spares)),
        formula=rf"K \sum_{{j=0}}^{{{spares}}} P_j",
        where={"P_j": _("the probability of exactly $j$ failures")},
    )


def _wrong_sums(mission: Mission, spares: int) -> dict[DriftCause, float]:
    estimate = mission.estimate(spares)
    return {
        DriftCause.SUM_ONLY: estimate / mission.steady_availability,
        DriftCause.FIRST_TERM_LEFT_OUT: estimate - mission.estimate(0),
        DriftCause.ONE_TERM: estimate - mission.estimate(spares - 1),
    }


def _with_rounding(estimate: float) -> NumberKey:
    return NumberKey(estimate, [estimate - _LOST_IN_SUM, estimate + _LOST_IN_SUM])


def _keys(stock: Stock) -> dict[str, NumberKey]:
    mission, count = stock.mission, stock.spares
    unbroken = mission.failure_rate * mission.time
    of_failures = {
        DriftCause.REPAIRS_LEFT_OUT: unbroken,
        DriftCause.DOWNTIME_SHARE: unbroken - mission.failures,
    }
    of_count = {
        DriftCause.ONE_SPARE_SHORT: count - 1,
        DriftCause.ONE_SPARE_OVER: count + 1,
        DriftCause.MEAN_STOCK: round(mission.failures),
    }
    of_availability = [
        *(Mistake(value, cause) for cause, value in _wrong_sums(mission, count).items()),
        *(Mistake(mission.estimate(count + step), DriftCause.OTHER_STOCK) for step in (-1, 1)),
    ]
    by_sum = _with_rounding(mission.estimate(count))
    availability = NumberKey(by_sum.value, [stock.exact(count), *by_sum.also], of_availability)
    return {
        "failures": NumberKey.of(mission.failures, PLAIN, of_failures),
        "spares": NumberKey.of(count, COUNT, of_count),
        "availability": availability.without_coinciding(PROBABILITY),
    }


def _stock_table(stock: Stock) -> Table:
    values = {
        _("Failure rate λ, 1/h"): Number(stock.mission.failure_rate),
        _("Repair rate μ, 1/h"): Number(stock.mission.repair_rate),
        _("Time without supplies t, h"): Number(stock.mission.time),
        _("Required availability at the end"): Number(stock.required),
    }
    return values_table("stock", _("An instrument on an expedition"), values)


def _availability_table(stock: Stock) -> Table:
    rows = [
        [
            Number(n),
            *(
                Number(v, decimals=4)
                for v in (float(term), stock.mission.estimate(n), stock.exact(n))
            ),
        ]
        for n, term in enumerate(_terms(stock.mission, stock.spares + 1))
    ]
    caption = _("Availability with n spares: by the Poisson sum, and exact from the state graph")
    return Table("availability", caption, ["n", "Pₙ", "Kₙ", pgettext("drift", "Exact")], rows)


def _availability_chart(stock: Stock) -> Chart:
    counts = list(range(stock.spares + 2))
    return Chart(
        "spares",
        _("Availability against the stock of spares"),
        _("Availability rises with the number of spares, passes the required level and flattens."),
        Axis(_("Spares n")),
        Axis(_("Availability"), limits=(0, 1)),
        [
            Series(_("By the Poisson sum"), counts, [stock.mission.estimate(n) for n in counts]),
            Series(_("By the state graph"), counts, [stock.exact(n) for n in counts], "points", 1),
            level(_("Required level"), stock.required, (0, counts[-1])),
        ],
    )
