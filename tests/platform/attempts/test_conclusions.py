from html import unescape

from labs.kit import ChoiceField, ChoiceKey, Finding
from relialab.attempts import feedback
from tests.school import do_runs


def test_conclusions_below_the_least_length_are_sent_back_whole_and_for_nothing(school):
    desk = school.begin(solutions=True, least_conclusions=30)
    for step in ("area", "draw", "recall"):
        desk.student.post(desk.url + "reveal/", {"step": step})
        do_runs()
    assert desk.state["step"]["fields"][0]["min_length"] == 30
    padded = "It is   so." + " " * 40 + "Yes."
    reply = desk.send("conclusions", conclusions=padded).json()
    assert (reply["verdict"], reply["penalty"]) == ("unreadable", 0)
    page = desk.student.get(desk.page).text
    assert "characters is 14, and the teacher asks for 30" in page
    assert padded in page
    assert desk.solve().state["status"] == "finished"


def test_the_report_has_the_questions_that_the_conclusions_answer(school):
    desk = school.begin(slug="two-mode").solve(until="conclusions")
    questions = desk.state["step"]["fields"][0]["questions"]
    report = unescape(desk.solve().student.get(desk.page + "report/").text)
    assert len(questions) > 1
    assert all(f"{number}. {text}" in report for number, text in enumerate(questions, 1))


def test_a_choice_that_follows_from_a_wrong_number_is_not_told_that_it_is_right():
    finding, field = Finding(("b",), "carried"), ChoiceField("Choice", {"a": "A", "b": "B"})
    assert feedback._remark(None, finding, field, "b").message.startswith("This choice is wrong")


def test_a_key_with_several_right_choices_shows_them_all():
    field = ChoiceField("Choice", {"a": "A", "b": "B", "c": "C"})
    assert ChoiceKey("a", also=["a", "c"]).show(field) == "A or C"
