"""Hints, the check of working and shown solutions, on the sample lab: a = 10, b = 100."""

from datetime import timedelta

import pytest
from django.utils import timezone

from relialab.attempts import helping
from relialab.courses.models import Assignment
from tests.school import RIGHT, client_for, do_runs


def post(desk, route, step="area", **data):
    return desk.student.post(f"{desk.url}{route}/", {"step": step, **data})


def refusal(response):
    return response.status_code, response.json()["code"]


@pytest.fixture
def unhurried(monkeypatch):
    monkeypatch.setattr(helping, "DOUBLE_CLICK", timedelta(0))


def test_practice_gives_hints_in_order_for_nothing(school):
    desk = school.practise()
    first, second = (post(desk, "hints").json() for _ in range(2))
    assert [block["markdown"] for block in first["content"]] == [
        "Think of rows and columns.",
        "[Theory: Sides](/labs/sample/theory/#sides)",
    ]
    assert second["content"][0]["markdown"].startswith("Multiply")
    assert (second["number"], second["hints_left"], second["penalty"]) == (2, 0, 0)
    assert refusal(post(desk, "hints")) == (409, "no_hint")
    assert desk.state["step"]["hints"] == [first["content"], second["content"]]
    assert 'id="sides"' in desk.student.get("/labs/sample/theory/").text


def test_an_assignment_has_no_help_unless_the_teacher_gives_it(school):
    desk = school.begin()
    assert refusal(post(desk, "hints")) == (409, "hints_off")
    assert refusal(post(desk, "reveal")) == (409, "solutions_off")
    assert (desk.state["hint_price"], desk.state["step"]["hints"]) == (None, [])
    page = desk.student.get(desk.page).text
    assert "has no hints" in page
    assert "Think of rows" not in page
    assert "Show the solution" not in page


def test_a_hint_that_is_not_taken_reaches_no_page(school):
    desk = school.begin(hints="priced")
    post(desk, "hints")
    for url in (desk.page, desk.url, desk.page + "history/", desk.url + "steps/area/"):
        assert "Multiply" not in desk.student.get(url).text
    assert refusal(post(desk, "hints", number=3)) == (409, "no_hint")
    assert refusal(post(desk, "hints", "recall")) == (409, "stale_step")


def test_the_same_request_twice_charges_once(school, monkeypatch):
    desk = school.begin(hints="priced", hint_price="1.5")
    replies = [post(desk, "hints").json() for _ in range(2)]
    assert [(r["number"], r["charged"], r["penalty"]) for r in replies] == [
        (1, 1.5, 1.5),
        (1, 0, 1.5),
    ]
    assert [post(desk, "hints", number=2).json()["penalty"] for _ in range(2)] == [3, 3]
    later = timezone.now() + timedelta(minutes=1)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert post(desk, "hints", number=1).json()["content"] == replies[0]["content"]
    assert [entry["points"] for entry in desk.log if entry["kind"] == "hint"] == [1.5, 1.5]


def test_a_hint_never_locks_and_does_not_make_wrong_answers_dearer(school, unhurried):
    desk = school.begin(hints="priced", hint_price=5, penalty_limit=6)
    post(desk, "hints"), post(desk, "hints")
    assert (desk.state["status"], desk.state["penalty"]) == ("open", 10)
    assert (desk.guess(1)["charged"], desk.state["status"]) == (2, "locked")
    assert refusal(post(desk, "hints")) == (409, "locked")


def test_hints_are_waived_and_regraded_but_not_disputed_or_accepted(school, unhurried):
    desk = school.begin(hints="priced", hint_price=4)
    post(desk, "hints"), post(desk, "hints")
    assert desk.act("accept", answer=2).status_code == 409
    assert (
        desk.student.post(desk.url + "dispute/", {"answer": 2, "reason": "No."}).status_code == 409
    )
    url = f"/api/v1/assignments/{desk.assignment}/"
    for change, penalty in (({"hints": "off"}, 8), ({"hints": "priced", "hint_price": 3}, 6)):
        desk.teacher.patch(url, change)
        desk.teacher.post(url + "regrade/")
        assert desk.state["penalty"] == penalty
    assert desk.act("waive").json()["penalty"] == 0


def test_a_shown_step_ends_unsolved_and_a_run_starts_with_the_examples_choice(school):
    desk = school.begin(solutions=True)
    assert post(desk, "reveal").json()["step"]["id"] == "draw"
    assert refusal(post(desk, "reveal")) == (409, "stale_step")
    step = desk.student.get(desk.url + "steps/area/").json()
    assert step["shown"]
    assert step["outcome"][-1]["markdown"] == "The area is 1000."
    assert post(desk, "reveal", "draw").json()["status"] == "waiting"
    assert refusal(post(desk, "reveal", "draw")) == (409, "waiting")
    do_runs()
    post(desk, "reveal", "recall")
    assert refusal(post(desk, "reveal", "conclusions")) == (409, "no_solution")
    state = desk.solve().state
    assert (state["status"], state["shown"], state["penalty"]) == ("finished", 2, 0)


def test_a_step_with_no_hints_and_no_solution_says_so_and_shows_its_keys(school):
    desk = school.practise()
    post(desk, "reveal"), post(desk, "reveal", "draw"), do_runs()
    assert refusal(post(desk, "hints", "recall")) == (409, "no_hint")
    post(desk, "reveal", "recall")
    table = desk.student.get(desk.url + "steps/recall/").json()["outcome"][-1]
    assert table["rows"][0] == ["Even numbers", "2; 4"]


def test_a_shown_step_counts_as_solved_once_its_rejected_answer_is_accepted(school):
    desk = school.begin(solutions=True)
    desk.guess(1020)
    assert post(desk, "reveal").json()["shown"] == 1
    state = desk.act("accept", answer=2).json()
    assert (state["shown"], state["penalty"], state["step"]["id"]) == (0, 0, "draw")


def test_help_is_in_the_history_the_board_the_mistakes_and_the_report(school):
    desk = school.begin(hints="priced", solutions=True)
    post(desk, "hints"), post(desk, "reveal")
    assert [entry["kind"] for entry in desk.log] == ["variant", "hint", "shown"]
    api, page = f"/api/v1/assignments/{desk.assignment}/", f"/assignments/{desk.assignment}/"
    row = next(r for r in desk.teacher.get(api + "board/").json()["results"] if r["attempt"])
    assert (row["attempt"]["hints"], row["attempt"]["shown"]) == (1, 1)
    (stumble,) = desk.teacher.get(api + "mistakes/").json()["results"]
    assert [stumble[name] for name in ("step", "tripped", "hinted", "shown")] == ["area", 0, 1, 1]
    for url, words in {
        page: ["Hints: 1", "Solutions shown: 1"],
        page + "mistakes/": ["Took hints: 1", "Had the solution shown: 1"],
        desk.page + "history/": ["Hint", "Solution shown"],
        desk.page + "report/": ["Points for hints", "was shown by the platform", "in all: 1."],
    }.items():
        assert [w for w in words if w not in desk.teacher.get(url).text] == [], url


def test_working_opens_after_a_wrong_answer_and_costs_nothing(school):
    desk = school.begin()
    assert desk.state["step"]["working"] == []
    assert refusal(post(desk, "working", values={"double": 200})) == (409, "no_working")
    desk.guess(1)
    said = [
        post(desk, "working", values={"double": v}).json()["working"][0] for v in (110, "x", 200)
    ]
    assert [(box["verdict"], box["tries_left"]) for box in said] == [
        ("wrong", 2),
        ("unreadable", 2),
        ("correct", 2),
    ]
    assert said[0]["message"] == "You added the sides."
    assert post(desk, "working", values={"other": 1}).status_code == 400
    assert desk.state["penalty"] == 2


def test_working_cannot_be_used_to_search_for_a_value(school):
    desk = school.begin()
    desk.guess(1)
    for value in (1, "1,0", 2, 3):
        post(desk, "working", values={"double": value})
    desk.guess(2)
    for values in ({"double": 200}, {"double": ""}, {"double": 200}):
        (box,) = post(desk, "working", values=values).json()["working"]
        assert (box["verdict"], box["tries_left"]) == ("wrong", 0)
    own = desk.student.get(desk.url + "history/").json()["results"]
    assert {value["key"] for entry in own for value in entry["values"]} == {None}


def test_the_first_miss_by_rounding_is_free_and_uses_no_try(school, monkeypatch):
    monkeypatch.setattr("secrets.randbits", lambda bits: 2)
    desk = school.begin(slug="lifetime", numbered=False, tries=2).solve(until="exponential")
    right = desk.key["values"]

    def rounded(name):
        """Cut to two digits."""
        digits = f"{float(right[name]):.9e}"
        return right | {name: digits[:3] + digits[-4:]}

    first = desk.send("exponential", **rounded("reliability")).json()
    assert (first["verdict"], first["penalty"]) == ("wrong", 0)
    assert "only the rounding" in first["feedback"]
    assert desk.send("exponential", **right | {"mean_life": "1"}).json()["charged"] == 2
    assert desk.state["status"] == "open"
    second = desk.send("exponential", **rounded("gamma_life")).json()
    assert (second["charged"], second["status"]) == (4, "locked")
    assert desk.teacher.get(f"/api/v1/assignments/{desk.assignment}/regrade/").json() == {
        "changes": []
    }


def test_only_the_wrong_cells_are_marked_each_with_its_own_cause(school):
    desk = school.begin().solve(until="recall")
    ((ticket, _side),) = desk.key["values"]["grid"]
    reply = desk.send("recall", even=["2", "4"], grid=[[ticket, "-10"]]).json()
    assert reply["remarks"]["grid"]["cells"] == [
        {"row": 0, "column": 1, "message": "Check the sign."}
    ]
    page = desk.student.get(desk.page).text
    assert page.count('aria-invalid="true"') == 1
    assert 'id="a-grid-0-1-fault" data-fault>Check the sign.' in page
    reply = desk.send("recall", even=["2", "4"], grid=[["-1", "10000"]]).json()
    assert reply["remarks"]["grid"]["message"].startswith("Wrong cells: 2. only, Ticket: ")
    assert "factor of 1000" in reply["remarks"]["grid"]["cells"][1]["message"]


def test_the_page_helps_without_scripts_and_keeps_what_is_typed(school):
    desk = school.begin(hints="free", solutions=True)
    place = {"step": "area", "variant": 1}

    def send(route, **data):
        url = f"{desk.page}{route}/"
        return desk.student.post(url, place | data, format="multipart", follow=True).text

    page = send("hint", hint=1, **{"a-area": "12,5"})
    assert "Think of rows" in page
    assert 'value="12,5"' in page
    assert "after a wrong answer" in send("working", **{"w-double": "200"})
    desk.guess(1)
    assert "You added the sides." in send("working", **{"w-double": "110"})
    assert all("The area is 1000." in send("reveal") for _ in range(2))
    assert "moved on to another step" in send("hint", hint=2)


def test_a_new_assignment_on_the_page_has_priced_hints_and_a_preset_saves_nothing(school):
    teacher, url = client_for(school.teacher), f"/groups/{school.group.pk}/assign/sample/"
    form = teacher.get(url).context["form"]
    typed = {f.name: f.value() for f in form if f.value() not in (None, False)} | {
        "option-smallest": 9
    }
    assert (typed["hints"], typed["hint_price"], "solutions" in typed) == ("priced", 1, False)
    preset = teacher.post(url, typed | {"preset": "self-paced", "tries": 3}, format="multipart")
    assert not Assignment.objects.exists()
    filled = preset.context["form"].cleaned_data
    assert [filled[n] for n in ("hints", "solutions", "never_locks", "tries")] == [
        "free",
        True,
        True,
        3,
    ]
    teacher.post(url, typed, format="multipart")
    assert Assignment.objects.get().rules.hint_price == 1
    assert Assignment.objects.get().closes_own_calculator
    made = teacher.post("/api/v1/assignments/", {"group": school.group.pk, "lab": "sample"}).json()
    assert (made["hints"], made["solutions"], made["never_locks"]) == ("off", False, False)
    assert (made["closes_own_calculator"], made["least_conclusions"]) == (False, 0)


def test_work_that_never_locks_is_let_out_and_stays_open(school):
    desk = school.begin(tries=1)
    assert desk.guess(1)["status"] == "locked"
    desk.teacher.patch(f"/api/v1/assignments/{desk.assignment}/", {"never_locks": True})
    assert (desk.guess(*range(2, 9))["status"], desk.state["limit"]) == ("open", None)
    assert desk.send("area", **RIGHT).json()["verdict"] == "correct"


def test_the_theory_is_served_as_blocks(school):
    client = client_for(school.student)
    content = client.get("/api/v1/labs/lifetime/theory/").json()["content"]
    assert content[0] == {"type": "text", "markdown": "## Three indicators", "anchor": "indicators"}
    sliders = [block["slider"] for block in content if "slider" in block]
    assert [at["value"] for at in sliders[1]["positions"]][:2] == ["0.4", "0.6"]
    *_, last = (block["calculation"] for block in content if "calculation" in block)
    assert (last["symbol"], last["result"]) == ("P(t)", 0.8673)
    assert client.get("/api/v1/labs/none/theory/").status_code == 404
