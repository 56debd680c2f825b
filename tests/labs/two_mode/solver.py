"""Does the lab from the page alone, with four significant digits. A block is (r, s, f)."""

import math
from functools import partial

from tests.labs.student import four, four_of_probability, read, typed


def kept(*chances):
    return [four_of_probability(chance) for chance in chances]


def from_share(r, share):
    return kept(r, (1 - r) * share, (1 - r) * (1 - share))


def blocks_on(page):
    rows = [row for name in ("blocks", "chances", "star") for row in page.tables.get(name, [])[1:]]
    numbers = {name: [*map(read, cells)] for name, *cells in rows}
    return {name: row if len(row) == 3 else from_share(*row) for name, row in numbers.items()}


def series(a, b):
    return kept(a[0] * b[0], b[1] + four(b[0] * a[1]), b[2] + four(b[0] * a[2]))


def parallel(a, b):
    clean, silent = kept((1 - a[2]) * (1 - b[2]), a[1] * b[1])
    return kept(clean - silent, silent, 1 - clean)


def star(blocks):
    (r3, s3, _), (r4, s4, _), (r5, s5, _) = (blocks[name] for name in "345")
    states = (r3 * r4 * r5, r3 * s4 * r5, s3 * r4 * r5, r3 * r4 * s5)
    both, upper, lower = kept(sum(map(four, states)), r3 * s4 * s5, s3 * r4 * s5)
    via_upper, via_lower = kept(both + upper, both + lower)
    return both, lower / via_lower, upper / via_upper, four(via_upper * via_lower) / both


def channels(page, shortcuts):
    r, s, f = from_share(*map(read, page.tables["channel"][1]))
    curve = {n: four((1 - f) ** n) - four(s**n) for n in range(1, 12)}
    bound = four(math.log(four(1 + r / f))) / four(math.log(four(1 + r / s)))
    best = math.ceil(bound) if shortcuts else max(curve, key=curve.get)
    return best, curve[best]


def single_failures(page, blocks, shortcuts):
    good, works = (read(row[1]) for row in page.tables["known"][1:])
    if shortcuts:
        single = four(good * sum(four(f / r) for r, _, f in blocks.values()))
    else:
        others = {name: [b[0] for n, b in blocks.items() if n != name] for name in blocks}
        single = sum(four(blocks[name][2] * math.prod(others[name])) for name in blocks)
    return single, four(100 * single / (1 - works))


def numbers(page, shortcuts):
    b = blocks_on(page)
    match page.step:
        case "series":
            return series(b["1"], b["3"])[::2]
        case "parallel":
            return parallel(b["1"], b["2"])[::2]
        case "conditioning":
            good = series(parallel(b["1"], b["2"]), parallel(b["3"], b["4"]))[0]
            silent = parallel(series(b["1"], b["3"]), series(b["2"], b["4"]))[0]
            return good, silent, four(b["5"][0] * good) + four(b["5"][1] * silent)
        case "star":
            return star(b)
        case "star-bridge":
            r, s, f = series(parallel(series(b["1"], b["X"]), series(b["2"], b["Y"])), b["Z"])
            return (1 - r - f if shortcuts else s), f
        case "single-failures":
            return single_failures(page, b, shortcuts)
        case "channels":
            return channels(page, shortcuts)


def solve(page, shortcuts):
    if found := numbers(page, shortcuts):
        return dict(
            zip(
                page.fields,
                (typed(four(x) if x > 1 else four_of_probability(x)) for x in found),
                strict=True,
            )
        )
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {
    "term by term": partial(solve, shortcuts=False),
    "by complements and logarithms": partial(solve, shortcuts=True),
}
