"""Does the lab from the page alone, with four significant digits."""

import math

from tests.labs.student import four, four_of_probability, read, typed


def values(page, table):
    return [read(row[1]) for row in page.tables[table][1:]]


def unrepairable(page):
    n, _, m, duration = values(page, "sizes")
    q = four(1 - math.exp(-values(page, "rates")[0] * duration))
    terms = [
        four(math.comb(int(n), j) * four(q**j) * four((1 - q) ** (n - j)))
        for j in range(int(m) + 1)
    ]
    return {"channel": q, "system": 1 - sum(terms)}


def unrepairable_by_recurrence(page):
    """Each term from the one before, as the theory page advises."""
    n, _, m, duration = values(page, "sizes")
    exponent = values(page, "rates")[0] * duration
    q = four(1 - math.exp(-exponent))
    terms = [four(math.exp(-n * exponent))]
    for j in range(int(m)):
        terms.append(four(terms[-1] * (n - j) / (j + 1) * four(q / (1 - q))))
    return {"channel": q, "system": 1 - sum(terms)}


def units(page):
    n, k, _, _ = values(page, "sizes")
    failure, repair = map(read, page.tables["rates"][3][1:])
    one = four_of_probability(repair / (failure + repair))
    return {"one": one, "all": four_of_probability(one ** (n / k))}


def history(page):
    n, _, m, duration = values(page, "sizes")
    down, now, output = set(), 0, 1
    failures = uptime = area = 0
    for time, element, _ in page.tables["log"][1:]:
        uptime += (read(time) - now) * (output > 0)
        area += four((read(time) - now) * output)
        down ^= {element}
        lost = len({name[1:] for name in down})
        works = lost <= m and not any(name[0] == "C" for name in down)
        failures += output > 0 and not works
        now, output = read(time), four(1 - lost / n) * works
    return {
        "frequency": four(failures / duration),
        "availability": four(uptime / duration),
        "output": four(area / duration),
    }


def one_request(page):
    service_time = values(page, "stream")[2]
    stages = {}
    supplied = dict(page.tables["supplied"][1:])
    for names, *figures in page.tables["devices"][1:]:
        failure, repair, share = map(read, figures)
        ready = four_of_probability(repair / (failure + repair))
        p = four_of_probability(ready * four_of_probability(math.exp(-failure * service_time)))
        p = read(supplied[names]) if names in supplied else p
        for name in names.split(", "):
            stage = name if share == 1 else name[0]
            stages[stage] = stages.get(stage, 0) + share * p
    return {
        "feature": four_of_probability(stages["X"]),
        "request": four_of_probability(math.prod(stages.values())),
    }


def all_requests(page):
    rate, duration, _ = values(page, "stream")
    (p,) = values(page, "one-request")
    return {
        "none": four(math.exp(-four(rate * duration))),
        "all": four_of_probability(math.exp(-four(rate * duration * (1 - p)))),
    }


def downtime(page):
    availability, frequency, repair, fatal, duration = values(page, "simulated")
    count = four(four(frequency / 1000 * duration) - fatal)
    share = 100 * four(count * repair) / four((1 - availability) * duration)
    return {"repairable": count, "share": four(share)}


def dense_stream(page):
    _, duration, service_time = values(page, "stream")
    rate, others = values(page, "dense")
    failure, repair, _ = next(map(read, row[1:]) for row in page.tables["devices"] if row[0] == "O")
    h = four(four(math.exp(-rate * service_time)) * four(repair / (repair + rate)))
    harmful = four(others + four(failure * repair * duration / (failure + repair)) * (1 - h))
    return {"harmless": h, "served": four(math.exp(-harmful)), "histories": 1000}


BY_STEP = {
    "downtime": downtime,
    "dense-stream": dense_stream,
    "unrepairable": unrepairable,
    "units": units,
    "history": history,
    "one-request": one_request,
    "all-requests": all_requests,
}


def solve(page):
    if page.step in BY_STEP:
        return {name: typed(value) for name, value in BY_STEP[page.step](page).items()}
    return {name: "1000" if name == "histories" else "Мои слова." for name in page.fields}


SOLVERS = {"by hand": solve}
