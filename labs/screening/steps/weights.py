"""The two weights of one feature's signal."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.threshold import Tally
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    NumberField,
    NumberKey,
    Step,
    Text,
    Work,
)
from labs.kit.units import PROBABILITY
from labs.screening.causes import ScreeningCause
from labs.screening.shared import decisions, tables
from labs.screening.shared.experiment import Experiment
from labs.screening.shared.parts import symbol
from labs.screening.shared.sampling import suits
from labs.screening.shared.signals import class_size, class_with_signal, condition_tex, with_signal
from labs.screening.steps.method import experiment_of, method_of
from labs.screening.variant import Variant

FIELDS = {1: "weight_one", 0: "weight_zero"}


class SignalWeights(Step[Variant]):
    id = "weights"
    title = gettext_lazy("The weights of a signal")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [tables.sample(experiment_of(work).training)]

    def task(self, work: Work[Variant]) -> list[Block]:
        experiment = weighed(work)
        text = _(
            "A signal's weight $\\alpha$ is the share of class 1, $K_1$, among the parts that "
            "have this signal. Find both weights for feature %(x)s, to three decimal places or "
            "more. To get each number of parts $n$, filter the sample by the threshold and by the "
            "class: it counts the rows for you."
        ) % {"x": symbol("x", experiment.feature)}
        found = experiment.signal_tally(experiment.feature)
        if found.passed in (0, found.total):
            text += " " + _("For a signal that no part has, use the share in the whole sample.")
        return [
            Text(text),
            Formula(
                r"\alpha(1) = \frac{n(K_1, z = 1)}{n(z = 1)}, \quad "
                r"\alpha(0) = \frac{n(K_1, z = 0)}{n(z = 0)}"
            ),
            tables.thresholds(work, experiment.rule, method_of(work)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        signal, label = symbol("z", weighed(work).feature), _("Weight of %(z)s = %(value)s")
        return {
            name: NumberField(label % {"z": signal, "value": z}, PROBABILITY)
            for z, name in FIELDS.items()
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**weight_keys(weighed(work))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        experiment = weighed(work)
        found = experiment.signal_tally(experiment.feature)
        idea = _(
            "The threshold splits the sample into two groups, one for each signal. A weight says "
            "what share of its own group survived, so each weight has its own denominator."
        )
        move = _(
            "Open “Filter and count” above the sample, and keep the rows with $%(condition)s$. "
            "Their number is $n(z = 1)$. Now choose class 1 as well, and the number of rows "
            "becomes $n(K_1, z = 1)$."
        ) % {"condition": condition_tex(experiment.rule, experiment.feature)}
        rest = _("All the other parts have signal 0, so their counts come by subtraction.")
        by_subtraction = [
            Formula(rf"n(z = 0) = {found.total} - n(z = 1)"),
            Formula(rf"n(K_1, z = 0) \quad = {found.survivors} - n(K_1, z = 1)"),
        ]
        return [Hint(idea, theory="weights"), Hint(move), Hint(rest, by_subtraction)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        experiment = weighed(work)
        found, points = experiment.signal_tally(experiment.feature), {}
        for z, name in ((1, "one"), (0, "zero")):
            (good, size), (other_good, other_size) = _group(found, z), _group(found, 1 - z)
            points[f"parts_{name}"] = Checkpoint(
                with_signal(z, size),
                {ScreeningCause.OTHER_SIDE: other_size, ScreeningCause.ONE_CLASS_ONLY: good},
            )
            points[f"survivors_{name}"] = Checkpoint(
                class_with_signal(1, z, good),
                {
                    ScreeningCause.OTHER_SIDE: other_good,
                    ScreeningCause.BOTH_SIDES: found.survivors,
                    ScreeningCause.WRONG_CLASS: size - good,
                },
            )
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        return worked_weights(weighed(work))

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Every signal's weights are found in this way. Later steps use them to three decimal "
            "places, as in the table."
        )
        return [*self.solution(work), Text(text), tables.weights(experiment_of(work).rule)]


def weighed(work: Work[Variant]) -> Experiment:
    """The experiment, with the feature whose weights are asked for.

    A search for a threshold prints that feature's four counts, so another feature is weighed.
    """
    experiment = experiment_of(work)
    if work.version == 1 or not experiment.candidates:
        return experiment
    others = [f for f in range(len(experiment.rule.cuts)) if f != experiment.feature]
    feature = max(others, key=lambda f: suits(experiment, f), default=experiment.feature)
    return replace(experiment, feature=feature)


@lru_cache(maxsize=16)
def weight_keys(experiment: Experiment) -> Mapping[str, NumberKey]:
    """The three places that the platform goes on with are right too."""
    found = experiment.signal_tally(experiment.feature)
    exact, shown = found.weights, experiment.rule.weights[experiment.feature]

    def weight(z: int, value: float, rounded: float, other: float) -> NumberKey:
        good, size = _group(found, z)
        mistakes = {
            ScreeningCause.WEIGHT_BY_CLASS: good / found.survivors,
            ScreeningCause.BY_WHOLE_SAMPLE: good / found.total,
            ScreeningCause.WEIGHTS_ADD_UP: 1 - other,
            ScreeningCause.WEIGHTS_SWAPPED: other,
            ScreeningCause.SHARE_OF_FAILED: 1 - value,
        }
        if good < size:
            mistakes[ScreeningCause.BY_OTHER_CLASS] = good / (size - good)
        return NumberKey.of(value, PROBABILITY, mistakes, [rounded])

    return {
        FIELDS[1]: weight(1, exact.one, shown.one, exact.zero),
        FIELDS[0]: weight(0, exact.zero, shown.zero, exact.one),
    }


def worked_weights(experiment: Experiment) -> list[Block]:
    feature, found = experiment.feature, experiment.signal_tally(experiment.feature)
    text = _("The parts with $%(condition)s$ have signal 1, and the others have signal 0.")
    blocks: list[Block] = [Text(text % {"condition": condition_tex(experiment.rule, feature)})]
    for z, name in FIELDS.items():
        good, size = _group(found, z)
        if size:
            share = class_with_signal(1, z, good) / with_signal(z, size)
        else:
            text = _("No part has signal %(z)s, so it gets the share in the whole sample.")
            blocks.append(Text(text % {"z": z}))
            share = class_size(1, found.survivors) / decisions.counts(found)["total"]
        meaning = _("the weight of the signal when it equals %(z)s") % {"z": z}
        box = (SignalWeights.id, name)
        blocks.append(
            Calculation(rf"\alpha_{feature + 1}({z})", meaning, share, PROBABILITY, answers=box)
        )
    return blocks


def _group(found: Tally, z: int) -> tuple[int, int]:
    """How many parts of class 1 have this signal, and how many parts in all."""
    return (found.n11, found.passed) if z else (found.n12, found.rejected)
