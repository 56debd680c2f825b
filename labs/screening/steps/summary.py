"""The weights and both rules' results side by side, and the conclusions."""

from django.utils.translation import gettext as _

from labs.kit import Block, Conclusions, Words, Work, probability
from labs.screening.shared import tables
from labs.screening.shared.parts import symbol
from labs.screening.steps.forecasts import Forecast, RiskForecast
from labs.screening.steps.method import experiment_of
from labs.screening.steps.risk_separation import RiskSeparation
from labs.screening.steps.separation import Separation
from labs.screening.variant import Variant


class Summary(Conclusions[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        batches = (Forecast(1), RiskForecast(1))
        comparisons = [step.comparison(work) for step in batches if step.applies(work)]
        return [tables.weights(experiment_of(work).rule), *comparisons]

    def questions(self, work: Work[Variant]) -> list[Words]:
        return [_on_weights(work), _on_new_parts(work), _on_risks(work)]


def _on_weights(work: Work[Variant]) -> str:
    weights = experiment_of(work).rule.weights
    feature, pair = min(enumerate(weights), key=lambda item: abs(item[1].one - item[1].zero))
    if len(weights) > 1:
        text = _(
            "Of your signals, %(z)s has the closest weights, %(one)s and %(zero)s. What does that "
            "say about its feature, and what would the rule lose if it were no longer measured?"
        )
    else:
        text = _(
            "Signal %(z)s has the weights %(one)s and %(zero)s. What does each of them mean, and "
            "what does their difference say about the feature?"
        )
    values = {"one": tables.weight(pair.one), "zero": tables.weight(pair.zero)}
    return text % {"z": symbol("z", feature), **values}


def _on_new_parts(work: Work[Variant]) -> str:
    training, new = (probability(found.accuracy) for found in Forecast(1).tallies(work))
    return _(
        "With P₀ chosen for the most right decisions, their share is %(training)s on the training "
        "parts and %(new)s on the new ones. What share would you promise for the next lot, and why?"
    ) % {"training": training, "new": new}


def _on_risks(work: Work[Variant]) -> str:
    experiment = experiment_of(work)
    first = experiment.decisions(experiment.training, Separation().chosen(work, experiment))
    counts = {"weak": first.n21, "sound": first.n12}
    if not RiskSeparation().has_rule(work):
        return _(
            "Of the %(failures)s weak training parts, your rule passes %(weak)s, and it rejects "
            "%(sound)s of the sound ones. Who pays for each kind of mistake, and how would you "
            "move P₀ for equipment that cannot be repaired?"
        ) % {**counts, "failures": first.failures}
    second = experiment.decisions(experiment.training, RiskSeparation().chosen(work, experiment))
    return _(
        "On the training sample, the first rule passes %(weak)s of the weak parts and rejects "
        "%(sound)s of the sound ones; for the second rule these numbers are %(weak_2)s and "
        "%(sound_2)s. Which rule would you take for a satellite, which for a household "
        "appliance, and why?"
    ) % {**counts, "weak_2": second.n21, "sound_2": second.n12}
