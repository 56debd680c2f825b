"""A teacher switches the workbench off, and sets a lab on a model of their own."""

from datetime import timedelta

import pytest
from django.utils import timezone

from labs.kit import Verdict, check
from labs.kit.playing import fresh_work
from labs.kit.testing import measure_fairness
from relialab.courses.catalogue import all_labs
from relialab.courses.models import Assignment
from relialab.workbench.pages import PAGES
from tests.platform.workbench.bench import Bench, words_of
from tests.reports import fetch, text_of
from tests.school import client_for

BRIDGE = {
    "source": "s",
    "sink": "t",
    "blocks": [[*block] for block in ("Asm", "Bsn", "Cmt", "Dnt", "Emn")],
    "devices": {name: {"r": 0.9} for name in "ABCDE"},
}
TREE = {
    "top": "Пожар <b>",
    "gates": {
        "Нет *воды*": {"type": "or", "inputs": ["Насос", "Сеть"]},
        "Пожар <b>": {"type": "and", "inputs": ["Нет *воды*", "Нет $пены$"]},
        "Нет $пены$": {"type": "or", "inputs": ["Клапан", "Сеть"]},
    },
    "events": {"Насос": 0.1, "Клапан": 0.2, "Сеть": 0.05},
}
OWN = {"enumeration": ("network", BRIDGE), "fault-tree": ("fault-tree", TREE)}


def assign(school, kind, model, **fields):
    bench = Bench(school.teacher, kind).hold(model)
    return bench.client.post(
        bench.url + "assign/", {"group": school.group.pk} | fields, "multipart"
    )


def test_the_calculators_are_off_just_while_the_assignment_is_open(school):
    bench = Bench(school.student, "wald")
    assert "Decision" in bench.post().text
    now, hour = timezone.now(), timedelta(hours=1)
    assignment = school.assign(closes_workbench=True, deadline=now + hour)

    def status(user):
        url = "/api/v1/calculators/wald/"
        return client_for(user).post(url, PAGES["wald"].example()).status_code

    page = bench.post(alpha="0,05")
    assert "switched the calculators off" in page.text
    assert "Decision" not in page.text
    assert bench.saved.typed["alpha"] == "0,05"
    assert bench.client.get(bench.url + "downloads/results.csv").status_code == 404
    outsider = school.enrolled("outsider", school.other_group)
    assert [*map(status, (school.student, school.teacher, outsider))] == [409, 200, 200]

    Assignment.objects.update(deadline=now - hour)
    assert status(school.student) == 200
    assignment.extensions.create(student=school.student, deadline=now + hour)
    assert [*map(status, (school.student, school.classmate))] == [409, 200]


def test_a_labs_own_calculator_is_closed_to_each_student_until_they_finish(school):
    def status(user, kind="wald"):
        url = f"/api/v1/calculators/{kind}/"
        return client_for(user).post(url, PAGES[kind].example()).status_code

    assignment = school.assign(closes_own_calculator=True, variants_each=2)
    assert [status(school.student), status(school.student, "load")] == [409, 200]
    assert status(school.teacher) == 200
    page = Bench(school.student, "wald").post().text
    assert "opens once you have finished" in page
    assert "Decision" not in page
    for expected in (409, 200):
        school.begin(assignment).solve()
        assert status(school.student) == expected
    assert status(school.classmate) == 409
    Assignment.objects.update(deadline=timezone.now() - timedelta(hours=1))
    assert status(school.classmate) == 200


@pytest.mark.parametrize("slug", OWN)
def test_a_student_finishes_a_lab_on_the_teachers_model(school, slug):
    assert assign(school, *OWN[slug], description="Мои <i>слова</i>").status_code == 302
    desk = school.begin(Assignment.objects.get(lab_slug=slug))
    page = desk.student.get(desk.page)
    assert "Мои <i>слова</i>" in words_of(page)
    assert ": A model</h1>" in page.text
    assert "own_system" not in desk.student.get("/api/v1/assignments/").text
    desk.solve()
    assert "Пожар <b>" not in desk.student.get(desk.page + "report/").text
    report = text_of(fetch(desk.student, desk.url + "report.docx"))
    assert "Мои <i>слова</i>" in report
    assert slug == "enumeration" or {"Нет *воды*", "Нет $пены$"} <= {*report.splitlines()}


def test_the_keys_are_those_of_the_teachers_model():
    def verdict(slug, step, **values):
        lab = all_labs()[slug]
        work = fresh_work(lab, 1, own_system={"model": OWN[slug][1], "varied": False})
        return check(lab.step(step), work, values)

    bridge = 2 * 0.9**2 + 2 * 0.9**3 - 5 * 0.9**4 + 2 * 0.9**5
    assert verdict("enumeration", "formula", reliability=bridge).verdict == Verdict.CORRECT
    lower = {"first": 1 - 0.8 * 0.95, "second": 1 - 0.9 * 0.95}
    assert verdict("fault-tree", "gates", **lower, top=0.05 + 0.95 * 0.02).verdict == "correct"
    naive = verdict("fault-tree", "gates", **lower, top=lower["first"] * lower["second"])
    assert naive.findings["top"].cause == "shared_event"


@pytest.mark.parametrize(
    ("slug", "change"),
    [
        ("enumeration", {"devices": {name: {"r": 0.99987654} for name in "ABCDE"}}),
        ("fault-tree", {"events": TREE["events"] | {"Насос": 0.99987654}}),
    ],
)
def test_a_probability_near_one_is_given_with_the_digits_that_its_key_needs(school, slug, change):
    assign(school, OWN[slug][0], OWN[slug][1] | change)
    desk = school.begin(Assignment.objects.get())
    desk.solve()
    assert "0.99987654" in text_of(fetch(desk.student, desk.url + "report.docx"))


@pytest.mark.parametrize("slug", OWN)
def test_varied_probabilities_resist_copying(slug):
    found = measure_fairness(all_labs()[slug], {}, range(40), own_system={"model": OWN[slug][1]})
    assert found.copies_tried
    assert found.copy_rate <= 0.1


def test_saving_the_settings_keeps_the_model(school):
    assign(school, "network", BRIDGE)
    teacher, url = client_for(school.teacher), f"/assignments/{Assignment.objects.get().pk}/"
    page = teacher.get(url + "settings/")
    boxes = [box for form in ("form", "options") for box in page.context[form]]
    typed = {box.html_name: box.value() for box in boxes if box.value() not in (None, False)}
    assert teacher.post(url + "settings/", typed, "multipart").status_code == 302
    assert Assignment.objects.get().options["own_system"]["model"] == BRIDGE


@pytest.mark.parametrize(
    ("kind", "model", "told"),
    [
        (
            "network",
            BRIDGE | {"blocks": [[*"Ast"]], "devices": {"A": {"r": 0.9}}},
            "3 to 7 devices",
        ),
        ("network", BRIDGE | {"devices": BRIDGE["devices"] | {"E": {"r": 1}}}, "Give “E” an r"),
        ("fault-tree", TREE | {"events": TREE["events"] | {"Сеть": 0}}, "“Сеть” is certain or"),
        ("fault-tree", TREE | {"events": TREE["events"] | {"Сеть": None}}, "“Сеть” as a number"),
        (
            "network",
            BRIDGE
            | {"time": 1, "devices": BRIDGE["devices"] | {"E": {"law": "exponential", "rate": 1}}},
            "“E” as a number",
        ),
        ("fault-tree", TREE | {"top": "Нет $пены$"}, "“Нет $пены$” stands under another gate"),
        (
            "network",
            BRIDGE
            | {"blocks": [[name, *"st"] for name in "ABCD"]}
            | {"devices": {name: {"r": 0.9999} for name in "ABCD"}},
            "fails too seldom",
        ),
    ],
)
def test_a_model_unfit_for_hand_work_is_declined_with_the_cause(school, kind, model, told):
    assert told in words_of(assign(school, kind, model))
    assert not Assignment.objects.exists()
