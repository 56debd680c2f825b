from dataclasses import replace
from pathlib import Path

import pytest
from django.utils import translation

from engine import wald
from labs.kit import NumberKey
from labs.kit.playing import demonstration, fresh_work, keyed_steps
from labs.kit.testing import measure_fairness
from labs.stability_test import lab
from labs.stability_test.lab import LAB
from relialab.rendering.html import blocks_html
from tests.labs.stability_test.solver import SOLVERS

WORKS = [fresh_work(LAB, seed) for seed in range(40)]


def test_walds_test_ends_either_way_after_three_to_seven_readings():
    ends = [work.variant.stages[-1] for work in WORKS]
    assert {end.decision for end in ends} == {"accept", "reject"}
    assert {3, 4, 5, 6} <= {end.readings_used for end in ends} <= {3, 4, 5, 6, 7}


def test_every_drawn_plan_keeps_its_risks():
    for plan in (work.variant.plan for work in WORKS):
        assert wald.simulate(plan, plan.accept_rate, runs=3000, seed=1).rejected < plan.alpha
        assert wald.simulate(plan, plan.reject_rate, runs=3000, seed=2).accepted < plan.beta


def test_a_round_looks_the_same_whatever_readings_follow():
    work, step = WORKS[0], LAB.step("reading-2")
    readings = (*work.variant.readings[:2], 1000.0)
    other = replace(work, variant=replace(work.variant, readings=readings))
    for part in (step.given, step.task, step.outcome):
        assert blocks_html(part(other)) == blocks_html(part(work))


def test_a_straight_drift_allows_a_shorter_test_than_a_bent_one():
    months = {1: set(), 2: set()}
    for seed, work in enumerate(WORKS[:12]):
        done = next(p.after for p in keyed_steps(LAB, work, seed) if p.step.id == "order")
        order = int(done.answers["order"]["order"])
        months[order].add(LAB.step("full-test").result(done).short_months)
    assert max(months[1]) < min(months[2])


@pytest.mark.parametrize(("instruments", "significance"), [(10, 1), (20, 10)])
def test_honest_work_passes_in_russian_at_the_edges_of_the_options(instruments, significance):
    options = {"instruments": instruments, "significance": significance}
    with translation.override("ru"):
        found = measure_fairness(LAB, SOLVERS, range(4), every_run=False, **options)
    assert found.marked_wrong == []


def test_the_theory_pages_work_through_the_demonstration():
    assert LAB.is_fit(LAB.example)
    shown = demonstration(LAB)
    figures = [
        f"{key.value:.4g}" if key.value < 1000 else f"{key.value:.0f}"
        for played in shown
        if played.step.stage != "reading"
        for key in played.step.keys(played.before).values()
        if isinstance(key, NumberKey)
    ]
    risks = LAB.step("risks").result(shown[-1].after)
    figures += [f"{risks.at_accept_rate.rejected:.3f}", f"{risks.at_reject_rate.accepted:.3f}"]
    for page in (Path(lab.__file__).parent / "theory").iterdir():
        text = page.read_text("utf-8").replace(",", ".")
        assert [figure for figure in figures if figure not in text] == []
