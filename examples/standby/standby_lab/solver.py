"""An honest student for the generic tests: reads the page, and keeps four significant digits."""

import math

from labs.kit import read_number
from labs.kit.testing import Page


def solve(page: Page) -> dict[str, str]:
    if page.step == "ageing":
        one, two = (float(read_number(cell)) for cell in page.tables["shares"][1])
        return {"share": str(1 - float(f"{1 - two / one:.4g}"))}
    if page.step != "formula":
        return dict.fromkeys(page.fields, "My own words.")
    units, rate, time = (float(read_number(cell)) for cell in page.tables["data"][1])
    a = float(f"{rate * time:.4g}")
    failure = sum(math.exp(-a) * a**n / math.factorial(n) for n in range(int(units), 30))
    return {"mean": f"{units / rate:.4g}", "reliability": str(1 - float(f"{failure:.4g}"))}


SOLVERS = {"by hand": solve}
NO_WORKING = {"ageing": "The answer is one division."}
