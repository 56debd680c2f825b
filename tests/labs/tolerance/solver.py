"""Does the lab from the page alone, with four significant digits and the printed table."""

import itertools
import math
import re
from functools import partial

import numpy as np
from scipy.special import ndtr

from tests.labs.student import four, interpolate, look_up, read, typed
from tests.labs.student import four_of_probability as kept
from tests.labs.systems import Notebook

E24 = "10 11 12 13 15 16 18 20 22 24 27 30 33 36 39 43 47 51 56 62 68 75 82 91"
SERIES = [int(digits) * 10**power for power in range(5) for digits in E24.split()]


def gain(x, keep=lambda value: value):
    """Resistances are in ohms."""
    if "RN" not in x:
        r2, r4, r5, r6 = (x[name] / 1000 for name in ("R2", "R4", "R5", "R6"))
        terms = [43, -4.23 * r2, 4.7 * r4, -24.4 * r5, -r6, 1.5 * r2 * r4, 3.7 * r2 * r5]
        terms += [-0.1 * r2 * r6, -10 * r4 * r5, 0.7 * r4 * r6, 0.67 * r5 * r6]
        return keep(sum(map(keep, terms)))
    first = keep(x["rb1"] + x["β1"] * (x["re1"] + x["R4"]))
    second = keep(x["rb2"] + x["β2"] * (x["re2"] + x["R8"]))
    load = keep(1 / sum(keep(1 / r) for r in (x["R3"], x["R5"], x["R6"], second)))
    last = keep(x["R7"] * x["RN"] / (x["R7"] + x["RN"]))
    return keep(keep(x["β1"] * load / first) * keep(x["β2"] * last / second))


def values(page):
    rows = page.tables["parameters"][1:]
    return {n: read(text.rstrip("kΩ")) * (1000 if "k" in text else 1) for n, text, _ in rows}


def entry(page, table, start):
    return next(row[1] for row in page.tables[table] if row[0].startswith(start))


def influence(x, name, step):
    digits = 6 if step > 1e-3 else 15
    before, after = (float(f"{gain(x | {name: x[name] * k}):.{digits}g}") for k in (1, 1 + step))
    return four((after / before - 1) / step)


def probabilities(page, table):
    def phi(z):
        upper = 1 if abs(z) >= 3.99 else table(page.tables["phi"], abs(z))
        return upper if z > 0 else 1 - upper

    mean, sd = (read(entry(page, "moments", start)) for start in ("Nominal", "Standard"))
    low, high = (four((read(entry(page, "brief", s)) - mean) / sd) for s in ("Lower", "Upper"))
    rate = four(sum(four(math.prod(map(read, row[1:]))) for row in page.tables["rates"][1:]))
    exponent = four(
        rate * 1e-6 * math.prod(read(entry(page, "brief", s)) for s in ("Factor", "Time"))
    )
    gradual, sudden = kept(phi(high) - phi(low)), kept(math.exp(-exponent))
    return {"gradual": gradual, "sudden": sudden, "total": kept(gradual * sudden)}


def centred(page, degrees):
    """Every set of values near the first that meets the error's target, with its mean output."""
    x, hours = values(page), read(entry(page, "brief", "Time"))
    types = {row[0].split(": ")[1]: row for row in page.tables["types"][1:]}
    shifts = {
        first: (read(types[kind][2]) * (degrees - 25) + read(types[kind][3]) * hours / 1000) / 100
        for first, kind in (("R", "metal-film"), ("β", "in plastic"))
    }
    tuned = ("R3", "R4", "R7", "R8") if "RN" in x else ("R2", "R4", "R5", "R6")
    grids = np.meshgrid(*([x[n], *(v for v in SERIES if 0.7 <= v / x[n] <= 1.4)] for n in tuned))
    tried = x | {name: grid.ravel() for name, grid in zip(tuned, grids, strict=True)}
    nudged = {name: value * (1 + 1e-6 * shifts.get(name[0], 0)) for name, value in tried.items()}
    mean = gain(tried) + 1e6 * (gain(nudged) - gain(tried))
    error = 100 * abs(mean / read(entry(page, "brief", "Required")) - 1)
    kept = error < read(entry(page, "targets", "Systematic")) - 0.001
    return x | {name: tried[name][kept] for name in tuned}, tuned, mean[kept]


def design(page):
    """Cools by 10 °C, and spends the rest on the tolerances that make failure least likely."""

    def price(item):
        return read(entry(page, "prices", item))

    degrees = read(entry(page, "brief", "Temperature")) - 10
    x, tuned, mean = centred(page, degrees)
    place = "Environment: " + entry(page, "brief", "Environment").lower()
    bought = ("Resistors: metal", "Capacitors: paper", "Transistors: in plastic", place)
    money = read(entry(page, "targets", "Cost")) - sum(map(price, bought)) - 2 * price("Each 5")
    classes = {d: price(f"One part of ±{d}\xa0") for d in (20, 10, 5, 2)}
    given = {name: read(d) for name, _, d in page.tables["parameters"][1:]}
    free = [name for name in x if re.fullmatch(r"R\d", name)]
    offers = [
        given | dict(zip(free, chosen, strict=True))
        for chosen in itertools.product(classes, repeat=len(free))
        if money - 18 < sum(map(classes.get, chosen)) <= money
    ]
    swings = np.array([1e6 * (gain(x | {n: x[n] * (1 + 1e-6)}) - gain(x)) for n in given])
    widths = np.array([[*offer.values()] for offer in offers]) / 100
    sd = np.sqrt(widths**2 @ swings**2) / (3 if entry(page, "brief", "Law") == "Normal" else 1.732)
    low, high = (read(entry(page, "brief", start)) for start in ("Lower", "Upper"))
    outside = ndtr((low - mean) / sd) + ndtr((mean - high) / sd)
    offer, best = np.unravel_index(outside.argmin(), outside.shape)
    lines = [f"{n}.value = {x[n][best] / (1 if 'RN' in x else 1000):g}" for n in tuned]
    lines += [f"{name}.tolerance = {offers[offer][name]}" for name in free]
    return "\n".join([*lines, f"temperature = {degrees:g}"])


def agreement(page):
    runs, q = (read(entry(page, "agreement", s)) for s in ("Number", "Probability of gradual"))
    expected = four(runs * q)
    return {"expected": typed(expected), "scatter": typed(four(math.sqrt(expected * four(1 - q))))}


def decisions(page):
    def decide(measure, row):
        return "reject" if measure > read(entry(page, "critical", row)) else "accept"

    rest, bins, runs, gap = (
        read(entry(page, "statistics", start))
        for start in ("Sum", "Bins after", "Number of trials", "Kolmogorov")
    )
    terms = (four((read(o) - read(e)) ** 2 / read(e)) for _, o, e in page.tables["bins"][1:])
    chi, distance = four(rest + sum(terms)), four(four(math.sqrt(runs)) * gap)
    return {
        "chi-square": typed(chi),
        "freedom": f"{bins - 3:g}",
        "pearson": decide(chi, f"χ², degrees of freedom: {bins - 3:g}"),
        "distance": typed(distance),
        "kolmogorov": decide(distance, "Kolmogorov, textbook"),
        "corrected": decide(distance, "Kolmogorov, corrected"),
    }


def solve(page, table, step):
    match page.step:
        case "gain":
            x, name = values(page), page.labels["influence"].split()[-1]
            return {"gain": typed(gain(x, four)), "influence": typed(influence(x, name, step))}
        case "spread":
            k = 3 if entry(page, "brief", "Law") == "Normal" else 1.732
            squares = (
                four((read(b) * read(d) / 100) ** 2) for _, b, d in page.tables["influence"][1:]
            )
            root = four(math.sqrt(sum(squares)))
            return {"sd": typed(four(four(read(entry(page, "nominal", "Nominal"))) * root / k))}
        case "probabilities":
            return {name: typed(value) for name, value in probabilities(page, table).items()}
        case "design":
            return {"changes": design(page)}
        case "trials":
            return {"runs": "1000"}
        case "agreement":
            return agreement(page)
        case "histogram":
            return {"changes": ""}
        case "decision":
            return decisions(page)
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {
    "nearest entry, a step of 1 %": Notebook(partial(solve, table=look_up, step=0.01)),
    "interpolating, the derivative": Notebook(partial(solve, table=interpolate, step=1e-7)),
}

NO_WORKING = {
    "design": "The bench works out every intermediate value, and shows it at once.",
    "agreement": "Each answer is one operation away from the data or from the other.",
}
OPTIONS = [
    {"circuit": "two-stage", "law": "uniform"},
    {
        "circuit": "own",
        "formula": "-U*Rн/sqrt(R_1^2 + (1/(2*pi*f*C))^2)",
        "parameters": "U; 10; 2\nR_1; 2200; 10; R\nRн; 1000; 5; R\nC; 1e-7; 10; C\nf; 1000; 0",
    },
]
