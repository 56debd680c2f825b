"""The lab on a teacher's own measurements."""

import json
import re
from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile

from engine.sampling import no_progress
from labs.degradation.lab import LAB
from labs.degradation.steps.sample import split_batch, study_of
from labs.kit import Calculation, Chart, Text, Verdict, check, key_values
from labs.kit.playing import fresh_work, play
from labs.kit.testing import page_of
from labs.kit.working import check_working
from relialab.rendering.data import block_json
from relialab.rendering.html import blocks_html
from tests.labs.arithmetic import gives
from tests.labs.degradation.tables import as_option, awkward_tables, options_of
from tests.labs.student import solvers_of
from tests.school import client_for

TABLES = awkward_tables()
ROWS = np.arange(60)[:, None] + [100, 99, 98, 97]


def work_on(name, seed=1):
    return fresh_work(LAB, seed, **options_of(name))


def said_in(step, work):
    return " ".join(b.markdown for b in LAB.step(step).task(work) if isinstance(b, Text))


@pytest.mark.parametrize("name", TABLES)
def test_an_honest_student_gets_through_any_accepted_table(name):
    for played in play(LAB, work_on(name), 1):
        step, page = played.step, page_of(played)
        for solver in solvers_of(LAB).values():
            assert check(step, played.before, solver(page)).verdict == Verdict.CORRECT, step.id
        outcome = [b for b in step.outcome(played.after) if not getattr(b, "reference", False)]
        json.dumps([block_json(b) for b in outcome if isinstance(b, Chart)], allow_nan=False)
        words = blocks_html([b for b in outcome if not isinstance(b, Chart)])
        assert not re.search(r"\b(nan|inf|None)\b", words, re.IGNORECASE)


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("name", TABLES)
def test_hints_boxes_and_solutions_hold_on_any_accepted_table(name, seed):
    for played in (p for p in play(LAB, work_on(name, seed), seed) if p.step.hand):
        step, work = played.step, replace(played.before, answers={})
        hinted = blocks_html([block for hint in step.hints(work) for block in hint.content])
        assert not re.search(r"\b(nan|inf|None)\b|\\|%\(", hinted, re.IGNORECASE)

        boxes = {box: str(p.quantity.printed()) for box, p in step.checkpoints(work).items()}
        found = check_working(step, work, boxes)
        assert [box for box in boxes if not found.findings[box].right] == [], step.id

        lines = [line for line in step.solution(work) if isinstance(line, Calculation)]
        assert [line.latex for line in lines if not gives(line.substitution, line.result.tex)] == []
        results = {line.answers[1]: str(line.result) for line in lines if line.answers}
        assert check(step, work, key_values(step, work) | results).verdict == Verdict.CORRECT


def test_heeding_one_limit_of_two_is_named():
    work = [*play(LAB, work_on("about zero"), 1)][-1].after
    step = LAB.step("forecast")
    right = key_values(step, work)
    below_the_upper = NormalDist(float(right["mean"]), float(right["sd"])).cdf(0)
    checked = check(step, work, right | {"predicted": f"{below_the_upper:.4f}"})
    assert checked.findings["predicted"].cause == "one_limit"


def test_a_spread_below_zero_and_a_time_with_no_good_part_are_explained():
    work = work_on("collapsing")
    as_measured = replace(work.variant, nominal=0, norm=(9.99, None))
    for played in play(LAB, replace(work, variant=as_measured), 1):
        for solver in solvers_of(LAB).values():
            answer = solver(page_of(played))
            assert check(played.step, played.before, answer).verdict == Verdict.CORRECT
    work = played.after
    assert study_of(work).forecast(2000).sd < 0
    assert "taken to mean no spread" in said_in("forecast", work)

    work = [*play(LAB, work_on("all fail in the end"), 1)][-1].after
    assert [at.observed > 0 for at in study_of(work).comparisons] == [True, False, False]
    assert "left out of the sum" in said_in("error", work)


def test_each_student_gets_their_own_split_of_the_same_parts():
    work = fresh_work(LAB, 1, measurements=as_option(ROWS))
    first, second = (split_batch(work, seed, no_progress) for seed in (1, 2))
    assert set(first.control) != set(second.control)
    for halves in (first, second):
        assert sorted(halves.training + halves.control) == [*map(tuple, ROWS.tolist())]


def test_with_no_limits_the_norm_is_on_the_side_of_the_drift():
    falling, rising = (fresh_work(LAB, 1, measurements=as_option(r)) for r in (ROWS, -ROWS))
    assert (falling.variant.norm, rising.variant.norm) == ((116, None), (None, -116))


@pytest.mark.parametrize(
    "columns",
    [
        ["0", "3840", "8320,5", "12 800"],
        ["t = 0", "t = 3840 ч", "t2=8320.5 часов", "12 800 h"],
        ["0, ч", "3840 (h)", "8320,5, ч", "h21, t = 1,28e4 ч."],
    ],
)
def test_a_heading_gives_its_time(columns):
    work = fresh_work(LAB, 1, measurements=as_option(ROWS, columns))
    assert work.variant.times == (0, 3840, 8320.5, 12800)


@pytest.mark.parametrize(
    ("table", "limits", "said"),
    [
        (as_option(ROWS, ["24,3", "24", "23,7", "23"]), {}, "If the file has no headings"),
        (as_option(ROWS, ["0", "200", "100", "200 h"]), {}, "“200 h” and “200” are the same time"),
        (as_option(ROWS, ["0", "5 min", "1", "2"]), {}, "“5 min” is not a time in hours"),
        (as_option(ROWS, ["0", "1", "2", "1e99"]), {}, "“1e99” is not within"),
        (as_option(ROWS[:, :2], ["0", "1"]), {}, "3 to 9 times, 0 included, and not 2"),
        (as_option(ROWS[:59]), {}, "There are 59 parts, and 60 are needed"),
        (as_option(ROWS * [1, 1, 0, 1]), {}, "under “1000” are the same"),
        (as_option(ROWS), {"measured_low": 159}, "no part meets the norm y ≥ 159"),
        (as_option(ROWS), {"measured_low": 0, "measured_high": 158}, "run from 97 to 158"),
        (None, {"measured_low": 0, "measured_high": 0}, "must be above the lower one"),
    ],
)
def test_what_the_method_cannot_use_is_explained(table, limits, said):
    with pytest.raises(ValidationError) as refusal:
        LAB.clean_options({"measurements": table} | limits)
    assert said in " ".join(refusal.value.messages)


def test_a_teacher_can_give_the_file_and_the_norm_in_any_order(school):
    assignment, teacher = school.assign("degradation"), client_for(school.teacher)
    page, api = f"/assignments/{assignment.pk}/", f"/api/v1/assignments/{assignment.pk}/"
    pattern = teacher.get(page + "measurements/pattern.csv", HTTP_ACCEPT_LANGUAGE="ru").content
    other = "0;1\u00a0000 ч;2000\n" + "".join(f"{y};{y - 1};{y - 2}\n" for y in range(500, 560))

    def upload(content):
        file = {"file": SimpleUploadedFile("x", content), "apply": True}
        return teacher.post(api + "measurements/", file, "multipart")

    def set_low(limit):
        form = {"tolerance_percent": 1, "penalty_first": 2, "penalty_ratio": 2, "language": "en"}
        form |= {"penalty_limit": 9, "variants_each": 1, "question_count": 1}
        options = LAB.clean_options() | {"measured_low": limit}
        form |= {f"option-{name}": value for name, value in options.items() if value is not None}
        return teacher.post(page + "settings/", form, "multipart")

    assert set_low(520).status_code == 302
    assert "clear both" in upload(pattern).text
    assert upload(other.encode()).status_code == 200
    assert "every part meets the norm y ≥ 18" in set_low(18).text
    assert set_low(None).status_code == 302
    assert upload(pattern).status_code == 200
    assert set_low(18).status_code == 302
    assert "The batch at each time" in teacher.get(page + "measurements/").text
    assert "y ≥ 18" in teacher.get(school.begin(assignment).page).text
    assert teacher.delete(api + "measurements/").status_code == 204
