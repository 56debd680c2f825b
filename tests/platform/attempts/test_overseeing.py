import pytest

from relialab.runs.models import Run
from tests.school import RIGHT, client_for, do_runs


@pytest.fixture
def locked(school):
    """Six wrong answers, entries 2 to 7 of the log, costing 2, 4, 8, 16, 32 and 64."""
    desk = school.begin()
    desk.guess(*range(11, 17))
    return desk


def dispute(desk, answer):
    return desk.student.post(desk.url + "dispute/", {"answer": answer, "reason": "It is right."})


def test_unlocking_keeps_the_penalty_and_gives_room(locked):
    state = locked.act("unlock").json()
    assert (state["status"], state["penalty"]) == ("open", 126)
    assert (locked.log[-1]["kind"], locked.log[-1]["reason"]) == ("unlocked", "Because.")
    assert "Because." in locked.student.get(locked.page).text
    assert [locked.guess(area)["status"] for area in (17, 18)] == ["open", "locked"]


def test_unlocking_takes_an_allowance_and_needs_a_reason_and_a_lock(locked):
    assert locked.act("unlock", reason=" ").status_code == 400
    assert locked.act("unlock", allowance=500).json()["limit"] == 626
    assert locked.act("unlock").status_code == 409


def test_waiving_lifts_the_lock_once_below_the_limit(locked):
    assert locked.act("waive", points=26).json()["status"] == "locked"
    state = locked.act("waive", points=0.5).json()
    assert (state["status"], state["penalty"]) == ("open", 99.5)
    assert locked.act("waive", points=5000).json()["penalty"] == 0
    assert locked.act("waive").status_code == 409


def test_a_new_variant_starts_afresh_and_keeps_the_log(locked):
    state = locked.act("new-variant").json()
    assert (state["status"], state["penalty"], state["variant"]) == ("open", 126, 2)
    assert locked.key["values"]["area"] == "2000"
    old_tab = {"step": "area", "values": RIGHT, "variant": 1}
    assert locked.student.post(locked.url + "answers/", old_tab).json()["code"] == "stale_variant"
    assert locked.send("area", area="11", half="10").json()["charged"] == 2
    keys = [entry["values"][0]["key"] for entry in locked.log if entry["values"]]
    assert keys == ["1000\u00a0h"] * 6 + ["2000\u00a0h"]


def test_a_new_variant_cancels_the_run_of_the_old(school, django_capture_on_commit_callbacks):
    desk = school.begin().solve(until="draw")
    desk.send("draw", pace="quick")
    with django_capture_on_commit_callbacks(execute=True):
        desk.act("new-variant")
    assert Run.objects.get().status == "cancelled"
    assert (desk.state["status"], desk.state["step"]["id"]) == ("open", "area")


def test_accepting_an_answer_refunds_it_and_later_tries_and_moves_on(locked):
    state = locked.act("accept", answer=4).json()
    assert (state["penalty"], state["status"], state["step"]["id"]) == (6, "open", "draw")
    shown = locked.student.get(locked.url + "steps/area/").json()["outcome"][0]["rows"][0]
    assert shown == ["Area", "13\u00a0h", "1000\u00a0h"]
    assert locked.act("accept", answer=4).status_code == 409
    assert locked.act("accept", answer=1).status_code == 409
    assert locked.solve().state["status"] == "finished"


def test_accepting_on_a_finished_step_only_refunds(school):
    desk = school.begin()
    desk.guess(11)
    desk.solve(until="recall")
    state = desk.act("accept", answer=2).json()
    assert (state["penalty"], state["step"]["id"]) == (0, "recall")
    assert (
        desk.student.get(desk.url + "steps/area/").json()["outcome"][0]["rows"][0][1][:4] == "1000"
    )


def test_accepting_an_old_variants_answer_does_not_solve_the_new_one(locked):
    locked.act("new-variant")
    state = locked.act("accept", answer=2).json()
    assert (state["penalty"], state["step"]["id"]) == (0, "area")


def test_points_are_never_refunded_twice(locked):
    locked.act("waive")
    locked.send("area", **RIGHT)
    values = locked.solve(until="recall").key["values"]
    locked.send("recall", **values | {"even": ["1"]})
    assert locked.act("accept", answer=2).json()["penalty"] == 2


@pytest.mark.parametrize(("action", "penalty"), [("uphold", 126), ("waive", 62), ("accept", 62)])
def test_a_dispute_is_open_until_the_teacher_decides(locked, action, penalty):
    assert dispute(locked, 7).json()["disputes"] == 1
    state = locked.act(action, answer=7, reason="My decision.").json()
    assert (state["disputes"], state["penalty"]) == (0, penalty)
    assert "My decision." in locked.student.get(locked.page).text
    assert dispute(locked, 7).status_code == 409


def test_only_a_charged_answer_can_be_disputed(locked):
    assert [dispute(locked, number).status_code for number in (-1, 1, 99)] == [409] * 3


def test_the_student_sees_comments_and_the_grade(school):
    desk = school.begin().solve()
    desk.act("comment", reason="<b>Neat</b> work")
    assert desk.act("grade", grade="9", reason="").json()["grade"] == "9"
    page = desk.student.get(desk.page).text
    assert "&lt;b&gt;Neat&lt;/b&gt; work" in page
    assert "Graded: 9" in page
    assert "<b>9</b>" in desk.student.get("/").text


def test_work_sent_back_reopens_the_writing_with_its_text(school):
    desk = school.begin()
    assert desk.act("send-back").status_code == 409
    desk.solve(until="conclusions").send("conclusions", conclusions="My first thoughts.")
    desk.solve().act("grade", grade="3")
    state = desk.act("send-back", reason="Say more.").json()
    assert (state["status"], state["step"]["id"], state["grade"]) == ("open", "conclusions", "")
    page = desk.student.get(desk.page).text
    assert "My first thoughts." in page
    assert "Say more." in page
    assert desk.solve().state["status"] == "finished"


def test_the_whole_key_foretells_every_step(school):
    desk = school.begin(numbered=False)
    foretold = {
        step["id"]: {value["name"]: value["answer"] for value in step["values"]}
        for step in desk.teacher.get(desk.url + "full-key/").json()["steps"]
    }
    assert foretold.keys() == {"area", "recall"}
    assert desk.send("area", **foretold["area"]).json()["verdict"] == "correct"
    desk.send("draw", pace="quick")
    do_runs()
    assert desk.send("recall", **foretold["recall"]).json()["verdict"] == "correct"


def test_a_refused_action_on_the_page_keeps_what_the_teacher_wrote(school):
    desk = school.begin()
    form = {"reason": "A long explanation."}
    page = client_for(school.teacher).post(desk.page + "send-back/", form, "multipart", follow=True)
    assert "Only finished work" in page.text
    assert "A long explanation.</textarea>" in page.text


def test_after_a_whole_waiver_prices_start_again(locked):
    locked.act("waive")
    assert [locked.guess(area)["penalty"] for area in (11, 17, 18)] == [0, 2, 6]
    url = f"/api/v1/assignments/{locked.assignment}/"
    locked.teacher.patch(url, {"penalty_first": 1})
    assert locked.teacher.post(url + "regrade/", {}).json()["changes"][0]["penalty_after"] == 3


def test_a_lock_for_tries_outlasts_a_token_waiver_but_not_its_step(school):
    desk = school.begin(tries=2)
    desk.guess(11, 12)
    assert desk.act("waive", points=1).json()["status"] == "locked"
    desk.teacher.patch(f"/api/v1/assignments/{desk.assignment}/", {"skipped_steps": ["area"]})
    assert (desk.state["status"], desk.state["step"]["id"]) == ("open", "draw")


def test_a_free_wrong_answer_can_be_disputed_but_not_its_repeat(school):
    desk = school.begin(penalty_first=0)
    desk.guess(11, "11,0")
    assert "#entry-2" in desk.student.get(desk.page).text
    assert [dispute(desk, number).status_code for number in (3, 2)] == [409, 200]


def test_a_grade_is_cleared_only_on_purpose(school):
    desk = school.begin()
    desk.act("grade", grade="9")
    assert (desk.act("grade").status_code, desk.state["grade"]) == (400, "9")
    desk.teacher.post(desk.page + "grade/", {"grade": ""}, "multipart")
    assert desk.state["grade"] == ""
