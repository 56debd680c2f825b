"""Right answers and known mistakes for one feature's threshold, by each of the four methods."""

import math
from statistics import fmean

import numpy as np
from scipy import special

from engine.threshold import Method, Scan
from labs.kit import Key, Mistake, NumberKey
from labs.kit.units import COUNT, PLAIN
from labs.screening.causes import ScreeningCause
from labs.screening.experiment import Experiment
from labs.screening.ranges import SpanKey

_FOUR_DIGITS = 5e-4
"""The share that rounding to four digits may lose, and the bits that it loses of an entropy."""


def threshold_keys(experiment: Experiment, method: Method) -> dict[str, Key]:
    if method == "centres":
        return {"threshold": _centres(experiment)}
    if method == "overlap":
        return {"threshold": _overlap(experiment)}
    scan = experiment.scan(experiment.feature, method)
    best = _best_threshold(experiment, scan, method)
    if method == "accuracy":
        return {"threshold": best, "right": _right_decisions(experiment)}
    return {"threshold": best, "information": _information(experiment, scan)}


def facing_ends(experiment: Experiment) -> tuple[float, float]:
    """The greatest value in the class with the lower mean, and the least in the other."""
    lower, upper = _lower_and_upper(experiment)
    return max(lower), min(upper)


def equally_good(scan: Scan, method: Method) -> list[int]:
    """The places of the best thresholds, as far as four digits can tell them apart."""
    slack = 2 * _FOUR_DIGITS if method == "information" else 0
    places: list[int] = np.flatnonzero(scan.scores >= scan.scores.max() - slack).tolist()
    return places


def _centres(experiment: Experiment) -> NumberKey:
    parts, feature = experiment.training, experiment.feature
    pooled = Mistake(fmean(parts.column(feature)), ScreeningCause.POOLED_MEAN)
    return _halfway([parts.class_means(feature)], [pooled])


def _overlap(experiment: Experiment) -> NumberKey:
    """Where one class lies inside the other, the middle of the inner one is right too."""
    lower, upper = _lower_and_upper(experiment)
    shared = min(max(lower), max(upper)), max(min(lower), min(upper))
    mistakes = [
        Mistake((min(lower + upper) + max(lower + upper)) / 2, ScreeningCause.WHOLE_RANGE),
        Mistake((min(lower) + max(upper)) / 2, ScreeningCause.OUTER_ENDS),
    ]
    return _halfway([facing_ends(experiment), shared], mistakes)


def _halfway(pairs: list[tuple[float, float]], mistakes: list[Mistake]) -> NumberKey:
    """Values of opposite signs cancel, so what their rounding loses is allowed apart."""
    middles = [(a + b) / 2 for a, b in pairs]
    losses = [_FOUR_DIGITS * max(abs(a), abs(b)) for a, b in pairs]
    spans = [(middle - loss, middle + loss) for middle, loss in zip(middles, losses, strict=True)]
    mistakes = [*mistakes, Mistake(2 * middles[0], ScreeningCause.NOT_HALVED)]
    return SpanKey(middles[0], middles[1:], mistakes, spans).without_coinciding(PLAIN)


def _best_threshold(experiment: Experiment, scan: Scan, method: Method) -> NumberKey:
    values, thresholds = scan.values.tolist(), scan.thresholds.tolist()
    best = equally_good(scan, method)
    return SpanKey(
        thresholds[scan.scores.argmax()],
        [thresholds[place] for place in best],
        [Mistake(thresholds[p], ScreeningCause.WORSE_CANDIDATE) for p in experiment.candidates],
        [(values[place], values[place + 1]) for place in best],
    ).without_coinciding(PLAIN)


def _right_decisions(experiment: Experiment) -> NumberKey:
    found = experiment.signal_tally(experiment.feature)
    mistakes = [
        Mistake(found.total - found.right, ScreeningCause.COUNTED_ERRORS),
        Mistake(found.n11, ScreeningCause.ONE_CLASS_COUNTED),
    ]
    return NumberKey(found.right, mistakes=mistakes).without_coinciding(COUNT)


def _information(experiment: Experiment, scan: Scan) -> NumberKey:
    found, bits = experiment.signal_tally(experiment.feature), float(scan.scores.max())
    shares = [found.survivors / found.total, found.failures / found.total]
    entropy = float(special.entr(shares).sum()) / math.log(2)
    mistakes = [
        Mistake(bits * math.log(2), ScreeningCause.NOT_BITS),
        Mistake(bits * math.log10(2), ScreeningCause.NOT_BITS),
        Mistake(entropy - bits, ScreeningCause.ENTROPY_LEFT),
    ]
    least = float(scan.scores[equally_good(scan, "information")].min())
    span = least - _FOUR_DIGITS, bits + _FOUR_DIGITS
    return SpanKey(bits, (), mistakes, [span]).without_coinciding(PLAIN)


def _lower_and_upper(experiment: Experiment) -> tuple[list[float], list[float]]:
    good, bad = experiment.training.by_class(experiment.feature)
    return (bad, good) if experiment.rule.cuts[experiment.feature].rising else (good, bad)
