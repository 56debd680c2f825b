"""Does the lab from the page alone, with four significant digits."""

import math
import re
from functools import partial

from tests.labs.student import four, read, typed

LEVELS = {"I": [2, 3.5, 5, 6.5, 8, 9.5], "T": [25, 50, 75, 100, 125]}
TIMES = [500, 2500, 6000, 10_000, 15_000, 20_000]

_TERMS = {
    "logarithmic": r"(?P<a>.+)·ln\s[ITt]",
    "hyperbolic": r"(?P<a>.+)/[ITt]",
    "exponential": r"(?P<a>.+)·exp\((?P<b>.+)·[ITt]\)",
    "power": r"(?P<a>.+)·[ITt]\^\((?P<b>.+)\)",
    "linear": r"(?P<a>.+)·[ITt]",
}


def model(shown):
    """The family and the coefficients a, b, c of a model as a table prints it."""
    term, sign, offset = re.fullmatch(r"(?:.*: )?(.+?)(?:\s([+−])\s(.+))?", shown).groups()
    c = read(sign + offset) if sign else 0
    family, found = next((f, m) for f, p in _TERMS.items() if (m := re.fullmatch(p, term)))
    b = read(found.groupdict().get("b", "0"))
    return ("offset-power" if family == "power" and sign else family), read(found["a"]), b, c


def voltage(ageing, time):
    family, a, b, c = ageing
    match family:
        case "linear":
            term = a * time
        case "logarithmic":
            term = a * four(math.log(time))
        case "hyperbolic":
            term = a / time
        case "exponential":
            term = a * four(math.exp(four(b * time)))
        case _:
            term = a * four(time**b)
    return four(four(term) + c)


def by_inverting(stress, u):
    family, a, b, c = stress
    ratio = four(four(u - c) / a)
    match family:
        case "linear":
            return ratio
        case "logarithmic":
            return math.exp(ratio)
        case "hyperbolic":
            return a / four(u - c)
        case "exponential":
            return four(math.log(ratio)) / b
    return ratio ** four(1 / b)


def by_reciprocals(stress, u):
    """As the manual's formula 4.10 does: 1/a and 1/b are worked out first."""
    family, a, b, c = stress
    ratio = four(four(1 / a) * four(u - c))
    match family:
        case "linear":
            return ratio
        case "logarithmic":
            return math.exp(ratio)
        case "hyperbolic":
            return 1 / ratio
        case "exponential":
            return four(1 / b) * four(math.log(ratio))
    return math.exp(four(four(math.log(ratio)) / b))


def link_equation(stress, ageing):
    """U = a₂·f(t) + c₂ is put into the stress's model, solved for the level."""
    (_, a1, b1, c1), (_, a2, _, c2) = stress, ageing
    return {"factor": a2 * four(1 / a1), "constant": four(c2 - c1) / a1, "outer": b1 and 1 / b1}


def numbers(table):
    return [[read(cell) for cell in row] for row in table[1:]]


def solve(page, invert):
    tables = page.tables
    match page.step:
        case "training":
            levels = LEVELS[tables["brief"][1][1][-1]]
            return {"levels": [*map(typed, levels)], "times": [*map(typed, TIMES)]}
        case "models" | "refit":
            best = {n: model(tables[f"{n}-ranking"][1][0])[0] for n in ("stress", "ageing")}
            return {"changes": "\n".join(f"{name} = {family}" for name, family in best.items())}
        case "level":
            stress, ageing = (model(row[1]) for row in tables["models"][1:])
            time = read(re.search(r"\d[\d\s]*", page.labels["level"])[0])
            return {"level": typed(four(invert(stress, voltage(ageing, time))))}
        case "link":
            found = link_equation(*(model(row[1]) for row in tables["models"][1:]))
            return {name: typed(four(found[name])) for name in page.fields}
        case "mean-error":
            parts, earlier = numbers(tables["hand-parts"]), numbers(tables["errors"])
            count, given = (read(row[1]) for row in tables["sums"][1:])
            squares = [four(four((forecast - true) / true) ** 2) for _, forecast, true in parts]
            error = 100 * four(math.sqrt(four(four(four(given) + sum(squares)) / count)))
            usable = max(error, *(found for _, found, _ in earlier)) <= earlier[0][2]
            return {"error": typed(error), "usable": "yes" if usable else "no"}
        case "verdicts":
            rows = tables["readings"][1:]
            ticks = {
                name: [row[0] for row in rows if read(row[column]) <= 800] or ["none"]
                for column, name in enumerate(("early", "late"), 1)
            }
            part = re.search(r"\d+", page.labels["margin"])[0]
            forecast = next(read(row[2]) for row in rows if row[0] == part)
            spread = four(8 * read(tables["margin-data"][1][1]))
            return ticks | {"margin": typed(four((800 - forecast) / spread))}
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {"inverting the model": partial(solve, invert=by_inverting)}
EVERY_WAY = SOLVERS | {"as the manual does": partial(solve, invert=by_reciprocals)}

NO_WORKING = {
    "link": "Each coefficient is a quotient of the models' own numbers.",
}
