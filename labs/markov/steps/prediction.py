"""What the trajectories will show at one moment, and the run that tests it."""

import math
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import markov
from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    RunSizeField,
    RunStep,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.expressions import exp
from labs.kit.units import HOUR, PROBABILITY
from labs.markov.causes import MarkovCause
from labs.markov.steps.availability import Availability, availability
from labs.markov.steps.first_failure import FirstFailure, mean_time
from labs.markov.steps.simulation import Observed, findings, introduction, simulate
from labs.markov.variant import DIGITS, Variant


class Prediction(RunStep[Variant, Observed]):
    id = "prediction"
    title = gettext_lazy("A prediction, and simulated trajectories")
    hand = True
    since = 2
    result_type = Observed

    def given(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        rows: list[list[Cell]] = [
            [_("Availability A"), probability(float(availability(variant).value))],
            [_("T₁, h"), Number(mean_time(variant).value, DIGITS)],
            [_("Moment t, h"), Number(variant.moment)],
        ]
        return [Table("known", _("The data for the prediction"), [_("Quantity"), _("Value")], rows)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "First predict two shares of the trajectories at $t$ = %(moment)s h: those that have "
            "never failed, and those that have failed but are working again. A failure here is "
            "that of the whole system. Take the time to its first failure to follow the "
            "exponential law, and $A(t)$ to have settled at $A$."
        )
        return [introduction(), Text(text % {"moment": Number(work.variant.moment)})]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "unfailed": NumberField(_("Share that have never failed"), PROBABILITY),
            "restored": NumberField(_("Share that have failed and work again"), PROBABILITY),
            "runs": RunSizeField(_("Number of trajectories")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        unfailed, restored = _keys(work.variant)
        return {"unfailed": unfailed, "restored": restored, "runs": AnyAnswer("10000")}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "At any moment a trajectory is of one of three kinds: it has never failed, it has "
            "failed and works again, or it is down. Decide which kinds $R(t)$ counts, and which "
            "$A$ does."
        )
        move = _(
            "Under the exponential law, $R(t) = e^{-x}$, with $x$ as below. Those that have never "
            "failed are a part of all that work; the second share is the rest of them."
        )
        return [Hint(idea, theory="simulation"), Hint(move, [_exponent(work.variant).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        exponent = _exponent(work.variant)
        return {"exponent": Checkpoint(exponent, {MarkovCause.TIMES_SWAPPED: 1 / float(exponent)})}

    def solution(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A trajectory that works at the moment $t$ has either never failed, or has failed and "
            "been restored. So these two shares add up to $A$."
        )
        unfailed, restored = _shares(work.variant)
        return [_exponent(work.variant), unfailed, Text(text), restored]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Observed:
        return simulate(work.variant, int(work.answers[self.id]["runs"]), seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant, found = work.variant, self.result(work)
        text = _(
            "The exact shares come from the Kolmogorov equations. The prediction departs from them "
            "a little, since the exponential law is only an approximation: the system's failure "
            "rate takes a few repair times to settle."
        )
        table = _shares_table(variant, found)
        return [*self.solution(work), table, Text(text), *findings(variant, found)]


def _exponent(variant: Variant) -> Calculation:
    moment = Quantity("t", _("the moment of the prediction"), variant.moment, HOUR)
    meaning, box = _("the mean time to first failure"), (FirstFailure.id, "mean_time")
    life = Quantity("T_1", meaning, mean_time(variant).value, HOUR, answers=box)
    return Calculation("x", _("the time as a share of the mean time to failure"), moment / life)


def _shares(variant: Variant) -> tuple[Calculation, Calculation]:
    box = (Availability.id, "availability")
    level = availability(variant).value
    working = Quantity("A", _("the availability"), level, PROBABILITY, answers=box)
    meaning, box = _("the share that have never failed"), (Prediction.id, "unfailed")
    unfailed = Calculation("R", meaning, exp(-_exponent(variant)), PROBABILITY, answers=box)
    meaning, box = _("the share that have failed and work again"), (Prediction.id, "restored")
    return unfailed, Calculation("B", meaning, working - unfailed, PROBABILITY, answers=box)


def _exact_shares(variant: Variant) -> tuple[float, float]:
    unfailed = markov.reliability_at(variant.chain, variant.moment).up
    return unfailed, markov.availability_at(variant.chain, variant.moment).up - unfailed


@lru_cache(maxsize=512)
def _keys(variant: Variant) -> tuple[NumberKey, NumberKey]:
    """The exact shares are right too."""
    working, x = (
        float(availability(variant).value),
        variant.moment / float(mean_time(variant).value),
    )
    unfailed, (exact_unfailed, exact_restored) = math.exp(-x), _exact_shares(variant)
    wrong_unfailed = {
        MarkovCause.WORKING_FOR_UNFAILED: working,
        MarkovCause.STRAIGHT_FALL: 1 - x,
        MarkovCause.TIMES_SWAPPED: math.exp(-1 / x),
    }
    wrong_restored = {
        MarkovCause.WORKING_FOR_UNFAILED: working,
        MarkovCause.STILL_DOWN: 1 - unfailed,
        MarkovCause.SHARES_MULTIPLIED: working * (1 - unfailed),
    }
    return (
        NumberKey.of(unfailed, PROBABILITY, wrong_unfailed, [exact_unfailed]),
        NumberKey.of(working - unfailed, PROBABILITY, wrong_restored, [exact_restored]),
    )


def _shares_table(variant: Variant, found: Observed) -> Table:
    shares = {
        _("Predicted"): [*map(float, _shares(variant))],
        _("Exact solution"): [*_exact_shares(variant)],
        _("Simulated"): [found.unfailed, found.working - found.unfailed],
    }
    rows: list[list[Cell]] = [[name, *map(probability, pair)] for name, pair in shares.items()]
    caption = _("The shares of trajectories at %(moment)s h") % {"moment": Number(variant.moment)}
    return Table("shares", caption, [_("Result"), _("Never failed"), _("Work again")], rows)
