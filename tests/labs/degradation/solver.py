"""Does the lab from the page alone, with four significant digits."""

import math
import re
from functools import partial
from statistics import NormalDist, mean, stdev

from tests.labs.degradation.tables import options_of
from tests.labs.student import four, four_of_probability, look_up, read, typed


def values(page, table, column=1):
    return [read(row[column]) for row in page.tables[table][1:]]


def norm(page):
    """The lower and the upper limit, out of "y ≥ 20", "y ≤ 650 mV" or "1 ≤ y ≤ 2"."""
    shown = re.sub(r" (mV|мВ)$", "", page.tables["conditions"][1][1])
    before, after = (side.strip() for side in shown.split("y"))
    if after[0] == "≥":
        return read(after[1:]), math.inf
    return read(before[:-1]) if before else -math.inf, read(after[1:])


def by_sums(page):
    n, origin, plain, squares = values(page, "sums")
    deviations = [four(y - origin) for y in values(page, "last-parts")]
    plain = four(four(plain) + sum(deviations))
    squares = four(four(squares) + sum(four(d * d) for d in deviations))
    variance = four(four(squares - four(four(plain**2) / n)) / (n - 1))
    return four(origin + four(plain / n)), four(math.sqrt(variance))


def by_statistics_mode(page):
    readings = values(page, "group")
    return four(mean(readings)), four(stdev(readings))


def by_table(page, z):
    entry = 1 if abs(z) > 3.99 else look_up(page.tables["phi"], abs(z))
    return four(entry) if z >= 0 else 1 - four(entry)


def by_function(page, z):
    return four_of_probability(NormalDist().cdf(z))


def forecast(page, phi):
    factors, (low, high) = values(page, "initial"), norm(page)
    m, sd = (
        four(sum(four(four(a) * four(x)) for a, x in zip(column, factors, strict=True)))
        for column in (values(page, "coefficients", 1), values(page, "coefficients", 2))
    )
    if sd <= 0:
        return m, sd, int(low <= m <= high)
    under, up_to = (phi(page, four(four(limit - m) / sd)) for limit in (low, high))
    return m, sd, four_of_probability(up_to - under)


def normality(page, phi):
    n, m, sd, y, k, critical = values(page, "gap")
    gap = four(abs(four(k / n) - phi(page, four(four(y - m) / sd))))
    statistic = four(four(math.sqrt(n)) * gap)
    return {
        "statistic": typed(statistic),
        "verdict": "rejected" if statistic > critical else "kept",
    }


def slope(page, column):
    first, second, begun = map(four, values(page, "known", column))
    m0, sd0, t, *measured, squares = map(four, values(page, "missing-row"))
    remainder = four(four(measured[column - 1] - four(first * m0)) - four(second * sd0))
    return four(four(begun + four(t * remainder)) / squares)


def by_differences(p, seen):
    return four(four(p - seen) / seen)


def by_ratios(p, seen):
    return four(p / seen) - 1


def solve(page, moments, phi, relative):
    match page.step:
        case "normality":
            return normality(page, phi)
        case "equations":
            return {"a3": typed(slope(page, 1)), "b3": typed(slope(page, 2))}
        case "group":
            return dict(zip(("mean", "sd"), map(typed, moments(page)), strict=True))
        case "forecast":
            return dict(
                zip(("mean", "sd", "predicted"), map(typed, forecast(page, phi)), strict=True)
            )
        case "observed":
            (low, high), readings = norm(page), values(page, "counted", 2)
            share = sum(low <= y <= high for y in readings) / len(readings)
            return {"observed": typed(four_of_probability(share))}
        case "error":
            pairs = zip(values(page, "comparison", 1), values(page, "comparison", 2), strict=True)
            squares = [four(relative(p, seen) ** 2) for p, seen in pairs if seen]
            error = four(100 * math.sqrt(four(mean(squares))))
            verdict = "fit" if error <= values(page, "allowed")[0] else "unfit"
            return {"error": typed(error), "verdict": verdict}
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {
    "sums and the table": partial(solve, moments=by_sums, phi=by_table, relative=by_differences),
    "a scientific calculator": partial(
        solve, moments=by_statistics_mode, phi=by_function, relative=by_ratios
    ),
}

NO_WORKING = {"observed": "Its only intermediate value is the count, which gives the key away."}

OPTIONS = [options_of("rising"), options_of("about zero"), options_of("narrow")]
