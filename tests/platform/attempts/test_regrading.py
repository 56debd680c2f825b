def change(desk, **rules):
    url = f"/api/v1/assignments/{desk.assignment}/"
    assert desk.teacher.patch(url, rules).status_code == 200
    return url + "regrade/"


def summary(response):
    return [
        (c["penalty_before"], c["penalty_after"], c["accepted"], c["unlocks"])
        for c in response.json()["changes"]
    ]


def test_a_wider_tolerance_accepts_refunds_and_unlocks(school):
    desk = school.begin()
    desk.guess(700, 800, 1040, 1030, 11, 12)  # The key is 1000.
    untouched = school.begin(student=school.classmate, assignment=school.group.assignments.get())
    untouched.send("area", area="1", half="10")
    url = change(desk, tolerance_percent=5)

    assert summary(desk.teacher.get(url)) == [(126, 6, [4], True)]
    assert (desk.state["penalty"], desk.state["status"]) == (126, "locked")
    assert summary(desk.teacher.post(url, {})) == [(126, 6, [4], True)]
    state = desk.state
    assert (state["penalty"], state["status"], state["step"]["id"]) == (6, "open", "draw")
    assert summary(desk.teacher.post(url, {})) == []
    assert untouched.state["penalty"] == 2


def test_a_narrower_tolerance_takes_nothing_back(school):
    desk = school.begin(tolerance_percent=5)
    desk.guess(700, 1040)
    assert summary(desk.teacher.post(change(desk, tolerance_percent=1), {})) == []
    assert (desk.state["penalty"], desk.state["step"]["id"]) == (2, "draw")


def test_a_milder_rule_refunds_and_a_harsher_one_charges_nothing(school):
    desk = school.begin()
    desk.guess(11, 12, 12, 13)
    assert summary(desk.teacher.post(change(desk, penalty_first=10), {})) == []
    assert summary(desk.teacher.post(change(desk, penalty_first=1, penalty_ratio=1), {})) == [
        (14, 3, [], False)
    ]
    assert summary(desk.teacher.post(change(desk, penalty_first=0), {})) == [(3, 0, [], False)]


def test_what_was_waived_is_not_refunded_again(school):
    desk = school.begin()
    desk.guess(11, 12, 13)
    desk.act("waive", answer=4)
    assert summary(desk.teacher.post(change(desk, penalty_first=1), {})) == [(6, 3, [], False)]


def test_a_higher_limit_or_more_tries_unlock(school):
    desk = school.begin(tries=2, penalty_limit=5)
    desk.guess(11, 12)
    assert summary(desk.teacher.get(change(desk, penalty_limit=50))) == []
    assert summary(desk.teacher.post(change(desk, tries=3), {})) == [(6, 6, [], True)]
    assert desk.state["status"] == "open"


def test_answers_are_replayed_against_the_variant_that_they_were_given_for(school):
    desk = school.begin()
    desk.guess(1030, 2030)
    desk.act("new-variant")  # Its key is 2000.
    assert summary(desk.teacher.post(change(desk, tolerance_percent=5), {})) == [(6, 0, [2], False)]
    assert desk.state["step"]["id"] == "area"
