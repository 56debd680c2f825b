"""Draws a sample and sets the hand tasks on it, again and again until they are worth doing.

Every sample can be played to the end. Fitness only makes it instructive, so where a teacher's
measurements allow no fit split, the nearest to fit is used.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from engine import threshold
from engine.sampling import Progress
from engine.threshold import Band, Method, Rule, Tally, Weights
from labs.kit import Number
from labs.screening.shared import measured, methods, transistors
from labs.screening.shared.experiment import WEIGHT_PLACES, Experiment, Learning
from labs.screening.shared.parts import Parts
from labs.screening.shared.rounding import clear_cut, separation_in
from labs.screening.variant import Variant

_SIMULATED_DRAWS, _MEASURED_DRAWS = 2000, 20
_CANDIDATES = {"accuracy": 5, "information": 3}
_STRICT_LIMIT = 0.1
"""Up to this limit the first rule must break it. A looser one is broken too seldom for that."""

_CLEARANCE = 0.002
"""With no part this near, a threshold that the student rounds still gives the same signals."""


def conduct(
    variant: Variant, measurements: Parts | None, seed: int, progress: Progress
) -> Experiment:
    rng, size = np.random.default_rng(seed), variant.training_size
    total = size + variant.new_parts * (1 if variant.risk_limit is None else 2)
    if variant.lot:
        draw, draws = partial(transistors.simulate, variant.lot, total), _SIMULATED_DRAWS
    else:
        assert measurements is not None
        draw, draws = partial(measured.shuffled, measurements), _MEASURED_DRAWS
    tried = []
    for done in range(draws):
        progress(done / draws)
        parts = draw(rng)
        training, new = parts.take(range(size)), parts.take(range(size, min(total, len(parts))))
        usual, *others = [variant.method] if variant.method else _open_methods(training)
        experiment = _set_tasks(variant, training, new, usual, rng)
        met = merits(variant, experiment)
        # The sample must be fit whichever way the student chooses.
        rivals = (relearn(variant, experiment, method, seed) for method in others)
        if all(met) and all(all(merits(variant, rival)) for rival in rivals):
            return experiment
        tried.append((sum(met), experiment))
    return max(tried, key=lambda pair: pair[0])[1]


def relearn(variant: Variant, experiment: Experiment, method: Method, seed: int) -> Experiment:
    """The same parts, with the rule and the tasks of another way to place thresholds."""
    if method == _open_methods(experiment.training)[0]:
        return experiment
    rng = np.random.default_rng(seed)
    return _set_tasks(variant, experiment.training, experiment.new, method, rng)


def learn(training: Parts, new: Parts, method: Method) -> Learning:
    """The new parts only decide how many digits a threshold needs."""
    exact = threshold.train(training.features, training.classes, method)
    cuts = [
        clear_cut(cut, {*training.column(feature), *new.column(feature)})
        for feature, cut in enumerate(exact.cuts)
    ]
    weights = [Weights(_rounded(w.one), _rounded(w.zero)) for w in exact.weights]
    return Learning(training, Rule(tuple(cuts), tuple(weights)))


def merits(variant: Variant, experiment: Experiment) -> list[bool]:
    """What a fit sample has. Real parts are never picked for how well the rule does on them."""
    training, first = experiment.training, experiment.new.take(range(variant.new_parts))
    best = experiment.decisions(training, experiment.separation)
    forecasts = experiment.decisions(first, experiment.separation)
    found = [
        min(best.survivors, best.failures) >= best.total / 10,
        suits(experiment, experiment.feature),
        _is_mixed(experiment.decisions(training, experiment.trial)),
        min(forecasts.survivors, forecasts.failures, forecasts.passed, forecasts.rejected) > 0,
    ]
    if variant.lot:
        found += [_beats_guessing(best), _beats_guessing(forecasts)]
        found.append(0.75 <= forecasts.accuracy <= 0.9)
        # Fewer features leave too few values of F for the two rules to differ.
        if variant.features > 2 and experiment.risk_separation is not None:
            found.append(experiment.decisions(training, experiment.risk_separation) != best)
        if variant.features > 2 and variant.risk_limit and variant.lab_version > 1:
            found.append(experiment.risk_separation is not None)
            found.append(variant.risk_limit > _STRICT_LIMIT or not best.meets(variant.risk_limit))
    return found


def _open_methods(training: Parts) -> list[Method]:
    return methods.compare(training).good_enough()


def _set_tasks(
    variant: Variant, training: Parts, new: Parts, method: Method, rng: np.random.Generator
) -> Experiment:
    learning = learn(training, new, method)
    features = rng.permutation(len(learning.rule.cuts)).tolist()
    feature = next((f for f in features if suits(learning, f)), features[0])
    signals = learning.rule.signals(learning.training.features)
    part = int((signals.any(axis=1) & ~signals.all(axis=1)).argmax())
    bands, values = learning.bands(), learning.logic().values()
    best = threshold.most_accurate(bands)
    limit = variant.risk_limit
    careful = [] if limit is None else threshold.least_makers_risk(bands, limit)
    return Experiment(
        learning.training,
        learning.rule,
        new,
        feature,
        _candidates(learning, feature, method, rng),
        part,
        trial=separation_in(_trial_band(bands, best, rng), values),
        separation=separation_in(_preferred(best), values),
        risk_separation=separation_in(_preferred(careful), values) if careful else None,
    )


def _candidates(
    learning: Learning, feature: int, method: Method, rng: np.random.Generator
) -> tuple[int, ...]:
    """The best threshold, and a few rivals from the better half."""
    if method not in _CANDIDATES:
        return ()
    count = _CANDIDATES[method]
    best, *others = np.argsort(-learning.scan(feature, method).scores, kind="stable").tolist()
    rivals = rng.permutation(others[: max(count, len(others) // 2)])[: count - 1]
    return tuple(sorted([best, *rivals.tolist()]))


def _trial_band(bands: Sequence[Band], best: Sequence[Band], rng: np.random.Generator) -> Band:
    """If it can be helped, not a best one, which would give the next step away."""
    shuffled: list[Band] = [bands[index] for index in rng.permutation(len(bands))]
    return max(
        shuffled,
        key=lambda band: (_sorts(band.tally), band not in best, _is_mixed(band.tally)),
    )


def _preferred(equals: Sequence[Band]) -> Band:
    return max(equals, key=lambda band: (band.tally.right, _sorts(band.tally), band.low))


def suits(learning: Learning, feature: int) -> bool:
    """Whether no part is close to its threshold, and each class has both of its signals."""
    limit = learning.rule.cuts[feature].threshold
    gap = min(abs(x - limit) for x in learning.training.column(feature))
    return gap > _CLEARANCE * abs(limit) and _is_mixed(learning.signal_tally(feature))


def _sorts(tally: Tally) -> bool:
    return 0 < tally.passed < tally.total


def _is_mixed(tally: Tally) -> bool:
    return min(tally.n11, tally.n12, tally.n21, tally.n22) > 0


def _beats_guessing(tally: Tally) -> bool:
    return tally.right > max(tally.survivors, tally.failures)


def _rounded(weight: float) -> float:
    return float(Number(weight, decimals=WEIGHT_PLACES).rounded)
