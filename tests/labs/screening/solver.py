"""Does the lab from the page alone, with four significant digits, by any of the four methods."""

import math
from itertools import pairwise

from tests.labs.student import four, four_of_probability, read, typed

ORDER = ["experiment", "thresholds", "weights", "function", "examination", "forecast"]
WAYS = ["centres", "overlap", "accuracy", "information"]


def numbers(page, name):
    return [[read(cell) for cell in row] for row in page.tables[name][1:]]


def feature_in(text):
    return next("₁₂₃₄".index(sign) for sign in text if sign in "₁₂₃₄")


def signal(value, condition):
    _, sign, threshold = condition.replace("&nbsp;", " ").split(maxsplit=2)
    assert value != read(threshold), "a part lies on a threshold"
    return (value > read(threshold)) == (sign == "≥")


def signals(page):
    return [signal(read(x), condition) for _, x, condition in page.tables["part"][1:]]


def share(count, total):
    return typed(four_of_probability(count / total))


def entropy(good, bad):
    shares = [four(count / (good + bad)) for count in (good, bad) if count]
    return four(-sum(four(p * four(math.log2(p))) for p in shares))


def information(n11, n21, n12, n22):
    n = n11 + n21 + n12 + n22
    left = [four(four((a + b) / n) * entropy(a, b)) for a, b in ((n11, n21), (n12, n22))]
    return four(entropy(n11 + n12, n21 + n22) - sum(left))


def threshold(page):
    if "sums" in page.tables:
        means = [four(read(total) / read(count)) for _, count, total in page.tables["sums"][1:]]
        return {"threshold": typed(four(sum(means) / 2))}
    if "candidates" in page.tables:
        name = page.fields[1]
        score = information if name == "information" else lambda n11, n21, n12, n22: n11 + n22
        # Of equals the last, which is not the one that the lab prefers.
        best, x0 = max((score(*counts), x0) for x0, *counts in numbers(page, "candidates"))
        return {"threshold": typed(four(x0)), name: typed(best)}
    condition = page.tables["asked"][1][1]
    column, lower = 1 + feature_in(condition), 2 if "≥" in condition else 1
    rows = numbers(page, "sample")
    a = max(row[column] for row in rows if row[-1] == lower)
    b = min(row[column] for row in rows if row[-1] != lower)
    return {"threshold": typed(four((four(a) + four(b)) / 2))}


def weights(page):
    feature = feature_in(page.labels["weight_one"])
    _, condition = page.tables["thresholds"][1 + feature]
    rows, answer = numbers(page, "sample"), {}
    for name, z in (("weight_one", True), ("weight_zero", False)):
        classes = [row[-1] for row in rows if signal(row[1 + feature], condition) == z]
        classes = classes or [row[-1] for row in rows]
        answer[name] = share(classes.count(1), len(classes))
    return answer


def counts(levels, p0):
    """Passed of class 1 and of class 2, then rejected of each."""
    sides = [[row for row in levels if (row[0] >= p0) == passed] for passed in (True, False)]
    return [sum(row[kind] for row in side) for side in sides for kind in (1, 2)]


def examination(page):
    levels, p0 = numbers(page, "levels"), read(page.tables["trial"][1][1])
    n11, n21, n12, n22 = counts(levels, p0)
    ends = min(f for f, good, _ in levels if good), max(f for f, _, bad in levels if bad)
    ratios = {
        "accuracy": (n11 + n22, n11 + n21 + n12 + n22),
        "makers_risk": (n12, n12 + n22),
        "consumers_risk": (n21, n11 + n21),
    }
    shares = {name: share(*ratio) for name, ratio in ratios.items() if ratio[1]}
    return {"zone": [[typed(end)] for end in ends], **shares}


def method(page):
    """Of the ways within the margin the last, which is not the one that the lab prefers."""
    sums = [read(zeros) + read(ones) for _, zeros, ones in page.tables["ways"][1:]]
    limit = min(sums) + read(page.tables["margin"][2][1])
    allowed = [way for way, wrong in zip(WAYS, sums, strict=True) if wrong <= limit]
    return {"fewest": typed(min(sums)), "method": allowed[-1]}


def separation(page):
    if "totals" in page.tables:
        rows = pairwise([[0, 0, 0], *numbers(page, "totals")])
        levels = [[f, good - above[1], bad - above[2]] for above, (f, good, bad) in rows]
    else:
        levels = numbers(page, "levels")
    values = [levels[0][0] - 1, *(row[0] for row in levels), levels[-1][0] + 1]
    tried = {(a + b) / 2: counts(levels, (a + b) / 2) for a, b in pairwise(values)}
    if page.step == "separation":
        right, p0 = max((n11 + n22, p0) for p0, (n11, _, _, n22) in tried.items())
        return {"separation": typed(p0), "right": typed(right)}
    limit = read(page.tables["limit"][1][1])
    _, p0, lost = min(
        (four(n12 / max(n12 + n22, 1)), p0, n12)
        for p0, (n11, n21, n12, n22) in tried.items()
        if n11 + n21 and four(n21 / (n11 + n21)) <= limit
    )
    return {"separation": typed(p0), "lost": share(lost, sum(tried[p0]))}


def logic(page):
    weights, p0 = page.tables["weights"][1:], read(page.tables["chosen"][1][1])
    sums = {
        digits: four(sum(read(row[2 - int(z)]) for row, z in zip(weights, digits, strict=True)))
        for (digits,) in page.tables["sets"][1:]
    }
    return {
        "functions": [[typed(f)] for f in sums.values()],
        "passed": [digits for digits, f in sums.items() if f >= p0] or ["none"],
    }


def forecast(page):
    found = signals(page)
    passed = page.tables["short-logic"][1][1].split(", ")
    return {
        "ones": [str(number) for number, z in enumerate(found, 1) if z] or ["none"],
        "verdict": "1" if "".join(str(int(z)) for z in found) in passed else "2",
    }


def solve(page):
    match page.fields[:1]:
        case ["operation"]:
            return {"operation": ORDER[int(page.step[-1]) - 1]}
        case ["threshold"]:
            return threshold(page)
        case ["weight_one"]:
            return weights(page)
        case ["function"]:
            rows = zip(page.tables["weights"][1:], signals(page), strict=True)
            return {"function": typed(four(sum(read(row[1 if z else 2]) for row, z in rows)))}
        case ["zone"]:
            return examination(page)
        case ["separation"]:
            return separation(page)
        case ["fewest"]:
            return method(page)
        case ["functions"]:
            return logic(page)
        case ["ones"]:
            return forecast(page)
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {"by hand": solve}

READ_OFF = {
    "threshold/threshold": "A search picks the best row of the table. The other methods calculate.",
    "examination/zone": "Both ends are values of F in the given table.",
    "separation/separation": "Any value in the best range is right, so it is chosen.",
    "risk-separation/separation": "Any value in the best range is right, so it is chosen.",
}
NO_WORKING = {
    "operation": "It is a choice from a list.",
    "forecast": "Values are compared with thresholds, and the signals are the answer itself.",
    "risk-forecast": "It is the same task with another table.",
}
OPTIONS = [{"features": 2, "risk_limit": 5}]
