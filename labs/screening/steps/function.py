"""The decision function of one training part."""

import math
from dataclasses import replace
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.threshold import Rule
from labs.kit import (
    DEFAULT_TOLERANCE,
    Block,
    Calculation,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Text,
    Work,
    as_decimal,
)
from labs.kit.expressions import total
from labs.kit.units import PLAIN
from labs.screening.causes import ScreeningCause
from labs.screening.shared import signals, tables
from labs.screening.shared.experiment import Experiment, Signals, signals_of
from labs.screening.steps import weights
from labs.screening.steps.method import experiment_of
from labs.screening.variant import Variant


class DecisionFunction(Step[Variant]):
    id = "function"
    title = gettext_lazy("The decision function")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [tables.weights(experiment_of(work).rule)]

    def task(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        text = _(
            "Turn each of this part's $k$ features into its signal $z_i$, and find that signal's "
            "weight $\\alpha_i$ in the table of weights. The decision function $F$ is their sum."
        )
        caption = _("Training part %(number)s") % {"number": experiment.part + 1}
        return [
            Text(text),
            Formula(r"F = \sum_{i=1}^{k} \alpha_i(z_i)"),
            signals.one_part(caption, experiment.rule, _features(experiment)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"function": NumberField(_("Decision function F"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"function": _key(experiment_of(work))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        experiment = experiment_of(work)
        idea = _(
            "Each feature gives the sum exactly one weight from its own row: $\\alpha(1)$ if its "
            "signal is 1, and $\\alpha(0)$ if it is 0. So find the signals first."
        )
        move = signals.first_comparison(experiment.rule, _features(experiment))
        return [Hint(idea, theory="function"), Hint(move)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """Two partial sums. A box for each weight would give the signals away in one try."""
        experiment = experiment_of(work)
        rule, features = experiment.rule, _features(experiment)
        right, careless = signals_of(rule, features), signals.all_rising(rule, features)
        if any(
            _key(experiment).accepts(as_decimal(_sum_of(z, rule, right)), PLAIN, DEFAULT_TOLERANCE)
            for z in (1, 0)
        ):
            return {}  # As with a single feature: one of the sums is the whole of F.
        points = {}
        for z, name in ((1, "ones"), (0, "zeros")):
            meaning = _("the sum of the weights of the signals that equal %(z)s") % {"z": z}
            mistakes = {
                ScreeningCause.SIGN_IGNORED: _sum_of(z, rule, careless),
                ScreeningCause.SIGNALS_INVERTED: _sum_of(z, rule, _inverted(right)),
            }
            points[name] = Checkpoint(
                Quantity(f"F_{z}", meaning, _sum_of(z, rule, right)), mistakes
            )
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        return _worked(weights.weighed(work))

    def outcome(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        text = _("The same sum is found for every training part, and equal values are counted.")
        # Since version 2 each part's F waits for the logic table, whose rows it would give away.
        listed = [tables.functions(experiment)] if work.version == 1 else []
        return [*self.solution(work), Text(text), *listed, tables.levels(experiment)]


def _worked(experiment: Experiment) -> list[Block]:
    """The weights of the experiment's ``feature`` are those that the student typed."""
    rule, features = experiment.rule, _features(experiment)
    found, terms = signals_of(rule, features), []
    for feature, (z, weight) in enumerate(zip(found, _weights(rule, found), strict=True)):
        typed = (weights.SignalWeights.id, weights.FIELDS[z])
        terms.append(
            Quantity(
                rf"\alpha_{feature + 1}({z:d})",
                _("the weights of this part's signals") if found[1:] else _("the signal's weight"),
                tables.weight(weight),
                answers=typed if feature == experiment.feature else None,
            )
        )
    listed = ", ".join(f"$z_{number} = {z:d}$" for number, z in enumerate(found, 1))
    text = _("A condition that holds gives the signal 1, and one that fails gives 0: %(signals)s.")
    box = (DecisionFunction.id, "function")
    return [
        Text(text % {"signals": listed}),
        Calculation("F", _("the decision function"), total(terms), answers=box),
    ]


@lru_cache(maxsize=16)
def _key(experiment: Experiment) -> NumberKey:
    rule, features = experiment.rule, _features(experiment)
    right = signals_of(rule, features)
    terms = _weights(rule, right)

    def function(taken: Signals) -> float:
        return float(rule.function(taken))

    mistakes = [
        Mistake(function(signals.all_rising(rule, features)), ScreeningCause.SIGN_IGNORED),
        Mistake(_sum_of(1, rule, right), ScreeningCause.ZEROS_LEFT_OUT),
        Mistake(sum(right), ScreeningCause.SIGNALS_ADDED),
        Mistake(function(_inverted(right)), ScreeningCause.SIGNALS_INVERTED),
        Mistake(function((True,) * len(right)), ScreeningCause.ZERO_AS_ONE),
        Mistake(sum(terms) / len(terms), ScreeningCause.WEIGHTS_AVERAGED),
        Mistake(math.prod(terms), ScreeningCause.WEIGHTS_MULTIPLIED),
    ]
    key = NumberKey(function(right), mistakes=mistakes).without_coinciding(PLAIN)
    # These share a cause, so they are sifted one by one: two that lie close must both stay.
    flipped = ((*right[:i], not z, *right[i + 1 :]) for i, z in enumerate(right))
    slips = [Mistake(function(taken), ScreeningCause.ONE_SIGNAL_WRONG) for taken in flipped]
    known = [mistake.value for mistake in key.mistakes]
    kept = [slip for slip in slips if NumberKey(key.value, known, [slip]).separates_mistakes(PLAIN)]
    return replace(key, mistakes=[*key.mistakes, *kept])


def _features(experiment: Experiment) -> tuple[float, ...]:
    return experiment.training.features[experiment.part]


def _inverted(found: Signals) -> Signals:
    return tuple(not z for z in found)


def _weights(rule: Rule, found: Signals) -> list[float]:
    return [pair.one if z else pair.zero for pair, z in zip(rule.weights, found, strict=True)]


def _sum_of(signal: int, rule: Rule, found: Signals) -> float:
    """Of the weights of those signals that have this value."""
    return sum(w for w, z in zip(_weights(rule, found), found, strict=True) if z == signal)
