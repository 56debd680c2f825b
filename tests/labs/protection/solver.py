"""Does the lab from the page alone, with four significant digits."""

import math

from tests.labs.student import four, four_of_probability, read, typed
from tests.labs.systems import Notebook, by_formula, clauses, column, diagram


def solve(page):
    match page.step:
        case "model":
            return {"model": diagram(clauses(page))}
        case "state":
            failed = page.tables["state"][1][0].split(", ")
            h = math.prod(
                1 - r if device in failed else r for device, r in column(page, "r").items()
            )
            phi = by_formula(clauses(page), column(page, "p") | dict.fromkeys(failed, 0))
            return {"probability": typed(four(h)), "efficiency": typed(phi)}
        case "improvement":

            def protection(offer):
                _, device, parameter, value = offer
                values = {"r": column(page, "r"), "p": column(page, "p")}
                values[parameter][device] = read(value)
                both = {d: four_of_probability(r * values["p"][d]) for d, r in values["r"].items()}
                return by_formula(clauses(page), both)

            return {"best": max(page.tables["improvements"][1:], key=protection)[0]}
    return {name: "1000" if name == "runs" else "Мои слова." for name in page.fields}


SOLVERS = {"by hand": Notebook(solve)}
NO_WORKING = {"model": "The answer is a drawing, and no number leads to it."}
