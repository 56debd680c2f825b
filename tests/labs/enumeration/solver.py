"""Does the lab from the page alone, with four significant digits."""

import itertools
import math

from tests.labs.student import four, typed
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
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {"by hand": Notebook(solve)}
