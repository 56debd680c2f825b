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
