"""Does the lab from the page alone, with four significant digits and the printed tables."""

import math
from functools import partial

from tests.labs.student import four, four_of_probability, interpolate, look_up, read, typed


def solve(page, table_reader=look_up, truncate=False, by_theory=False):
    def normal(mean, sd, time):
        p = table_reader(page.tables["phi"], four((mean - time) / sd))
        if truncate and mean / sd < 3.98:
            p /= table_reader(page.tables["phi"], four(mean / sd))
        return four_of_probability(p)

    data = [read(row[-1]) for row in page.tables.get("device", [])[1:]]
    match page.step:
        case "half-life":
            return {"time": typed(four(0.6931 / read(page.tables["watched"][1][1])))}
        case "rates-reading":
            factor, exponent, life = map(read, page.tables["fitted"][1])
            rate = 1 / life if by_theory else four(life / factor) ** four(1 / exponent)
            return {"rate": typed(four(rate))}
        case "batches-reading":
            rows = sorted([*map(read, row[1:])] for row in page.tables["simulated"][1:])
            shorter, longer = (round(runs * (1 - share)) for _mean, runs, share in rows)
            return {"extra": typed(longer - shorter)}
        case "exponential-reading":
            runs, reached, wanted = map(read, page.tables["errors"][1])
            return {"lives": typed(math.ceil(runs * four(four(reached / wanted) ** 2)))}
        case "mixed-reading":
            mean, gamma, simulated = map(read, page.tables["simulated"][1])
            promised = four(-mean * four(math.log(gamma / 100)))
            verdict = "kept" if promised <= simulated else "broken"
            return {"promised": typed(promised), "verdict": verdict}
        case "rates":
            return {"rates": ["1e-4", "0,0004", "10^-3", "", "4·10⁻³", "0,01"]}
        case "batches":
            first, second = (normal(*map(read, row[1:])) for row in page.tables["batches"][1:])
            better = "1" if first > second else "2"
            return {"first": typed(first), "second": typed(second), "better": better}
        case "exponential":
            *rates, time, gamma = data
            rate = four(sum(rates))
            mean = four(1 / rate)
            return {
                "mean_life": typed(mean),
                "gamma_life": typed(four(-mean * four(math.log(gamma / 100)))),
                "reliability": typed(four_of_probability(math.exp(-four(rate * time)))),
            }
        case "weibull-mean":
            rho, power = data[1], four(1 / data[2])
            gamma = table_reader(page.tables["gamma"], 1 + power)
            return {"mean_life": typed(four(gamma / four(rho**power)))}
        case "mixed-reliability":
            rate, rho, beta, mean, sd, time, _ = data
            first = four_of_probability(math.exp(-four(rate * time)))
            second = four_of_probability(math.exp(-four(rho * four(time**beta))))
            product = first * second * normal(mean, sd, time)
            return {"reliability": typed(four_of_probability(product))}
        case "mixed-mean":
            rows = [[read(cell) for cell in row] for row in page.tables["grid"][1:]]
            values = [four(math.prod(row[1:])) for row in rows]
            total = four(sum(values) - (values[0] + values[-1]) / 2)
            return {"mean_life": typed(four(total * rows[1][0]))}
    return {name: "10000" if name == "runs" else "Мои слова." for name in page.fields}


SOLVERS = {
    "nearest entry": solve,
    "interpolating": partial(solve, table_reader=interpolate),
    "truncated law": partial(solve, truncate=True, by_theory=True),
    "truncated law, interpolating": partial(solve, table_reader=interpolate, truncate=True),
}
