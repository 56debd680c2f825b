"""Does the lab from the page alone, with four significant digits."""

import math
import unicodedata
from itertools import product

from tests.labs.student import four, read, typed


def rates_from_the_story(page):
    """Each system has its own number of states, and its own three arrows to find."""
    l1, l2, _, t2, *more = (read(row[2]) for row in page.tables["data"][1:])
    match len(page.tables["states"]) - 1:
        case 3:
            return [2 * l1, l1 + l2, 1 / t2]
        case 4:
            return [l2, more[0] * l1, 1 / t2]
        case 5:
            return [l2, l1, 1 / t2]
    return [more[0], l1, 1 / t2]


def rates_of(page):
    return {(row[0][0], row[0][-1]): read(row[2]) for row in page.tables["rates"][1:]}


def working(states):
    return "12" if len(states) == 3 else "123"


def trees(rates, root):
    others = sorted({a for a, _ in rates} - {root})
    for arcs in product(*([arc for arc in rates if arc[0] == state] for state in others)):
        joined = {root}
        for _ in others:
            joined |= {a for a, b in arcs if b in joined}
        if joined > set(others):
            yield arcs


def total(products):
    return four(sum(four(math.prod(factors)) for factors in products))


def weight(rates, found):
    return total([rates[arc] for arc in tree] for tree in found)


def asked_state(page):
    return str(unicodedata.digit(page.labels["weight"][-1]))


def first_failure(rates):
    up = working({a for a, _ in rates})
    merged = {(a, b if b in up else "F"): rate for (a, b), rate in rates.items() if a in up}
    b = {state: four(sum(r for (a, _), r in merged.items() if a == state)) for state in up}
    paths = [
        [rates.get(("1", end), 1), *(b[state] for state in up[1:] if state != end)] for end in up
    ]
    return total(paths), four(total(paths) / weight(merged, trees(merged, "F")))


def solve(page):
    match page.step:
        case "rates":
            return {"rates": [[typed(four(rate))] for rate in rates_from_the_story(page)]}
        case "trees":
            found = list(trees(rates_of(page), asked_state(page)))
            lightest = min(weight(rates_of(page), [tree]) for tree in found)
            return {"lightest": typed(lightest), "weight": typed(weight(rates_of(page), found))}
        case "symmetry":
            new = dict(zip(*(row[1:] for row in page.tables["renaming"]), strict=True))
            [root] = (old for old in new if new[old] == asked_state(page))
            found = [[(new[a], new[b]) for a, b in tree] for tree in trees(rates_of(page), root)]
            return {"weight": typed(weight(rates_of(page), found))}
        case "availability":
            weights = {state: read(shown) for state, shown in page.tables["weights"][1:]}
            failed = four(sum(w for state, w in weights.items() if state not in working(weights)))
            down = four(failed / four(sum(weights.values())))
            return {"unavailability": typed(down), "availability": typed(1 - down)}
        case "first-failure":
            numerator, time = first_failure(rates_of(page))
            return {"numerator": typed(numerator), "mean_time": typed(time)}
        case "prediction":
            up, life, moment = (read(row[1]) for row in page.tables["known"][1:])
            never = four(math.exp(-four(moment / life)))
            down = four((1 - up) / (1 - never))
            return {"unfailed": typed(never), "down": typed(down), "runs": "1000"}
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {"by trees": solve}

NO_WORKING = {"rates": "each rate is one operation on the data"}
