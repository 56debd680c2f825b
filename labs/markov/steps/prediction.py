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

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "First predict two shares at $t$ = %(moment)s h. What share of all the trajectories "
            "have never failed? Of those that have failed at least once, what share are down at "
            "that moment? A failure here is that of the whole system. Take the time to its first "
            "failure to follow the exponential law, and $A(t)$ to have settled at $A$."
        )
        variant = work.variant
        return [introduction(), Text(text % {"moment": Number(variant.moment)}), _known(variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "unfailed": NumberField(_("Share that have never failed"), PROBABILITY),
            "down": NumberField(_("Share that are down, of those that have failed"), PROBABILITY),
            "runs": RunSizeField(_("Number of trajectories")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        unfailed, down = _keys(work.variant)
        return {"unfailed": unfailed, "down": down, "runs": AnyAnswer("10000")}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "At any moment a trajectory is of one of three kinds: it has never failed, it has "
            "failed and works again, or it is down. Decide which kinds $R(t)$ counts, and which "
            "$A$ does."
        )
        move = _(
            "Under the exponential law, $R(t) = e^{-x}$, with $x$ as below. Every trajectory that "
            "is down has failed. So find what shares of all are down and have failed, and divide."
        )
        return [Hint(idea, theory="simulation"), Hint(move, [_exponent(work.variant).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        exponent = _exponent(work.variant)
        return {"exponent": Checkpoint(exponent, {MarkovCause.TIMES_SWAPPED: 1 / float(exponent)})}

    def solution(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Of all the trajectories, the share $1 - R$ have failed at least once. The share "
            "$1 - A$ are down, and every one of these is among them."
        )
        unfailed, down = _shares(work.variant)
        return [_exponent(work.variant), unfailed, Text(text), down]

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


def is_fit(variant: Variant) -> bool:
    """No other share of the trajectories happens to lie near a predicted one."""
    return not any(key.close_mistakes for key in _keys(variant))


def _known(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [_("Availability A"), probability(float(availability(variant).value))],
        [_("T₁, h"), Number(mean_time(variant).value, DIGITS)],
        [_("Moment t, h"), Number(variant.moment)],
    ]
    return Table("known", _("The data for the prediction"), [_("Quantity"), _("Value")], rows)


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
    meaning, box = _("the share that are down, of those that have failed"), (Prediction.id, "down")
    down = (1 - working) / (1 - unfailed)
    return unfailed, Calculation("D", meaning, down, PROBABILITY, answers=box)


def _exact_shares(variant: Variant) -> tuple[float, float]:
    unfailed = markov.reliability_at(variant.chain, variant.moment).up
    return unfailed, markov.availability_at(variant.chain, variant.moment).down / (1 - unfailed)


@lru_cache(maxsize=512)
def _keys(variant: Variant) -> tuple[NumberKey, NumberKey]:
    """The exact shares are right too."""
    working, x = (
        float(availability(variant).value),
        variant.moment / float(mean_time(variant).value),
    )
    unfailed, (exact_unfailed, exact_down) = math.exp(-x), _exact_shares(variant)
    wrong_unfailed = {
        MarkovCause.WORKING_FOR_UNFAILED: working,
        MarkovCause.STRAIGHT_FALL: 1 - x,
        MarkovCause.TIMES_SWAPPED: math.exp(-1 / x),
    }
    wrong_down = {
        MarkovCause.ALL_THAT_FAILED: 1 - unfailed,
        MarkovCause.WORKING_AGAIN: working - unfailed,
        MarkovCause.SHARE_OF_ALL: 1 - working,
        MarkovCause.SHARE_OF_UNFAILED: (1 - working) / unfailed,
    }
    return (
        NumberKey.of(unfailed, PROBABILITY, wrong_unfailed, [exact_unfailed]),
        NumberKey.of((1 - working) / (1 - unfailed), PROBABILITY, wrong_down, [exact_down]),
    )


def _shares_table(variant: Variant, found: Observed) -> Table:
    shares = {
        _("Predicted"): [*map(float, _shares(variant))],
        _("Exact solution"): [*_exact_shares(variant)],
        _("Simulated"): [found.unfailed, (1 - found.working) / (1 - found.unfailed)],
    }
    rows: list[list[Cell]] = [[name, *map(probability, pair)] for name, pair in shares.items()]
    caption = _("The shares of trajectories at %(moment)s h") % {"moment": Number(variant.moment)}
    return Table(
        "shares", caption, [_("Result"), _("Never failed"), _("Down, of the failed")], rows
    )
