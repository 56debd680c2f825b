"""Does the lab from the page alone, with four significant digits."""

import math
import re

from tests.labs.student import four, read, typed

CLUES = {
    "individual": "only one of|smooth|no statistics|bridge|единственн|плавн|статистики не|мост ",
    "ensemble": "Thirty|fifty|forty|sixty|Тридцать|пятидесяти|сорока|шестьюдесятью",
    "posterior": "whole life|Two hundred|archive|scrapping|всего срока|Двести|архив|списания",
}


def numbers(page, table, column=-1):
    return [read(row[column]) for row in page.tables[table][1:]]


def nearest(page, table, freedom):
    return read(min(page.tables[table][1:], key=lambda row: abs(read(row[0]) - freedom))[1])


def forecast_classes(page):
    texts = [row[1] for row in page.tables["situations"][1:]]
    found = [next(name for name, clue in CLUES.items() if re.search(clue, t)) for t in texts]
    return dict(zip(page.fields, found, strict=True))


def budget(page):
    total, own = numbers(page, "noise")
    rows = page.tables["influences"][1:]
    fixed = sum(four((read(b) * read(sd)) ** 2) for _, b, sd in rows if sd != "?")
    share = four((four(total**2) - four(own**2) - fixed) / 3)
    allowed = [four(four(math.sqrt(share)) / abs(read(b))) for _, b, sd in rows if sd == "?"]
    return dict(zip(page.fields, map(typed, [share, *allowed]), strict=True))


def order(page):
    q, answer, needless = [four(value) for value in numbers(page, "squares")], {}, []
    for m in (1, 2, 3):
        freedom = 49 - m - 1
        ratio = four(four(q[m - 1] - q[m]) / four(q[m] / freedom))
        answer[f"ratio_{m}"] = typed(ratio)
        if ratio <= nearest(page, "critical-f", freedom):
            needless.append(m)
    return answer | {"order": str(needless[0] - 1)}


def length(page):
    size, limit, percent = numbers(page, "accuracy")
    allowed = four(size * four(four(limit * percent / 100) ** 2))
    months = next(months for months, total in page.tables["misses"][1:] if read(total) <= allowed)
    return {"allowed": typed(allowed), "months": months}


def homogeneity(page):
    (n0, mean0, s0), *batches = ([*map(read, row[1:])] for row in page.tables["rates"][1:])
    answer, alike = {}, ""
    for number, (n, mean, s) in enumerate(batches, 1):
        d0, d = four(four(s0**2) / n0), four(four(s**2) / n)
        t = four(abs(mean - mean0) / four(math.sqrt(d0 + d)))
        freedom = four(four((d0 + d) ** 2) / (four(d0**2 / (n0 - 1)) + four(d**2 / (n - 1))))
        answer |= {f"statistic_{number}": typed(t), f"freedom_{number}": typed(freedom)}
        if t <= nearest(page, "critical-t", freedom):
            alike += str(number)
    return answer | {"alike": {"": "none", "12": "both"}.get(alike, alike)}


def extrapolation(page):
    time, limit = numbers(page, "horizon")
    first = four(sum(four(read(a) * time**i) for i, a in enumerate(page.tables["first"][1])))
    ends = [first, *numbers(page, "others")]
    return {"forecast": typed(first), "survival": typed(sum(y < limit for y in ends) / len(ends))}


def bounds(page):
    interval, _, variance, good, bad, alpha, beta = numbers(page, "plan")
    squares = four(sum((i * interval) ** 2 for i in (1, 2, 3, 4)))
    scale = four(variance / four((bad - good) * squares))
    logarithms = (four(math.log(four(x))) for x in (beta / (1 - alpha), (1 - beta) / alpha))
    found = [four(four((good + bad) / 2) + four(scale * x)) for x in logarithms]
    return dict(zip(page.fields, map(typed, found), strict=True))


def reading(page):
    time, error, start, weighted, squares, low, high = numbers(page, "reading")
    rate = four(four(weighted + four(time * (error - start))) / four(squares + time**2))
    decision = "accept" if rate < low else "reject" if rate > high else "continue"
    return {"rate": typed(rate), "decision": decision}


def fixed_length(page):
    variance, good, bad, *quantiles = numbers(page, "fixed-plan")
    needed = four(variance * four(four(sum(quantiles) / (bad - good)) ** 2))
    count = next(count for count, total in page.tables["sums"][1:] if read(total) >= needed)
    return {"needed": typed(needed), "count": count}


def solve(page):
    steps = {
        "forecast-class": forecast_classes,
        "budget": budget,
        "order": order,
        "length": length,
        "homogeneity": homogeneity,
        "extrapolation": extrapolation,
        "bounds": bounds,
        "reading": reading,
        "fixed-length": fixed_length,
    }
    if method := steps.get(page.step.rstrip("-0123456789")):
        return method(page)
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {"by hand": solve}

NO_WORKING = {"forecast-class": "Each class is chosen from a description, with no arithmetic."}
