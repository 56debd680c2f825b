import json
from dataclasses import replace

import numpy as np
import pytest
from django.core.exceptions import ValidationError

from engine.threshold import METHODS
from labs.kit import Calculation, Formula, Round, Text, Verdict, check, key_values
from labs.kit.measurements import Measurements
from labs.kit.playing import fresh_work, play
from labs.kit.spelling import spelled_out
from labs.kit.testing import measure_fairness
from labs.kit.working import check_working
from labs.screening.lab import LAB
from relialab.rendering.data import block_json
from tests.labs.arithmetic import gives
from tests.labs.screening.solver import SOLVERS
from tests.school import do_runs

HEADING = "$\\ток *%(x)s* <b>"
CLASSES = [1, 2] * 20
NOISE = np.random.default_rng(1).standard_normal((4, 40)) + CLASSES

SHORT = replace(
    LAB,
    steps=[
        step
        for step in LAB.steps
        if not isinstance(step, Round) or (step.series != "operation" and step.number in (1, 3))
    ],
)


def table(*features, classes=CLASSES):
    columns = [f"{HEADING}{number}" for number in range(len(features))]
    return {"columns": [*columns, "class"], "rows": np.transpose([*features, classes]).tolist()}


AWKWARD = {
    "ties, and a signal that no part has": table([0, 0, 1, 0] * 10, [5, 5, 5, 6] * 10),
    "separated, rising and falling": table([-k for k in CLASSES], np.add(CLASSES, NOISE[0] / 99)),
    "no news, and means of zero": table([0.1, 0.1, 0.2, 0.2, -0.3, -0.3, 0, 0] * 5),
    "huge, tiny, offset and cancelling": table(
        NOISE[0] * 1e28, NOISE[1] * 1e-25, 1e6 + NOISE[2] / 100, NOISE[3] - 1.5
    ),
    "one odd part, and a rare class": table(
        [1e29] + [1e-29] * 39, [3] * 39 + [0], classes=[1] * 35 + [2] * 5
    ),
}


@pytest.mark.parametrize("method", [*METHODS, "student"])
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_data_play_to_the_end(name, method):
    options = {"measurements": AWKWARD[name], "method": method, "risk_limit": 10}
    found = measure_fairness(SHORT, SOLVERS, [1], **options)
    assert (found.marked_wrong, found.mistakes_recognised) == ([], found.mistakes_tried)


@pytest.mark.parametrize(("name", "method"), [*zip(AWKWARD, [*METHODS, "student"], strict=True)])
def test_awkward_data_are_shown_with_no_nan_and_no_heading_in_prose(name, method):
    work = fresh_work(SHORT, 2, measurements=AWKWARD[name], method=method, risk_limit=10)
    blocks = LAB.measurements.review(Measurements.of(work.options["measurements"]))
    for p in play(SHORT, work, 2):
        blocks += [*p.step.given(p.before), *p.step.task(p.before), *p.step.outcome(p.after)]
        blocks += [block for hint in p.step.hints(p.before) for block in hint.content]
    json.dumps([block_json(block) for block in blocks], allow_nan=False)
    assert not any("ток" in repr(b) for b in spelled_out(blocks) if isinstance(b, Text | Formula))


@pytest.mark.parametrize("method", [*METHODS, "student"])
@pytest.mark.parametrize("name", AWKWARD)
def test_solutions_and_boxes_for_working_hold_on_awkward_data(name, method):
    work = fresh_work(SHORT, 3, measurements=AWKWARD[name], method=method, risk_limit=10)
    for played in (p for p in play(SHORT, work, 3) if p.step.hand):
        step, before = played.step, played.before
        lines = [block for block in step.solution(before) if isinstance(block, Calculation)]
        assert [line.latex for line in lines if not gives(line.substitution, line.result.tex)] == []
        values = key_values(step, before)
        for line in (line for line in lines if line.answers):
            match line.answers:
                case (_, name, row, column):
                    values[name][row][column] = str(line.result)
                case (_, name):
                    values[name] = str(line.result)
        assert check(step, before, values).verdict == Verdict.CORRECT
        boxes = {box: str(p.quantity.printed()) for box, p in step.checkpoints(before).items()}
        findings = check_working(step, before, boxes).findings
        assert [box for box in boxes if not findings[box].right] == []


def test_an_assignment_on_measurements_is_finished_by_hints_and_solutions(school):
    options = LAB.clean_options({"measurements": table(NOISE[0]), "risk_limit": 5})
    desk = school.begin(slug="screening", options=options, hints="free", solutions=True)
    helped = set()
    while (step := desk.state["step"])["id"] != "conclusions":
        asked = {"step": step["id"]}
        stage = LAB.step(step["id"]).stage
        if stage not in {*helped, "training"}:
            helped.add(stage)
            replies = [desk.student.post(desk.url + "hints/", asked) for _ in range(2)]
            assert [reply.status_code for reply in replies] == [200, 200], stage
            assert desk.student.get(desk.page).status_code == 200
        if stage == "training":
            desk.send("training")
            do_runs()
        else:
            assert desk.student.post(desk.url + "reveal/", asked).status_code == 200, stage
            do_runs()
    assert helped >= {*LAB.skippable_steps} - {"risk-forecast"}


def test_each_student_has_their_own_split_and_no_part_is_in_both_halves():
    step, trainings = LAB.step("training"), set()
    for seed in range(4):
        work = fresh_work(LAB, seed, measurements=table(range(40)), new_parts=40)
        experiment = step.run(work, seed, lambda share: None)
        training, new = experiment.training, experiment.new
        assert (len(training), len(new), work.variant.new_parts) == (20, 20, 20)
        found = sorted(
            zip(training.column(0) + new.column(0), training.classes + new.classes, strict=True)
        )
        assert found == list(enumerate(CLASSES))
        trainings.add(frozenset(training.column(0)))
    assert len(trainings) == 4


@pytest.mark.parametrize(
    ("measurements", "message"),
    [
        (table(NOISE[0], classes=[2] * 40), "Every part is of class 2"),
        (table(NOISE[0], [7] * 40), f"“{HEADING}1” is the same for every part"),
        (table(1 + NOISE[0] * 1e-13), "is the same for every part"),
        (table(NOISE[0], classes=[1, 2, 1.5, *CLASSES[3:]]), "Row 3. The last column is the class"),
        (table(NOISE[0, :39], classes=CLASSES[:39]), "Too few parts: 39"),
        (table(NOISE[0], classes=[1] * 36 + [2] * 4), "Too few parts of class 2: 4"),
        (table(NOISE[0]) | {"columns": ["3,5", "1"]}, "Add a row of headings"),
        (table(*NOISE, NOISE[0]), "Columns found: 6"),
        (table(), "Columns found: 1"),
    ],
    ids=range(9),
)
def test_unusable_data_are_explained(measurements, message):
    with pytest.raises(ValidationError) as refusal:
        LAB.clean_options({"measurements": measurements})
    assert message in " ".join(refusal.value.messages)


def test_the_pattern_can_be_sent_back():
    pattern = LAB.measurements.sample()
    sent = {"columns": list(pattern.columns), "rows": [*map(list, pattern.rows)]}
    assert fresh_work(LAB, 1, measurements=sent).variant.training_size == 100
