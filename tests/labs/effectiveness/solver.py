"""Does the lab from the page alone, with four significant digits."""

import math
from functools import partial

from tests.labs.student import four, read, typed

RATES = ("degradation", "outright_failure", "further_failure", "partial_repair", "full_repair")


def values(page, table):
    return [read(row[1]) for row in page.tables[table][1:]]


def tolerated(page):
    m, level, *_ = values(page, "system")
    return max(lost for lost in range(int(m)) if 100 * (m - lost) >= round(100 * level) * m)


def merging(page):
    m, k = int(values(page, "system")[0]), tolerated(page)
    count = sum(math.comb(m, lost) for lost in range(1, k + 1))
    return {"tolerated": str(k), "partial_states": str(count)}


def markov_property(page, unit):
    m, _, _, block, central, _, _ = values(page, "system")
    found = {"last_rate": four((m - tolerated(page)) * block + central)}
    for _name, *cells in list(zip(*page.tables["chains"], strict=True))[1:]:
        a0, ac, ad, b0, bc, bd, _ = (None if cell == "?" else read(cell) for cell in cells)
        if bd is None:
            found["missing_rate"] = (ac + ad - bc) * unit
        elif a0 == b0 and ac + ad == bc + bd:
            found["merged_rate"] = (bc + bd) * unit
    return {name: typed(value) for name, value in found.items()}


def stays(page, other_way):
    m, _, _, block, central, repair, _ = values(page, "system")
    leaving, ending, omega = four(m * block + central), four(repair + central), 1
    for j in range(1, tolerated(page) + 1):
        onward = four((m - j) * block)
        omega = four(omega * four(onward / four(onward + ending)))
    stay = four(four(1 - omega) / ending)
    by_complement = (central + repair * omega) / ending
    found = {
        "full_stay": 1 / leaving,
        "outright_failure": central / leaving,
        "partial_stay": stay,
        "further_failure": by_complement if other_way else omega + four(central * stay),
    }
    return {name: typed(four(value)) for name, value in found.items()}


def effectiveness(page, other_way):
    alpha = values(page, "system")[2]
    *means, p01, p02, p12 = values(page, "process")
    visits = (1, p01, four(p02 + four(p01 * p12)))
    times = [four(count * mean) for count, mean in zip(visits, means, strict=True)]
    full, part, failed = (four(time / four(sum(times))) for time in times)
    w = full + four(alpha * part) if other_way else 1 - four((1 - alpha) * part) - failed
    return {"partial": typed(part), "failed": typed(failed), "effectiveness": typed(four(w))}


def scatter(page):
    calculated, simulated, margin, cycles = values(page, "run")
    ratio, needed = abs(simulated - calculated) / margin, cycles * four((margin / 0.0005) ** 2)
    return {"ratio": typed(four(ratio)), "cycles": typed(four(needed))}


def improvement(page):
    alpha, losses = values(page, "system")[2], {}
    for index, (_, _, offered) in enumerate(page.tables["rates"][1:]):
        if offered != "—":
            rates = values(page, "rates")
            rates[index] = read(offered)
            l1, l2, l3, m1, m2 = rates
            w0, w1 = four(m2 * four(m1 + l3)), four(m2 * l1)
            w2 = four(four(l2 * four(m1 + l3)) + four(l1 * l3))
            losses[RATES[index]] = four(four((1 - alpha) * w1 + w2) / four(w0 + w1 + w2))
    best = min(losses, key=losses.get)
    return {"best": best, "loss": typed(losses[best])}


def link_matrices(page):
    lost = {row[0] for row in page.tables["failed"][1:]}
    for name in sorted(name for name in page.tables if name.startswith("links-")):
        (_, *fed), *rows = page.tables[name]
        for block, *links in rows:
            if {to for to, link in zip(fed, links, strict=True) if link == "1"} <= lost:
                lost.add(block)
    inputs = enumerate(page.tables["weights"][1:], 1)
    left = {str(number): read(weight) for number, (block, weight) in inputs if block not in lost}
    return {"arriving": list(left), "share": typed(four(sum(left.values())))}


def solve(page, other_way):
    match page.step:
        case "merging":
            return merging(page)
        case "markov-property":
            return markov_property(page, unit=0.001 if other_way else 1)
        case "stays":
            return stays(page, other_way)
        case "effectiveness":
            return effectiveness(page, other_way)
        case "scatter":
            return scatter(page)
        case "improvement":
            return improvement(page)
        case "link-matrices":
            return link_matrices(page)
    return {name: "1000" if name == "cycles" else "Мои слова." for name in page.fields}


SOLVERS = {
    "as the task says": partial(solve, other_way=False),
    "by the other formulas": partial(solve, other_way=True),
}
