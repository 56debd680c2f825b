from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from relialab.attempts.models import Attempt
from relialab.courses.groups import set_teams
from relialab.courses.models import Assignment, Group
from tests.school import RIGHT, client_for

URL = "/api/v1/assignments/"
HOUR = timedelta(hours=1)


@pytest.fixture
def teacher(school):
    return client_for(school.teacher)


def start(student, assignment):
    return client_for(student).post("/api/v1/attempts/", {"assignment": assignment.pk})


def submit(client, url, **changes):
    """Send the page's form as a browser would, with only ``changes`` made."""
    context = client.get(url).context
    fields = [field for form in (context["form"], context["options"]) for field in form]
    data = {f.html_name: f.value() for f in fields if f.value() not in (None, False)}
    return client.post(url, data | changes, "multipart")


def test_the_defaults_are_the_designs(school, teacher):
    made = teacher.post(URL, {"group": school.group.pk, "lab": "lifetime"}).json()
    rules = [
        made[name]
        for name in ("tolerance_percent", "penalty_first", "penalty_ratio", "penalty_limit")
    ]
    assert rules == [1, 2, 2, 100]
    assert made["options"] == {"edition": "2015", "gamma": 90, "runs": 10_000}
    assert client_for(school.student).get(URL).json()["results"] == [made]


@pytest.mark.parametrize(
    ("settings_sent", "place"),
    [
        ({"lab": "nothing"}, "lab"),
        ({"tolerance_percent": 0.5}, "tolerance_percent"),
        ({"penalty_first": -1}, "penalty_first"),
        ({"tries": 0}, "tries"),
        ({"options": {"smallest": 1}}, "options"),
        ({"options": {"smallest": 1000}}, "options"),
        ({"options": {"colour": "red"}}, "options"),
        ({"skipped_steps": ["draw"]}, "skipped_steps"),
        ({"question_pool": ["who", "how"]}, "question_pool"),
        ({"lab": "lifetime", "numbered": True}, "numbered"),
        ({"opens_at": "2030-02-02T10:00", "deadline": "2030-02-01T10:00"}, "deadline"),
        ({"deadline": "9999-12-31T23:00:00Z"}, "deadline"),
        ({"deadline": "0001-01-01T00:00"}, "deadline"),
        ({"deadline": "2030-03-01"}, "deadline"),
        ({"tolerence_percent": 5}, "tolerence_percent"),
        ({"question_pool": ["how"]}, "question_count"),
    ],
)
def test_a_bad_setting_is_named(school, teacher, settings_sent, place):
    reply = teacher.post(URL, {"group": school.group.pk, "lab": "sample"} | settings_sent)
    assert (reply.status_code, list(reply.json())) == (400, [place])
    assert not Assignment.objects.exists()


def test_the_page_takes_decimal_commas_and_the_groups_clock(school, teacher):
    changes = {"tolerance_percent": "2,5", "deadline": "2030-03-01T12:00", "option-gamma": "80"}
    submit(teacher, f"/groups/{school.group.pk}/assign/lifetime/", **changes)
    made = Assignment.objects.get()
    assert (float(made.tolerance_percent), made.options["gamma"]) == (2.5, 80)
    assert made.deadline == datetime(2030, 3, 1, 9, tzinfo=UTC)
    assert 'value="2030-03-01T12:00"' in teacher.get(f"/assignments/{made.pk}/settings/").text
    assert teacher.get(f"{URL}{made.pk}/").json()["deadline"] == "2030-03-01T12:00:00+03:00"
    student = client_for(school.student)
    student.cookies["django_language"] = "ru"
    assert "01.03.2030 12:00 (Europe/Minsk)" in student.get("/").text


def test_a_time_that_the_clocks_skip_is_refused(school):
    url = f"/groups/{school.other_group.pk}/assign/sample/"
    page = submit(client_for(school.other_teacher), url, deadline="2030-03-31T02:30")
    assert "Europe/Berlin" in page.context["form"].errors["deadline"][0]


def test_a_change_of_rules_leads_to_the_regrade(school, teacher):
    desk = school.begin()
    url = f"/assignments/{desk.assignment}/"
    assert submit(teacher, url + "settings/", question_count=1)["Location"] == url
    assert submit(teacher, url + "settings/", tolerance_percent=5)["Location"] == url + "regrade/"
    assert "cannot change" in submit(teacher, url + "settings/", by_teams=True).text


def test_changes_reach_begun_work_without_touching_its_variant(school, teacher):
    desk = school.begin(numbered=False)
    variant = Attempt.objects.get().variant
    teacher.patch(
        f"{URL}{desk.assignment}/", {"skipped_steps": ["area"], "options": {"smallest": 900}}
    )
    assert desk.state["step"]["id"] == "draw"
    assert Attempt.objects.get().variant == variant


def test_nothing_starts_before_the_opening_time(school):
    assignment = school.assign(opens_at=timezone.now() + HOUR)
    assert start(school.student, assignment).json()["code"] == "closed"
    assert "Opens on" in client_for(school.student).get("/").text


def test_the_deadline_stops_answers_until_it_is_extended(school, teacher):
    desk = school.begin()
    Assignment.objects.update(deadline=timezone.now() - HOUR)
    assert desk.send("area", **RIGHT).json()["code"] == "closed"
    form = {"step": "area", "variant": 1, "a-area": "4321"}
    assert (
        'value="4321"'
        in desk.student.post(desk.page + "answer/", form, "multipart", follow=True).text
    )

    url = f"{URL}{desk.assignment}/extensions/"
    extension = {"student": school.student.pk, "deadline": timezone.now() + HOUR}
    assert teacher.post(url, extension | {"deadline": timezone.now() - 2 * HOUR}).status_code == 400
    assert teacher.post(url, extension).json()["count"] == 1
    assert desk.send("area", **RIGHT).json()["verdict"] == "correct"
    assert start(school.classmate, Assignment.objects.get()).status_code == 409
    teacher.post(url, extension | {"deadline": None})
    assert desk.send("draw", pace="quick").status_code == 409


def test_one_members_extension_serves_the_team(school, teacher):
    set_teams(school.teacher, school.group, {"1": [school.student.pk, school.classmate.pk]})
    assignment = school.assign(by_teams=True, deadline=timezone.now() - HOUR)
    form = {"student": school.classmate.pk, "deadline": "2100-01-01T10:00"}
    teacher.post(f"/assignments/{assignment.pk}/extensions/", form, "multipart")
    assert assignment.extensions.get().deadline == datetime(2100, 1, 1, 7, tzinfo=UTC)
    assert school.begin(assignment).send("area", **RIGHT).json()["verdict"] == "correct"


def test_work_sent_back_can_be_mended_after_the_deadline(school):
    desk = school.begin().solve()
    Assignment.objects.update(deadline=timezone.now() - HOUR)
    desk.act("send-back")
    assert desk.solve().state["status"] == "finished"


def test_an_archived_group_is_read_only(school):
    desk = school.begin()
    Group.objects.update(archived=True)
    assert desk.send("area", **RIGHT).status_code == 409
    assert desk.student.get(desk.page).status_code == desk.teacher.get(desk.page).status_code == 200


def test_numbered_variants_go_round_evenly(school):
    assignment = school.assign()
    for number in range(7):
        start(school.enrolled(f"s{number}"), assignment)
    assert [a.variant.number for a in Attempt.objects.order_by("id")] == [1, 2, 3, 1, 2, 3, 1]


def test_several_variants_come_one_after_another(school):
    assignment = school.assign(variants_each=2)
    first = school.begin(assignment)
    assert school.begin(assignment).id == first.id
    assert "Start the next variant" in first.solve().student.get("/").text
    second = school.begin(assignment)
    assert (second.state["position"], second.key["values"]["area"]) == (2, "2000")
    assert school.begin(assignment).id == second.solve().id == school.begin(assignment).id


def test_dealing_by_hand(school, teacher):
    assignment = school.assign(dealt_by_hand=True)
    url, student = f"{URL}{assignment.pk}/deal/", {"student": school.student.pk}
    assert start(school.student, assignment).json()["code"] == "not_dealt"
    assert "1, 2, 3" in teacher.post(url, student | {"number": 9}).json()["detail"]
    assert teacher.post(url, student | {"number": 3}).status_code == 201
    assert teacher.post(url, student).json()["code"] == "all_dealt"
    assert school.begin(assignment).key["values"]["area"] == "3000"


def test_a_variant_dealt_early_stays_unseen_until_the_opening(school, teacher):
    assignment = school.assign(opens_at=timezone.now() + HOUR)
    dealt = teacher.post(f"{URL}{assignment.pk}/deal/", {"student": school.student.pk}).json()
    student = client_for(school.student)
    for prefix in ("", "/api/v1"):
        assert student.get(f"{prefix}/attempts/{dealt['id']}/").status_code == 404
        assert teacher.get(f"{prefix}/attempts/{dealt['id']}/").status_code == 200


def test_a_numbered_variants_key(school, teacher):
    steps = teacher.get(f"{URL}{school.assign().pk}/variants/2/key/").json()["steps"]
    assert [value["answer"] for value in steps[0]["values"]] == ["2000", "10"]


def test_review_questions_follow_the_assignment(school):
    desk = school.begin(question_count=5, question_pool=["how", "when"]).solve(until="review")
    assert [field["name"] for field in desk.state["step"]["fields"]] == ["how", "when"]


def test_a_preview_has_the_rules_but_no_place_on_the_board(school, teacher):
    assignment = school.assign(penalty_first=7, opens_at=timezone.now() + HOUR)
    url = f"/api/v1/attempts/{teacher.post(f'{URL}{assignment.pk}/preview/').json()['id']}/"
    wrong = {"step": "area", "values": RIGHT | {"area": "1"}}
    assert teacher.post(url + "answers/", wrong).json()["penalty"] == 7
    assert not any(
        row["attempt"] for row in teacher.get(f"{URL}{assignment.pk}/board/").json()["results"]
    )
    assert teacher.delete(f"{URL}{assignment.pk}/").status_code == 204
    assert teacher.get(url).status_code == 200


def test_an_assignment_with_work_cannot_be_withdrawn(school, teacher):
    assert teacher.delete(f"{URL}{school.begin().assignment}/").status_code == 409


def test_a_copy_keeps_the_settings_and_the_time_on_the_clock(school, teacher):
    assignment = school.assign(tries=4, deadline=datetime(2030, 7, 1, 9, tzinfo=UTC))
    school.begin(assignment)
    url, target = f"{URL}{assignment.pk}/copy/", {"group": school.other_group.pk}
    assert teacher.post(url, target).status_code == 404
    school.other_group.teachers.add(school.teacher)
    copy = teacher.post(url, target).json()
    assert (copy["tries"], copy["deadline"]) == (4, "2030-07-01T12:00:00+02:00")
    assert not Assignment.objects.get(pk=copy["id"]).attempts.exists()


def test_a_new_variant_needs_time_to_do_it_in(school):
    desk = school.begin().solve()
    Assignment.objects.update(deadline=timezone.now() - HOUR)
    assert desk.act("new-variant").json()["code"] == "closed"
    assert desk.state["status"] == "finished"


def test_a_latecomer_to_a_team_inherits_no_finished_work(school):
    late, pair = school.enrolled("late"), [school.student.pk, school.classmate.pk]
    set_teams(school.teacher, school.group, {"1": pair})
    assignment = school.assign(by_teams=True)
    finished = school.begin(assignment).solve()
    set_teams(school.teacher, school.group, {"1": [*pair, late.pk]})
    assert school.begin(assignment, late).id != finished.id


def test_a_team_name_given_to_others_is_a_new_team(school):
    others = [school.enrolled(name) for name in "xy"]
    set_teams(school.teacher, school.group, {"1": [school.student.pk]})
    assignment = school.assign(by_teams=True)
    old = school.begin(assignment)
    set_teams(school.teacher, school.group, {"1": [student.pk for student in others]})
    first, second = (school.begin(assignment, student) for student in others)
    assert first.id == second.id != old.id


def test_a_variant_dealt_only_to_look_at_binds_nobody(school, teacher):
    url, student = f"{URL}{school.assign().pk}/", {"student": school.student.pk}

    def deal():
        return teacher.post(url + "deal/", student).json()["id"]

    first = deal()
    assert teacher.delete(f"{url}deal/{first}/").status_code == 204
    assert teacher.get(f"/api/v1/attempts/{first}/").status_code == 404
    deal()
    assert teacher.patch(url, {"by_teams": True}).status_code == 200
    deal()
    set_teams(school.teacher, school.group, {"1": [school.student.pk, school.classmate.pk]})
    assert Attempt.objects.get(pk=deal()).members.count() == 2
    assert teacher.delete(url).status_code == 204
