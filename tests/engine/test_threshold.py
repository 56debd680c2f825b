import math
from fractions import Fraction
from itertools import pairwise
from statistics import mean

import numpy as np
import pytest

from engine import threshold
from engine.threshold import METHODS, Cut, Tally, Weights

TABLE_6_3 = [14, 13, 10.5, 14, 10.5, 13, 10, 7, 15, 6], [1] * 6 + [2] * 4
TABLE_6_4 = [2.8, 2.1, 2.2, 2.7, 2.0, 2.1, 2.4, 1.8], [1] * 4 + [2] * 4


def test_example_6_1_has_the_threshold_11_and_the_printed_signals():
    cut = threshold.find_cut(*TABLE_6_3, "centres")
    assert cut == Cut(11, rising=True)
    assert cut.signals(TABLE_6_3[0]).tolist() == [1, 1, 0, 1, 0, 1, 0, 0, 1, 0]


def test_example_6_2_has_the_printed_weights():
    values, classes = TABLE_6_3
    assert threshold.train([[x] for x in values], classes, "centres").weights == (
        Weights(0.8, 0.4),
    )


def test_example_6_3_has_the_printed_risks():
    [found] = [band.tally for band in threshold.examine(*TABLE_6_4) if 2.3 in band]
    assert (found.n12, found.n21, found.passed, found.rejected) == (2, 1, 3, 5)
    assert (found.accuracy, found.makers_risk, found.consumers_risk) == (0.625, 0.4, 1 / 3)
    assert threshold.overlap_zone(*TABLE_6_4) == (2.1, 2.4)


def entropy(classes):
    shares = [classes.count(kind) / len(classes) for kind in set(classes)]
    return -sum(p * math.log2(p) for p in shares)


def by_fractions(values, classes, method):
    """A feature's threshold, signals and weights, straight from the manual's formulas."""
    pairs = list(zip(values, classes, strict=True))
    good, bad = ([x for x, k in pairs if k == kind] for kind in (1, 2))
    sign = 1 if mean(good) >= mean(bad) else -1

    def groups(x0):
        return [[k for x, k in pairs if (sign * (x - x0) >= 0) == z] for z in (True, False)]

    def score(x0):
        ones, zeros = groups(x0)
        if method == "accuracy":
            return ones.count(1) + zeros.count(2)
        return round(
            entropy(classes) - sum(len(g) * entropy(g) for g in (ones, zeros)) / len(pairs), 9
        )

    if method == "centres":
        x0 = (mean(good) + mean(bad)) / 2
    elif method == "overlap":
        x0 = (max(bad) + min(good) if sign > 0 else max(good) + min(bad)) / 2
    else:
        x0 = max(((a + b) / 2 for a, b in pairwise(sorted(set(values)))), key=score)
    one, zero = (Fraction((g or classes).count(1), len(g or classes)) for g in groups(x0))
    return x0, [one if sign * (x - x0) >= 0 else zero for x in values]


@pytest.mark.parametrize("method", METHODS)
def test_small_samples_full_of_ties_agree_with_exact_brute_force(method):
    rng = np.random.default_rng(1)
    for _ in range(60):
        classes = [1, 2, *rng.integers(1, 3, 6).tolist()]
        tenths = [rng.permutation([-1, 2, *rng.integers(-3, 4, 6)]).tolist() for _ in range(3)]
        exact = [by_fractions([Fraction(x, 10) for x in row], classes, method) for row in tenths]
        sums = [sum(terms) for terms in zip(*(weights for _, weights in exact), strict=True)]

        features = np.transpose(tenths) / 10
        rule = threshold.train(features, classes, method)
        function = rule.function(rule.signals(features))
        assert [cut.threshold for cut in rule.cuts] == pytest.approx([x0 for x0, _ in exact])
        assert function == pytest.approx(sums)
        assert [band.tally.right for band in threshold.examine(function, classes)] == [
            sum((f >= p0) == (k == 1) for f, k in zip(sums, classes, strict=True))
            for p0 in [*sorted(set(sums)), 9]
        ]


def test_the_information_is_in_bits():
    found = threshold.scan(*TABLE_6_3, "information")
    assert found.thresholds[found.scores.argmax()] == 10.25
    assert found.scores.max() == pytest.approx(entropy(TABLE_6_3[1]) - 0.7 * entropy([1] * 6 + [2]))


def test_neighbouring_floats_are_still_split():
    values = [1.0, math.nextafter(1, 2), 5]
    cut = threshold.find_cut(values, [2, 1, 1], "accuracy")
    assert cut.signals(values).tolist() == [False, True, True]


def test_an_empty_denominator_gives_no_risk_and_a_neutral_weight():
    found = Tally(n11=3, n12=0, n21=1, n22=0)
    assert (found.makers_risk, found.weights) == (None, Weights(0.75, 0.75))


def test_the_limit_on_the_consumers_risk_is_included_and_may_be_out_of_reach():
    bands = threshold.examine(*TABLE_6_4)
    [best] = threshold.least_makers_risk(bands, 0.25)
    assert (best.low, best.high, best.tally.makers_risk) == (2.1, 2.2, 0.25)
    assert threshold.least_makers_risk(threshold.examine([1, 2, 2], [1, 1, 2]), 0.1) == []


@pytest.mark.parametrize(
    ("features", "classes", "method", "message"),
    [
        ([[1], [2]], [1, 1], "centres", "not only class 1"),
        ([[1], [2]], [1, 3], "centres", "1 or 2, not 3"),
        ([[1], [1]], [1, 2], "accuracy", "not be 1 for every part"),
        ([[1], [math.nan]], [1, 2], "overlap", "not nan"),
        ([[1], [2]], [1, 2, 2], "centres", "a value and a class each"),
        ([], [], "centres", "rows of numbers"),
        ([[1], [2]], [1, 2], "median", "not 'median'"),
    ],
)
def test_a_bad_argument_is_named(features, classes, method, message):
    with pytest.raises(ValueError, match=message):
        threshold.train(features, classes, method)
