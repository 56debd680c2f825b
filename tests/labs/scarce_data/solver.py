"""Does the lab from the page alone, with four significant digits."""

import math
from itertools import pairwise

from tests.labs.student import four, four_of_probability, read, typed


def values(page, table):
    return [read(row[1]) for row in page.tables[table][1:]]


def numbers(page, table):
    return [[read(cell) for cell in row[1:]] for row in page.tables[table][1:]]


def sample(page):
    readings = values(page, "readings")
    low, high, trust, division, point, level = values(page, "prior")

    def cdf(x):
        counted = sum(min(max((x - reading) / division + 0.5, 0), 1) for reading in readings)
        prior, own = four((x - low) / (high - low)), four(counted / len(readings))
        return four_of_probability(four(trust * prior) + four((1 - trust) * own))

    if page.step == "blend":
        mean = trust * (low + high) / 2 + (1 - trust) * four(sum(readings) / len(readings))
        return {"cdf": cdf(point), "mean": four(mean)}
    corners = sorted({low, high, *(x + side * division / 2 for x in readings for side in (-1, 1))})
    u, v = next((u, v) for u, v in pairwise(corners) if cdf(u) < level <= cdf(v))
    return {"quantile": four(u + (v - u) * (level - cdf(u)) / (cdf(v) - cdf(u)))}


def score(page):
    bases = [min(column) for column in zip(*numbers(page, "metrological"), strict=True)]
    own = numbers(page, "scored")[0]
    q = [four(math.log10(four(10 * base / x))) for base, x in zip(bases, own, strict=True)]
    total = four(0.1435 * q[0]) + four(0.305 * q[1]) + four(0.583 * q[2])
    return {"score": four(total)}


def mixture(page):
    side, count, diameter, matrix, inclusion = values(page, "material")
    c = four(count * 3.142 * diameter**2 / 4 / side**2)
    compliance = four((1 - c) / matrix) + four(c / inclusion)
    upper = (1 - c) * matrix + c * inclusion
    return {"share": c, "upper": four(upper), "lower": four(1 / compliance)}


def fracture(page):
    temperature, k = values(page, "conditions")
    sums, *columns = zip(*numbers(page, "barriers"), strict=True)
    for column in columns:
        sums = [cell + min(sums[max(i - 1, 0) : i + 2]) for i, cell in enumerate(column)]
    exponent = four(min(sums) / four(k * temperature))
    return {"barrier": min(sums), "probability": four(math.exp(-exponent))}


def trust(page):
    sample, prior = values(page, "ends")
    best = four(sample / four(sample + prior))
    return {"trust": best, "error": four(four((1 - best) ** 2) * sample + four(best**2) * prior)}


def loadings(page):
    (a1, a2), (b1, b2) = numbers(page, "pair")
    angle = math.radians(*values(page, "turn"))
    turned = four(a1 * four(math.cos(angle))) + four(a2 * four(math.sin(angle)))
    return {"correlation": four(four(a1 * b1) + four(a2 * b2)), "turned": four(turned)}


def volume(page):
    """By way of the number of inclusions, as the task words the law."""
    side, scatter, allowed, field, count = values(page, "window")
    needed = four(four(count * (side / field) ** 2) * four((scatter / allowed) ** 2))
    return {"side": four(field * math.sqrt(needed / count)), "inclusions": round(needed)}


BY_STEP = {
    "trust": trust,
    "loadings": loadings,
    "volume": volume,
    "blend": sample,
    "quantile": sample,
    "score": score,
    "mixture": mixture,
    "fracture": fracture,
}


def solve(page):
    if page.step in BY_STEP:
        return {name: typed(value) for name, value in BY_STEP[page.step](page).items()}
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {"by hand": solve}
