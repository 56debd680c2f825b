"""Does the lab from the page alone, with four significant digits."""

import math
import re
from functools import partial

from tests.labs.student import four, read, typed
from tests.labs.student import four_of_probability as kept
from tests.labs.systems import Notebook, at_least, clauses, column, either

SPECIAL = {
    "PRIORITY AND": r"only if (\S+) occurs and (\S+) follows",
    "INHIBIT": r"(\S+) jams it, but only given (\S+)\.",
    "EXCLUSIVE OR": r"exactly one of (\S+) and (\S+) occurs",
}


def further(page):
    """The sensors on the shared supply, and the special gate with its two events."""
    text = "\n".join(row[0] for row in page.tables["condition"])
    supplied = re.search(r"^(.+) are fed by", text, re.MULTILINE)
    special = [
        (gate, match.groups())
        for gate, words in SPECIAL.items()
        if (match := re.search(words, text))
    ]
    return supplied[1].split(", ") if supplied else [], special[0] if special else None


def tree(page, success):
    """With a voting gate for every stage and the top last: unlike the lab's own."""
    supplied, special = further(page)
    kinds, every = (("sound", "reacts"), "and") if success else (("broken", "missed"), "or")
    lines, top = [], []
    for number, (_, k, devices) in enumerate(clauses(page)):
        for device in devices:
            events = [f"{device}-{kind}" for kind in kinds] + [f"PS-{kinds[0]}"] * (
                device in supplied
            )
            lines.append(f"g {device} = {every}({', '.join(events)})")
        needed = k if success else len(devices) - k + 1
        lines.append(
            f"stage {number} = >={needed}({', '.join(f'g {device}' for device in devices)})"
        )
        top.append(f"stage {number}")
    if special:
        lines.append(f"other = {special[0]}({', '.join(special[1])})")
        top.append("other")
    return "\n".join([*lines, f"top = {every}({', '.join(top)})"])


def special_probability(gate, first, second):
    if gate == "INHIBIT":
        return four(first * second)
    if gate == "EXCLUSIVE OR":
        return four(first * (1 - second) + second * (1 - first))
    a, b = four(-math.log(1 - first)), four(-math.log(1 - second))
    return four(second - four(four(b / (a + b)) * four(1 - math.exp(-a - b))))


def gates(page, success):
    (supplied, special), r, p = further(page), column(page, "r"), column(page, "p")
    fails, supply = {device: kept(1 - r[device] * p[device]) for device in r}, 1 - r.get("PS", 1)

    def stage(k, devices):
        sound, broken = (
            at_least(
                len(devices) - k + 1, [1 if lost and d in supplied else fails[d] for d in devices]
            )
            for lost in (False, True)
        )
        return kept((1 - supply) * sound + supply * broken)

    causes = [stage(k, devices) for _, k, devices in clauses(page)]
    if special:
        q = {row[0]: read(row[2]) for row in page.tables["events"][1:]}
        causes.append(special_probability(special[0], *(q[event] for event in special[1])))
    found = {"sensor": stage(1, ["D1"]), "sensors": causes[0], "top": either(causes)}
    return {name: typed(1 - value if success else value) for name, value in found.items()}


def solve(page, success=False):
    match page.step:
        case "tree":
            return {"tree": tree(page, success)}
        case "events":
            pairs = zip(column(page, "r").values(), column(page, "p").values(), strict=True)
            every = [typed(v if success else 1 - v) for pair in pairs for v in pair if v < 1]
            return {"events": [*every[:2], every[-1]]}
        case "remedy":
            rows = page.tables["candidates"][1:]
            drop, number = max((four(read(q) / 2 * read(b)), n) for n, _, q, b in rows)
            return {"event": number, "drop": typed(drop)}
        case "gates":
            return gates(page, success)
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {"by hand": Notebook(solve)}
SUCCESS_SOLVERS = {"by hand": Notebook(partial(solve, success=True))}
NO_WORKING = {
    "tree": "The answer is a drawing, and no number leads to it.",
    "events": "Each cell is a given number, or what it lacks of 1.",
    "remedy": "Each drop is one product, and the greatest is the key.",
}


def own_system(events, **gates):
    """A teacher's model. Each gate is its type or its k, and its inputs; the first is the top."""
    gates = {
        name: {"type": "atleast", "k": kind, "inputs": inputs}
        if isinstance(kind, int)
        else {"type": kind, "inputs": inputs}
        for name, (kind, *inputs) in gates.items()
    }
    model = {"top": next(iter(gates)), "gates": gates, "events": events}
    return {"own_system": {"model": model, "varied": False}}


EVENTS = {"a": 0.1, "b": 0.2, "c": 0.3, "d": 0.15, "e": 0.25, "f": 0.35}
OPTIONS = [
    own_system(
        EVENTS,
        T=("and", "L", "R"),
        L=("or", "G", "c", "O"),
        R=("xor", "G", "a", "d"),
        G=("inhibit", "a", "b"),
        O=("priority-and", "e", "f"),
    ),
    own_system(EVENTS, T=(3, *EVENTS)),
]
