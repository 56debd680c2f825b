"""Does the lab from the page alone, with four significant digits."""

import math

from tests.labs.student import four, four_of_probability, read, typed
from tests.labs.systems import Notebook, by_formula, clauses, column, diagram


def protection(page, device=None, parameter=None, value=None):
    values = {"r": column(page, "r"), "p": column(page, "p")}
    if device:
        values[parameter][device] = read(value)
    both = {d: four_of_probability(r * values["p"][d]) for d, r in values["r"].items()}
    return by_formula(clauses(page), both)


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
        case "protection":
            return {"protection": typed(protection(page))}
        case "comparison":
            r, e, simulated, runs = (read(row[1]) for row in page.tables["runs"][1:])
            margin = four(1.96 * math.sqrt(four(e * (1 - e) / runs)))
            return {
                "margin": typed(margin),
                "verdict": "within" if abs(simulated - e) <= margin else "beyond",
                "share": typed(four((r - e) / (1 - e))),
            }
        case "improvement":
            offers = page.tables["improvements"][1:]
            e, number = max((protection(page, *offer), number) for number, *offer in offers)
            return {"best": number, "improved": typed(e)}
    return {name: "1000" if name == "runs" else "Мои слова." for name in page.fields}


SOLVERS = {"by hand": Notebook(solve)}
NO_WORKING = {"model": "The answer is a drawing, and no number leads to it."}
