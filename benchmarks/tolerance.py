"""Monte Carlo of the two-stage amplifier against its bare draws, and the bench's reply time."""

import statistics
import sys
import time

import numpy as np

from benchmarks._measure import peak_megabytes, report, set_up_django, side_by_side

RUNS = 10**6
SET_UP = """
import json
from engine.formula import parse
from engine.tolerance import Parameter, simulate
model = json.load(open("tests/data/tolerance.json", encoding="utf-8"))[1]["model"]
parameters = {name: Parameter(**p) for name, p in model["parameters"].items()}
formula = parse(model["formula"], parameters)
run = lambda runs: simulate(formula, parameters, model["limits"], runs=runs, seed=1)
"""


def simulation() -> list[bool]:
    names: dict = {}
    exec(SET_UP, names)
    rng, count = np.random.default_rng(1), len(names["parameters"])
    times = side_by_side(
        {
            "ours": lambda: names["run"](RUNS),
            "draws": lambda: [rng.standard_normal(RUNS).size for _ in range(count)],
        }
    )
    ratio = times["ours"] / times["draws"]
    small, large = (peak_megabytes(f"{SET_UP}run({runs})") for runs in (10**5, 10**7))
    return [
        report("10⁶ trials against the bare draws", f"{ratio:.2f}", "at most 2", ratio <= 2),
        report("Peak memory for 10⁵ trials", f"{small:.0f} MB"),
        report("Peak memory for 10⁷", f"{large:.0f} MB", "flat", large < 1.1 * small),
    ]


def bench() -> bool:
    """The whole request that a changed value makes, against one that does nothing."""
    set_up_django()
    from django.db import connection
    from django.test import Client
    from django.test.utils import setup_test_environment

    from tests.school import School

    setup_test_environment()
    name = connection.creation.create_test_db(verbosity=0, autoclobber=True)
    try:
        school = School()
        desk = school.begin(slug="tolerance", options={"circuit": "two-stage"}).solve(
            until="design"
        )
        client, taken = Client(), []
        client.force_login(school.student)
        for count in range(1, 41):
            form = {"step": "design", "variant": 1, "a-changes": "R3.tolerance = 5\n" * count}
            start = time.perf_counter()
            assert client.post(desk.page + "draft/", form).json()["readings"]["a-changes"]["html"]
            taken.append(1000 * (time.perf_counter() - start))
    finally:
        connection.creation.destroy_test_db(name, verbosity=0)
    median = statistics.median(taken)
    return report("Server time for a changed value", f"{median:.0f} ms", "under 100", median < 100)


if __name__ == "__main__":
    sys.exit(not all([*simulation(), bench()]))
