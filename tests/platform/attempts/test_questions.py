from django.db import connection
from django.test.utils import CaptureQueriesContext

QUESTION = "Почему <b>не</b> 110?"
ESCAPED = "Почему &lt;b&gt;не&lt;/b&gt; 110?"


def ask(desk, text=QUESTION, step="area"):
    return desk.student.post(desk.url + "ask/", {"step": step, "text": text})


def test_a_question_reaches_the_board_with_its_step_and_the_reply_reaches_the_student(school):
    desk = school.begin()
    assert [ask(desk).json()["questions"] for _ in range(2)] == [1, 1]
    board = f"/assignments/{desk.assignment}/"
    rows = desk.teacher.get(f"/api/v1{board}board/").json()["results"]
    ((question,),) = [row["questions"] for row in rows if row["questions"]]
    assert (question["step"], question["text"]) == ("area", QUESTION)
    assert f'<b>Area.</b> <span class="verbatim">{ESCAPED}' in desk.teacher.get(board).text
    assert desk.student.get(desk.page + "replies/?open=1").status_code == 204
    link = f'history/#entry-{question["number"]}">Reply'
    for url in (desk.page, desk.page + "replies/"):
        assert [link in who.get(url).text for who in (desk.teacher, desk.student)] == [True, False]

    reply = {"question": question["number"], "text": "Multiply, <i>do not</i> add."}
    assert [
        desk.teacher.post(desk.url + "reply/", reply).json()["questions"] for _ in range(2)
    ] == [0, 0]
    assert ESCAPED not in desk.teacher.get(board).text
    assert [sent["text"] for sent in desk.state["threads"][0]["replies"]] == [reply["text"]]
    for url in (desk.page, desk.page + "replies/?open=1", desk.page + "history/"):
        assert "Multiply, &lt;i&gt;do not" in desk.student.get(url).text
    assert "The teacher has replied" in desk.student.get("/").text
    desk.guess(1)
    assert "The teacher has replied" not in desk.student.get("/").text
    assert "Multiply, &lt;i&gt;do not" in desk.student.get(desk.page).text


def test_a_reply_reaches_a_student_who_has_finished_meanwhile(school):
    desk = school.begin()
    ask(desk)
    desk.solve().teacher.post(desk.url + "reply/", {"question": 2, "text": "Well done."})
    assert "Well done." in desk.student.get(desk.page).text


def test_a_locked_student_can_ask_but_not_about_a_step_ahead_or_without_end(school):
    desk = school.begin(tries=1)
    desk.guess(1)
    assert ask(desk, step="recall").status_code == 409
    assert ask(desk, " ").status_code == 400
    assert [ask(desk, f"Why {n}?").status_code for n in range(6)] == [200] * 5 + [409]
    assert desk.teacher.post(desk.url + "reply/", {"question": 2, "text": "No."}).status_code == 409
    assert ask(school.practise()).json()["code"] == "no_teacher"


def test_a_refused_question_stays_in_its_box(school):
    desk, text = school.begin(), "я" * 5001
    sent = {"step": "area", "variant": 1, "text": text}
    page = desk.student.post(desk.page + "ask/", sent, format="multipart").text
    assert "up to 5000 characters" in page
    assert f"{text}</textarea>" in page


def test_the_board_asks_for_all_questions_at_once(school):
    assignment, counts = school.assign(), []
    for name in ("first", "second", "third"):
        ask(desk := school.begin(assignment, school.enrolled(name)))
        with CaptureQueriesContext(connection) as queries:
            desk.teacher.get(f"/assignments/{assignment.pk}/")
        counts.append(len(queries))
    assert len(set(counts)) == 1
