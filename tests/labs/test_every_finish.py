"""Every lab, an outside one with no help too, can be finished by shown solutions alone."""

import pytest

from tests.labs.student import real_labs
from tests.school import do_runs


@pytest.mark.parametrize("lab", real_labs(), ids=lambda lab: lab.slug)
def test_the_lab_can_be_finished_by_solutions_alone(school, lab):
    desk = school.practise(lab.slug)
    while step := desk.state["step"]:
        reply = desk.student.post(desk.url + "reveal/", {"step": step["id"]})
        if {field["kind"] for field in step["fields"]} == {"text"}:
            assert (reply.status_code, reply.json()["code"]) == (409, "no_solution")
            desk.send(step["id"], **{field["name"]: "My words." for field in step["fields"]})
        else:
            assert reply.status_code == 200, reply.json()
            do_runs()
            assert desk.student.get(f"{desk.page}steps/{step['id']}/").status_code == 200
    state = desk.state
    assert (state["status"], state["penalty"]) == ("finished", 0)
    assert state["shown"] >= len({step.stage for step in lab.present_steps if step.hand}) // 2
    assert "Hints and shown solutions" in desk.student.get(desk.page + "report/").text
