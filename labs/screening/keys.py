"""Right answers and known mistakes, from the weights onwards."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from engine import threshold
from engine.threshold import Rule, Tally
from labs.kit import ChoicesKey, Key, Mistake, NumberKey, TableKey
from labs.kit.units import PLAIN, PROBABILITY
from labs.screening.causes import ScreeningCause
from labs.screening.experiment import Experiment, Signals, signals_of
from labs.screening.ranges import SeparationKey

NO_SIGNAL = "none"

_SAME_RISK = 1e-4
"""Four digits cannot tell apart two risks as near as this."""


@lru_cache(maxsize=16)
def weights(experiment: Experiment) -> Mapping[str, Key]:
    """The three places that the platform goes on with are right too."""
    found = experiment.signal_tally(experiment.feature)
    exact, shown = found.weights, experiment.rule.weights[experiment.feature]

    def weight(value: float, rounded: float, survivors: int, other: float) -> NumberKey:
        mistakes = [
            Mistake(survivors / found.survivors, ScreeningCause.WEIGHT_BY_CLASS),
            Mistake(survivors / found.total, ScreeningCause.BY_WHOLE_SAMPLE),
            Mistake(1 - other, ScreeningCause.WEIGHTS_ADD_UP),
        ]
        return NumberKey(value, [rounded], mistakes).without_coinciding(PROBABILITY)

    return {
        "weight_one": weight(exact.one, shown.one, found.n11, exact.zero),
        "weight_zero": weight(exact.zero, shown.zero, found.n12, exact.one),
    }


@lru_cache(maxsize=16)
def function(experiment: Experiment) -> NumberKey:
    rule, features = experiment.rule, experiment.training.features[experiment.part]
    signals = signals_of(rule, features)
    ones = sum(w.one for w, z in zip(rule.weights, signals, strict=True) if z)
    mistakes = [
        Mistake(float(rule.function(_all_rising(rule, features))), ScreeningCause.SIGN_IGNORED),
        Mistake(ones, ScreeningCause.ZEROS_LEFT_OUT),
        Mistake(sum(signals), ScreeningCause.SIGNALS_ADDED),
    ]
    return NumberKey(float(rule.function(signals)), mistakes=mistakes).without_coinciding(PLAIN)


@lru_cache(maxsize=16)
def examination(experiment: Experiment) -> Mapping[str, Key]:
    found = experiment.decisions(experiment.training, experiment.trial)
    return {"zone": _overlap_zone(experiment), **_shares(found)}


def _overlap_zone(experiment: Experiment) -> TableKey:
    values = experiment.function(experiment.training)
    ends = threshold.overlap_zone(values, experiment.training.classes)
    keys = (
        NumberKey(end, mistakes=[Mistake(extreme, ScreeningCause.OTHER_CLASS)])
        for end, extreme in zip(ends, (min(values), max(values)), strict=True)
    )
    return TableKey([[key.without_coinciding(PLAIN)] for key in keys])


def _shares(found: Tally) -> dict[str, Key]:
    """A risk is left out where no part gets its decision."""
    errors = Mistake(1 - found.accuracy, ScreeningCause.COUNTED_ERRORS)
    keys = {"accuracy": NumberKey(found.accuracy, mistakes=[errors])}
    for name, risk, other, count, in_class in (
        ("makers_risk", found.makers_risk, found.consumers_risk, found.n12, found.survivors),
        ("consumers_risk", found.consumers_risk, found.makers_risk, found.n21, found.failures),
    ):
        mistakes = [
            Mistake(count / in_class, ScreeningCause.RISK_BY_CLASS),
            Mistake(count / found.total, ScreeningCause.BY_WHOLE_SAMPLE),
            *([] if other is None else [Mistake(other, ScreeningCause.RISKS_SWAPPED)]),
        ]
        if risk is not None:
            keys[name] = NumberKey(risk, mistakes=mistakes)
    return {name: key.without_coinciding(PROBABILITY) for name, key in keys.items()}


@lru_cache(maxsize=16)
def most_accurate(experiment: Experiment) -> SeparationKey:
    bands = experiment.bands()
    right = threshold.most_accurate(bands)
    wrong = [(b, ScreeningCause.ONE_VERDICT) for b in (bands[0], bands[-1]) if b not in right]
    return SeparationKey(experiment.separation, right, wrong)


def least_makers_risk(experiment: Experiment, risk_limit: float) -> SeparationKey:
    def fault(found: Tally) -> ScreeningCause:
        if not found.passed:
            return ScreeningCause.ONE_VERDICT
        if found.meets(risk_limit):
            return ScreeningCause.NOT_THE_LEAST
        return ScreeningCause.OVER_THE_LIMIT

    assert experiment.risk_separation is not None
    bands = experiment.bands()
    right = threshold.least_makers_risk(bands, risk_limit, _SAME_RISK)
    wrong = [(band, fault(band.tally)) for band in bands if band not in right]
    return SeparationKey(experiment.risk_separation, right, wrong)


def ones(rule: Rule, features: Sequence[float]) -> ChoicesKey:
    """The numbers of the signals that equal 1."""

    def ticked(signals: Signals) -> list[str]:
        return [str(number) for number, z in enumerate(signals, 1) if z] or [NO_SIGNAL]

    right, careless = ticked(signals_of(rule, features)), ticked(_all_rising(rule, features))
    mistakes = [] if careless == right else [Mistake(careless, ScreeningCause.SIGN_IGNORED)]
    return ChoicesKey(right, mistakes)


def _all_rising(rule: Rule, features: Sequence[float]) -> Signals:
    return tuple(x >= cut.threshold for cut, x in zip(rule.cuts, features, strict=True))
