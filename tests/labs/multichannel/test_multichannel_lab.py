import math
from collections import Counter
from dataclasses import replace

import pytest
from django.utils import translation

from engine import multichannel, request_stream
from labs.kit import Verdict, Work, check, key_values
from labs.kit.checking import misses_by_rounding
from labs.kit.playing import fresh_work, keyed_steps
from labs.kit.testing import measure_fairness, page_of
from labs.kit.working import check_working
from labs.multichannel.lab import LAB
from labs.multichannel.steps.history import failure_times
from labs.multichannel.steps.streams import simulate_streams
from labs.multichannel.steps.summary import downtime_table
from labs.multichannel.variant import Event
from tests.labs.multichannel.solver import SOLVERS, unrepairable_by_recurrence
from tests.labs.student import typed

EXAMPLE = Work(LAB.example, LAB.clean_options())


def serves(failure_rate, repair_rate):
    return repair_rate / (failure_rate + repair_rate) * math.exp(-0.2 * failure_rate)


X1, X2, Y = serves(0.004, 2), serves(0.01, 1), serves(0.005, 2)
SHARED = serves(0.002, 1) ** 2 * serves(0.003, 1.5) * serves(0.002, 2) ** 2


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
        ("history", "frequency", 200 / 3, "mean_time_for_rate"),
        ("history", "frequency", 3 / 170.9, "short_mission"),
        ("history", "output", 161.9 / 170.9, "short_mission"),
        ("one-request", "request", (0.7 * X1 + 0.3 * X2) * SHARED, "device_left_out"),
        ("one-request", "request", 0.98096 / serves(0.003, 1.5), "device_left_out"),
        ("history", "availability", 199.1 / 200, "end_ignored"),
        ("history", "output", (161.9 + 28.2 * 35 / 40) / 200, "end_ignored"),
        ("unrepairable", "channel", 1 - math.exp(-0.0308), "not_part_a"),
        ("unrepairable", "system", 1 - math.exp(-4), "any_part"),
        ("unrepairable", "system", 0.3313 + math.exp(-4), "first_term_left_out"),
        ("units", "one", 0.5 / 0.5005, "mean_time_for_rate"),
        ("units", "one", "0,999", "rounded"),
        ("units", "all", (2 / 2.0005) ** 40, "unit_count"),
        ("units", "all", "0,99", "rounded"),
        ("units", "all", 0.9998**8, "rounded_early"),
        ("one-request", "feature", X1 * X2, "all_channels"),
        ("one-request", "feature", 0.7 * X1 * 0.3 * X2, "channels_multiplied"),
        ("one-request", "feature", 0.3 * X1 + 0.7 * X2, "shares_swapped"),
        ("one-request", "feature", 1 - (1 - X1) * (1 - X2), "spare_channel"),
        ("one-request", "request", X1 * X2 * Y * Y * SHARED, "all_channels"),
        ("one-request", "request", X1 * X2 * Y * SHARED, "channels_multiplied"),
        ("one-request", "request", (0.7 * X1 + 0.3 * X2) * Y * Y * SHARED, "channels_multiplied"),
        ("all-requests", "none", 2.4 * math.exp(-2.4), "single_request"),
        ("all-requests", "none", math.exp(-0.025 * 0.2), "wrong_time"),
        ("all-requests", "all", "0,98096", "single_request"),
        ("dense-stream", "harmless", 1.5 / 2.25, "one_condition"),
        ("dense-stream", "harmless", math.exp(-0.15), "repair_in_time"),
        ("dense-stream", "harmless", math.exp(-0.005) * 1.5 / 1.525, "sparse_rate"),
        ("dense-stream", "served", 0.9553**30, "losses_independent"),
    ],
)
def test_a_mistake_in_the_example_is_told_its_cause(step, field, value, cause):
    step = LAB.step(step)
    finding = check(step, EXAMPLE, key_values(step, EXAMPLE) | {field: value}).findings[field]
    assert (finding.right, finding.cause) == (False, cause)


@pytest.mark.parametrize("places", [3, 4, 5])
def test_a_rounded_availability_is_right_or_misses_by_rounding_alone(works, places):
    """Whichever of the two values is rounded, and whichever the second is worked out from."""
    for work in works:
        system = work.variant.system
        one = system.c_repair_rate / (system.c_failure_rate + system.c_repair_rate)
        short, count = round(one, places), system.channels // system.group
        for answer in (
            (short, one**count),
            (short, short**count),
            (one, short**count),
            (one, round(one**count, places)),
            (short, round(one**count, places)),
            (short, round(short**count, places)),
        ):
            found = check(LAB.step("units"), work, dict(zip(("one", "all"), answer, strict=True)))
            assert found.verdict == Verdict.CORRECT or misses_by_rounding(found.findings), answer


def test_the_first_rounded_availability_costs_nothing(school, monkeypatch):
    monkeypatch.setattr("secrets.randbits", lambda bits: 2)
    desk = school.begin(slug="multichannel", numbered=False).solve(until="units")
    right = desk.key["values"]
    first, second = (
        desk.send("units", **right | {"one": right["one"][:length]}).json() for length in (5, 4)
    )
    assert (first["verdict"], first["penalty"]) == ("wrong", 0)
    assert second["charged"] > 0


def test_both_ways_to_the_sum_may_start_from_ones_own_q():
    q = 0.096
    direct = sum(math.comb(40, j) * q**j * (1 - q) ** (40 - j) for j in range(5))
    stepwise = math.exp(-4) * sum(math.comb(40, j) * (q / (1 - q)) ** j for j in range(5))
    for survives in (direct, stepwise):
        found = check(LAB.step("unrepairable"), EXAMPLE, {"channel": q, "system": 1 - survives})
        assert found.findings["system"].cause == "own_values"


@pytest.mark.parametrize("q", ["0", "1", "-5", "1e300"])
def test_an_absurd_q_is_only_wrong(q):
    found = check(LAB.step("unrepairable"), EXAMPLE, {"channel": q, "system": "0.5"})
    assert found.verdict == Verdict.WRONG


def test_a_box_for_working_names_a_term_without_its_coefficient():
    q = 1 - math.exp(-0.1)
    boxes = {"term_0": "0.01832", "term_2": q**2 * (1 - q) ** 38}
    found = check_working(LAB.step("unrepairable"), EXAMPLE, boxes).findings
    assert (found["term_0"].right, found["term_2"].cause) == (True, "no_coefficient")


def test_the_history_of_the_theory_page_has_its_printed_indicators():
    log = (Event(20, "A3"), Event(40, "B7"), Event(42, "B7", repaired=True), Event(70, "A9"))
    system = replace(LAB.example.system, channels=10, tolerated=1)
    work = replace(EXAMPLE, variant=replace(LAB.example, system=system, duration=80, log=log))
    found = [float(value) for value in key_values(LAB.step("history"), work).values()]
    assert found == pytest.approx([0.025, 0.85, 0.79])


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
    counts = Counter(len(failure_times(work.variant)) for work in works)
    assert counts.keys() == {2, 3}
    assert min(counts.values()) > 30


def test_the_logged_unit_has_no_dead_channel_when_it_fails(works):
    for variant in (work.variant for work in works):
        (unit,) = {int(e.element[1:]) for e in variant.log if e.element[0] == "C"}
        dead = [int(e.element[1:]) for e in variant.log[:-1] if e.element[0] == "A"]
        assert unit not in {math.ceil(channel / variant.system.group) for channel in dead}


def test_the_run_shows_where_the_formula_for_all_requests_gives_out(works):
    for service in (work.variant.service for work in (EXAMPLE, *works[:2])):
        rare, *_, dense = simulate_streams(service, 5000, 1, lambda share: None).trials
        stages, stream = service.stages, service.denser(dense.density)
        assert rare.served / 5000 == pytest.approx(
            request_stream.all_served(stages, service.stream), abs=0.012
        )
        assert dense.served / 5000 == pytest.approx(
            request_stream.all_served_by_outages(stages, stream), abs=0.025
        )
        assert dense.served / 5000 > request_stream.all_served(stages, stream) + 0.03


def test_the_table_of_indicators_gives_the_frequency_per_thousand_hours():
    played = next(p for p in keyed_steps(LAB, EXAMPLE, 1) if p.step.id == "simulation")
    _name, exact, simulated = played.step.outcome(played.after)[1].rows[2]
    estimate, margin = map(float, simulated.split("±"))
    assert exact.value == pytest.approx(5.8, abs=0.05)
    assert abs(estimate - 5.8) < 2 * margin < 1.5


def test_the_summary_splits_the_lost_time():
    """The time lost for good is the integral of Q(t), here by the midpoint rule."""
    system = LAB.example.system
    table = downtime_table(multichannel.indicators(system, 200), 200)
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


def test_the_prediction_for_the_densest_stream_is_the_runs_own_figure(works):
    step = LAB.step("dense-stream")
    assert float(key_values(step, EXAMPLE)["harmless"]) == pytest.approx(math.exp(-0.15) * 2 / 3)
    for work in works:
        service = work.variant.service
        expected = request_stream.all_served_by_outages(service.stages, service.denser(30))
        assert float(key_values(step, work)["served"]) == pytest.approx(expected, rel=1e-4)


def test_the_lost_time_may_be_split_by_the_exact_indicators_too():
    played = next(p for p in keyed_steps(LAB, EXAMPLE, 1) if p.step.id == "downtime")
    exact = multichannel.indicators(LAB.example.system, 200)
    (_, count, in_repair), (*_, for_good) = downtime_table(exact, 200).rows
    share = 100 * in_repair.value / (in_repair.value + for_good.value)
    found = check(played.step, played.before, {"repairable": count.value, "share": share})
    assert found.verdict == Verdict.CORRECT


def test_no_drawn_variant_has_the_examples_sizes_or_its_order_of_events():
    own = fresh_work(LAB, 0).variant
    assert not LAB.is_fit(replace(own, system=LAB.example.system))
    assert not LAB.is_fit(replace(own, log=LAB.example.log))


def test_work_of_the_first_version_keeps_its_steps_and_its_six_devices():
    work = replace(EXAMPLE, variant=replace(LAB.example, lab_version=1))
    assert {step.id for step in LAB.plan(work)} ^ {step.id for step in LAB.plan(EXAMPLE)} == {
        "streams",
        "dense-stream",
        "downtime",
    }
    assert [len(LAB.step("one-request").checkpoints(one)) for one in (work, EXAMPLE)] == [6, 2]
    last = [*keyed_steps(LAB, work, 1)][-1]
    assert len(last.step.questions(last.before)) == 3


def test_rough_formulas_for_all_requests_are_named_and_do_not_pass(works):
    step = LAB.step("all-requests")
    for work in works:
        service = work.variant.service
        loss, count = (
            request_stream.request_loss(service.stages, service.stream.service_time),
            service.stream.mean_count,
        )
        for value, cause in (
            ((1 - loss) ** count, "mean_for_number"),
            (1 - count * loss, "mean_losses"),
        ):
            found = check(step, work, key_values(step, work) | {"all": value}).findings["all"]
            assert not found.right
            assert found.cause == cause


def test_version_1_accepts_the_power_for_all_requests(works):
    step, variant = LAB.step("all-requests"), replace(works[0].variant, lab_version=1)
    work, service = Work(variant, LAB.clean_options()), variant.service
    served = 1 - request_stream.request_loss(service.stages, service.stream.service_time)
    sent = key_values(step, work) | {"all": served**service.stream.mean_count}
    assert check(step, work, sent).verdict == Verdict.CORRECT


def test_miscounting_the_processors_outages_never_passes(works):
    step = LAB.step("dense-stream")
    for work in works:
        right, service = key_values(step, work), work.variant.service
        device, h = service.processor, float(right["harmless"])
        outages = service.stream.duration / (1 / device.failure_rate + 1 / device.repair_rate)
        for counted in (0, h, 1):
            wrong = float(right["served"]) * math.exp(outages * (1 - h - counted))
            assert not check(step, work, right | {"served": wrong}).findings["served"].right
