"""How an honest student reads a security system's working condition, in English."""

import itertools
import math
import re
from dataclasses import replace

from tests.labs.student import four_of_probability as kept
from tests.labs.student import read


def clauses(page):
    """("vote", k, devices) or ("channels", [(detectors, processor), ...], link)."""
    found = []
    for (text,) in page.tables["condition"][1:]:
        if match := re.fullmatch(r"(\w+) works\.", text):
            found.append(("vote", 1, [match[1]]))
        elif match := re.fullmatch(r"At least (\w+) of (.+) works?\.", text):
            found.append(("vote", 1 if match[1] == "one" else int(match[1]), match[2].split(", ")))
        elif routes := re.findall(r"from (?:any of )?(.+?) through (\w+)", text):
            link = re.search(r"While (\w+) works", text)
            found.append(("channels", [(d.split(", "), p) for d, p in routes], link and link[1]))
    return found


def column(page, name):
    head, *rows = page.tables["devices"]
    cells = {row[0].partition(",")[0]: row[head.index(name)] for row in rows}
    return {device: 1.0 if cell == "—" else read(cell) for device, cell in cells.items()}


def works(parts, up):
    def holds(kind, first, second):
        if kind == "vote":
            return len(up & set(second)) >= first
        seen = [bool(up & set(detectors)) for detectors, _ in first]
        return any(
            (own or (second in up and any(seen))) and p in up
            for own, (_, p) in zip(seen, first, strict=True)
        )

    return all(holds(*part) for part in parts)


def either(chances):
    return kept(1 - math.prod(1 - chance for chance in chances))


def at_least(k, chances):
    cases = (case for case in itertools.product((0, 1), repeat=len(chances)) if sum(case) >= k)
    return kept(
        sum(
            math.prod(c if x else 1 - c for x, c in zip(case, chances, strict=True))
            for case in cases
        )
    )


def by_formula(parts, chance):
    def passes(kind, first, second):
        if kind == "vote":
            return at_least(first, [chance[device] for device in second])
        detected = [either(chance[d] for d in detectors) for detectors, _ in first]
        processed = [chance[processor] for _, processor in first]
        apart = either(kept(d * p) for d, p in zip(detected, processed, strict=True))
        if not second:
            return apart
        return kept(
            chance[second] * kept(either(detected) * either(processed))
            + (1 - chance[second]) * apart
        )

    return kept(math.prod(passes(*part) for part in parts))


def diagram(parts):
    """Drawn from the output backwards, and "k of n" by its cut sets: unlike the lab's own."""
    lines, fresh, left = [], (f"j{number}" for number in itertools.count()), "in"
    for kind, first, second in reversed(parts):
        if kind == "vote":
            for cut in itertools.combinations(second, len(second) - first + 1):
                right = next(fresh)
                lines += [f"{left} - {device} - {right}" for device in cut]
                left = right
            continue
        middles, right = [next(fresh), next(fresh)], next(fresh)
        for middle, (detectors, processor) in zip(middles, first, strict=True):
            lines += [f"{left}-{processor}-{middle}", *(f"{right}-{d}-{middle}" for d in detectors)]
        lines += [f"{middles[1]} - {second} - {middles[0]}"] if second else []
        left = right
    return re.sub(rf"\b{left}\b", "out", "\n".join(lines))


class Notebook:
    """Remembers the tables of earlier steps, which a student can still unfold."""

    def __init__(self, solve):
        self.solve, self.tables = solve, {}

    def __call__(self, page):
        self.tables |= page.tables
        return self.solve(replace(page, tables=self.tables))
