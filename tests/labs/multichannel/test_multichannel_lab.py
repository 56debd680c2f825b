import math
from collections import Counter

import pytest
from django.utils import translation

from engine import multichannel, request_stream
from labs.kit import Verdict, Work, check, key_values
from labs.kit.playing import fresh_work, keyed_steps
from labs.kit.testing import measure_fairness, page_of
from labs.multichannel import content, keys, runs
from labs.multichannel.lab import LAB
from tests.labs.multichannel.solver import SOLVERS, unrepairable_by_recurrence
from tests.labs.student import typed

EXAMPLE = Work(LAB.example, LAB.clean_options())


@pytest.fixture(scope="module")
def works():
    return [fresh_work(LAB, seed) for seed in range(100)]


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ("unrepairable", [0.09516, 0.3313]),
        ("units", [0.99975, 0.9980]),
        ("history", [3 / 200, 170.9 / 200, 161.9 / 200]),
        ("one-request", [0.99448, 0.98096]),
        ("all-requests", [0.09072, 0.9553]),
    ],
)
def test_the_example_is_the_worked_one(step, expected):
    found = [float(value) for value in key_values(LAB.step(step), EXAMPLE).values()]
    assert found == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize(
    ("step", "field", "value", "cause"),
    [
        ("all-requests", "all", "0,8646", "no_requests_left_out"),
        ("history", "frequency", "3", "not_divided"),
        ("history", "frequency", "0,035", "element_failures"),
        ("history", "frequency", "0,01", "b_misjudged"),
        ("history", "availability", "0,859", "outages_ignored"),
        ("history", "output", "0,8545", "full_output"),
    ],
)
def test_a_mistake_in_the_example_is_told_its_cause(step, field, value, cause):
    step = LAB.step(step)
    finding = check(step, EXAMPLE, key_values(step, EXAMPLE) | {field: value}).findings[field]
    assert (finding.right, finding.cause) == (False, cause)


def test_the_theory_pages_recurrence_is_accepted_with_four_digits(works):
    for work in works:
        first = next(iter(keyed_steps(LAB, work, 0)))
        answer = {name: typed(v) for name, v in unrepairable_by_recurrence(page_of(first)).items()}
        assert check(first.step, work, answer).verdict == Verdict.CORRECT


def test_paper_10s_product_of_powers_is_accepted_too(works):
    step = LAB.step("one-request")
    for work in works:
        service = work.variant.service
        chances = [
            math.prod(
                (d.repair_rate / (d.failure_rate + d.repair_rate)) ** d.share
                * math.exp(-d.share * d.failure_rate * service.stream.service_time)
                for d in stage
            )
            for stage in service.stages
        ]
        answer = {"feature": typed(chances[0]), "request": typed(math.prod(chances))}
        assert check(step, work, answer).verdict == Verdict.CORRECT


def test_a_log_ends_for_good_and_part_b_stops_the_system_about_half_the_time(works):
    for variant in (work.variant for work in works):
        *_, before, last = variant.history
        assert before.state.dead == variant.system.tolerated == last.state.dead - 1
        assert last.time < variant.duration
    counts = Counter(keys.system_failures(work.variant) for work in works)
    assert counts.keys() == {2, 3}
    assert min(counts.values()) > 30


def test_the_logged_unit_has_no_dead_channel_when_it_fails(works):
    for variant in (work.variant for work in works):
        (unit,) = {int(e.element[1:]) for e in variant.log if e.element[0] == "C"}
        dead = [int(e.element[1:]) for e in variant.log[:-1] if e.element[0] == "A"]
        assert unit not in {math.ceil(channel / variant.system.group) for channel in dead}


def test_the_run_shows_where_the_formula_for_all_requests_gives_out(works):
    for service in (work.variant.service for work in (EXAMPLE, *works[:2])):
        rare, *_, dense = runs.simulate_streams(service, 5000, 1, lambda share: None).trials
        stages, stream = service.stages, service.denser(dense.density)
        assert rare.served / 5000 == pytest.approx(
            request_stream.all_served(stages, service.stream), abs=0.012
        )
        assert dense.served / 5000 == pytest.approx(
            request_stream.all_served_by_outages(stages, stream), abs=0.025
        )
        assert dense.served / 5000 > request_stream.all_served(stages, stream) + 0.03


def test_the_summary_splits_the_lost_time():
    """The time lost for good is the integral of Q(t), here by the midpoint rule."""
    system = LAB.example.system
    table = content.downtime_table(multichannel.indicators(system, 200), 200)
    dead = [1 - math.exp(-5e-4 * (hour + 0.5)) for hour in range(200)]
    alive = sum(math.comb(40, j) * q**j * (1 - q) ** (40 - j) for q in dead for j in range(5))
    assert table.rows[1][2].value == pytest.approx(200 - alive, rel=1e-4)


@pytest.mark.parametrize("most_tolerated", [2, 4])
def test_edge_options_are_fair_in_russian(most_tolerated):
    options = {"most_tolerated": most_tolerated, "repair_slowdown": 5}
    with translation.override("ru"):
        found = measure_fairness(LAB, SOLVERS, range(12), every_run=False, **options)
    assert found.marked_wrong == []
    assert found.mistakes_recognised == found.mistakes_tried
