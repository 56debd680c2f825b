"""A finished lab shows that its student understood it."""

import re
from dataclasses import replace
from functools import cache

import pytest
from django.utils import translation

from labs.kit import Calculation, Conclusions, Round, RunStep
from labs.kit.playing import fresh_work, keyed_steps, play
from relialab.workbench.calculators import CALCULATORS
from tests.labs.student import labs_with_questions

pytestmark = pytest.mark.parametrize(
    "lab",
    [
        pytest.param(lab, id=lab.slug, marks=pytest.mark.xdist_group(lab.slug))
        for lab in labs_with_questions()
    ],
)


@cache
def played_whole(lab, seed):
    return list(play(lab, fresh_work(lab, seed), seed))


def reads(played, run):
    """Whether the step's keys cannot be made without the run's result."""
    others = {name: found for name, found in played.before.results.items() if name != run}
    try:
        played.step.keys(replace(played.before, results=others))
    except KeyError:
        return True
    return False


def test_every_run_has_a_prediction_before_it_or_a_checked_reading_after_it(lab):
    whole = played_whole(lab, 0)
    judged = [played for played in whole if played.step.is_judged(played.before)]
    for place, played in enumerate(whole):
        if isinstance(played.step, RunStep) and played not in judged:
            later = (other for other in whole[place + 1 :] if other in judged)
            assert any(reads(other, played.step.id) for other in later), played.step.id


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_conclusions_ask_two_or_three_questions_about_ones_own_results(lab, language):
    asked = []
    with translation.override(language):
        for seed in range(2):
            (last,) = (p for p in played_whole(lab, seed) if isinstance(p.step, Conclusions))
            skippable = {step.id for step in lab.steps if step.is_skippable}
            kept = {
                name: sent for name, sent in last.before.answers.items() if name not in skippable
            }
            for work in (last.before, replace(last.before, answers=kept)):
                questions = [*map(str, last.step.questions(work))]
                assert 2 <= len(questions) <= 3
                for question in questions:
                    assert bool(re.search("[а-я]{3}", question)) == (language == "ru"), question
                    assert not re.search(r"\\|\$|%\(|\bnan\b|\bNone\b", question), question
            asked.append(questions)
    assert sum(one != other for one, other in zip(*asked, strict=False)) >= 2


def test_variants_take_about_the_same_work(lab):
    """It is counted in the lines of the solutions."""

    def lines(seed):
        steps = keyed_steps(lab, fresh_work(lab, seed), seed)
        single = (p for p in steps if p.step.hand and not isinstance(p.step, Round))
        return sum(isinstance(b, Calculation) for p in single for b in p.step.solution(p.before))

    counts = [*map(lines, range(20))]
    assert max(counts) <= 1.5 * min(counts), counts


def test_a_variant_keeps_the_version_that_dealt_it(lab):
    dealt = [fresh_work(lab, 0).variant, lab.example, *lab.numbered.values()]
    dealt += [other.variant for other in lab.other_examples]
    assert {getattr(variant, "lab_version", 1) for variant in dealt} == {lab.version}


def test_the_calculators_that_it_closes_exist(lab):
    assert set(lab.calculators) <= CALCULATORS.keys()
