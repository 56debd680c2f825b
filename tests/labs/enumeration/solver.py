"""Does the lab from the page alone, with four significant digits."""

import itertools
import math

from tests.labs.student import four, read, typed
from tests.labs.student import four_of_probability as kept
from tests.labs.systems import Notebook, by_formula, clauses, column, diagram, works


def subsets(page):
    devices, parts = list(column(page, "r")), clauses(page)
    found = {"working": [], "failed": []}
    for digits in itertools.product("01", repeat=len(devices)):
        up = {device for device, digit in zip(devices, digits, strict=True) if digit == "1"}
        found["working" if works(parts, up) else "failed"].append(" ".join(digits))
    return found


def solve(page):
    match page.step:
        case "diagram":
            return {"diagram": diagram(clauses(page))}
        case "subset":
            return {"subset": min(subsets(page).items(), key=lambda item: len(item[1]))[0]}
        case "state":
            r, state = column(page, "r"), zip(*page.tables["state"], strict=True)
            product = math.prod(
                r[device] if digit == "1" else 1 - r[device] for device, digit in state
            )
            return {"probability": typed(four(product))}
        case "listing":
            return {"states": "\n".join(min(subsets(page).values(), key=len))}
        case "formula":
            return {"reliability": typed(by_formula(clauses(page), column(page, "r")))}
        case "bounds":
            none, one = ([*map(read, row[1:])] for row in page.tables["sums"][1:3])
            return {"lower": typed(none[0] + one[0]), "margin": typed(kept(1 - sum(none + one)))}
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {"by hand": Notebook(solve)}
NO_WORKING = {
    "diagram": "The answer is a drawing, and no number leads to it.",
    "bounds": "Each answer is one sum of the table's cells.",
}


def own_system(blocks, **r):
    """A teacher's model. Each block is three letters: its device and its two junctions."""
    devices = {name: {"r": value} for name, value in r.items()}
    model = {"source": "s", "sink": "t", "blocks": [*map(list, blocks.split())], "devices": devices}
    return {"own_system": {"model": model, "varied": False}}


OPTIONS = [
    own_system("Asm Bsn Cmt Dnt Emn Fst", A=0.9, B=0.8, C=0.7, D=0.85, E=0.6, F=0.5),
    own_system("Asm Bmt Bsn Cnt Csk Dkt", A=0.9, B=0.8, C=0.7, D=0.6),
]
