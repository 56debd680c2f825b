"""Does the lab from the page alone, with four significant digits."""

import math
import re
from functools import partial
from statistics import NormalDist

from tests.labs.student import four, four_of_probability, interpolate, look_up, read, typed


def column(page, table, index=1):
    return [read(row[index]) for row in page.tables[table][1:]]


def rounded(**values):
    return {name: typed(four(value)) for name, value in values.items()}


def root_of_squares(terms):
    return four(math.sqrt(four(sum(four(term**2) for term in terms))))


def upper_tail(page, z, way):
    if way == "calculator":
        return NormalDist().cdf(-z)
    phi = {"nearest": look_up, "interpolated": interpolate}[way](page.tables["phi"], abs(z))
    return 1 - phi if z > 0 else phi


def quantile(page, chance, way):
    if way == "calculator":
        return four(NormalDist().inv_cdf(chance))
    cells = [cell for row in page.tables["phi"][13:25] for cell in row[1:]]
    entries = enumerate(map(read, cells), 120)
    return min(entries, key=lambda entry: abs(entry[1] - chance))[0] / 100


def total_drift(page):
    _, time, k, _ = column(page, "instrument")
    mean, deviation = four(sum(column(page, "links"))), root_of_squares(column(page, "links", 2))
    bound = time / 1000 * four(mean + four(k * deviation))
    return rounded(mean_rate=mean, rate_deviation=deviation, bound=bound)


def interval(page, way):
    (limit, time, _, alpha), (mean, deviation) = column(page, "instrument"), column(page, "rate")
    factors = (four(alpha**-0.5), quantile(page, 1 - alpha, way))
    cautious, normal = (1000 * limit / four(mean + four(k * deviation)) for k in factors)
    z = four((limit - four(mean * time / 1000)) / four(deviation * time / 1000))
    return rounded(chebyshev=cautious, normal=normal, risk=upper_tail(page, z, way))


def zeroing(page, way):
    limit, time, _, _ = column(page, "instrument")
    zeroed, period, setting = (row[1] for row in page.tables["zeroing"][1:])
    means, deviations = [], [read(setting)]
    for link, mean, deviation in page.tables["links"][1:]:
        age = (read(period) if link in re.findall(r"\d", zeroed) else time) / 1000
        means.append(four(read(mean) * age))
        deviations.append(four(read(deviation) * age))
    mean, deviation = four(sum(means)), root_of_squares(deviations)
    risk = upper_tail(page, four((limit - mean) / deviation), way)
    required, time, period = column(page, "renewal")
    least = typed(four_of_probability(required ** four(period / time)))
    found = rounded(mean_error=mean, error_deviation=deviation, risk=risk)
    return found | {"period_reliability": least}


def zeroed_interval(page):
    size, alpha, ever = column(page, "zeroed-run")
    times, counts = column(page, "beyond", 0), column(page, "beyond")
    allowed = round(alpha * size)
    over = next((row for row, count in enumerate(counts) if count > allowed), len(counts))
    found = rounded(allowed=allowed, unnoticed=(ever - counts[-1]) / ever)
    return found | {"interval": f"{times[over - 1]:.0f}"}


def rare_faults(page):
    faults, first, error, mean = column(page, "fault-run")
    return rounded(share=four(four(first / faults) * error) / mean)


def workload(page):
    one, two, three, fourth, five = column(page, "units")
    jobs = (one + two, one + two + three, one + fourth, one + fourth + five)
    rate = four(sum(p * job for p, job in zip(column(page, "jobs", 2), jobs, strict=True))) / 1e4
    return rounded(failure_rate=rate, mean_time=1 / rate)


def spares(page, way):
    rate, repair, time, required = column(page, "stock")
    steady = four(repair / (rate + repair))
    a = four(steady * rate * time)
    start = four(steady * four(math.exp(-a)))
    term, scale = (1, start) if way == "nearest" else (start, 1)
    total, n = term, 0
    while total * scale < required:
        n += 1
        term = four(term * a / n)
        total = four(total + term)
    return rounded(failures=a, spares=n, availability=total * scale)


def counter_fault(page):
    pulses, tail = column(page, "segments"), four(0.5 ** column(page, "counter")[0])
    early = [0]
    for i in range(1, len(pulses)):
        bit = next(b for b in range(20) if 2**b >= sum(pulses[i:]))
        passed = four(sum(pulses[:i]) / sum(pulses))
        early.append(four(passed * four(four(0.5**bit) - tail) / four(1 - tail)))
    chances = [four(b - a) for a, b in zip(early, [*early[1:], 1], strict=True)]
    mean = sum(four(p * e) for p, e in zip(chances, column(page, "segments", 2), strict=True))
    return rounded(first_segment=chances[0], last_segment=chances[-1], mean_error=mean)


def solve(page, way):
    match page.step:
        case "total-drift":
            return total_drift(page)
        case "interval":
            return interval(page, way)
        case "zeroing":
            return zeroing(page, way)
        case "zeroed-interval":
            return zeroed_interval(page)
        case "rare-faults":
            return rare_faults(page)
        case "workload":
            return workload(page)
        case "spares":
            return spares(page, way)
        case "counter-fault":
            return counter_fault(page)
        case "drift-paths" | "faults":
            return dict.fromkeys(page.fields, "1000")
    return dict.fromkeys(page.fields, "Мои слова.")


SOLVERS = {way: partial(solve, way=way) for way in ("nearest", "interpolated", "calculator")}
READ_OFF = {"spares/spares": "It is the first row of the table that reaches the required level."}
