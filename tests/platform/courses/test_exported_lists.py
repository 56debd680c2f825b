"""Lists as other programs export them, and the choices that overrule how they are read.

The headings are those of Moodle's ``user/action_redir.php`` and its assignments' grading table, and
of Canvas's ``lib/gradebook_exporter.rb``. The people are made up.
"""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from relialab.accounts.models import User
from relialab.courses.models import Group
from relialab.courses.roster import group_names
from tests.previews import send_back
from tests.school import client_for


@pytest.fixture
def send(school):
    def post(text, many=False, **more):
        url = "/api/v1/roster/" if many else f"/api/v1/groups/{school.group.pk}/roster/"
        client = client_for(school.admin if many else school.teacher)
        return client.post(url, {"text": text, "apply": True} | more).json()

    return post


def taken(reply, *keys):
    rows = (row for row in reply["rows"] if row["action"] == "create")
    return [tuple(row[key] for key in keys) if keys else row["name"] for row in rows]


def actions(reply):
    return [row["action"] for row in reply["rows"]]


@pytest.mark.parametrize(
    "headings",
    ['Имя,Фамилия,"Индивидуальный номер",Группы', '"First name","Last name","ID number",Groups'],
)
def test_moodles_participants(send, headings):
    rows = '"Пётр Ильич",Пробный,71,"Подгруппа 1, 010101"\nОлег,Чужой,72,020202\nЗоя,Ничья,73,'
    reply = send(f"{headings}\n{rows}")
    assert actions(reply) == ["create", "skip", "create"]
    person = User.objects.get(record_number="71")
    assert (person.last_name, person.first_name, person.patronymic) == ("Пробный", "Пётр", "Ильич")


def test_moodles_worksheet_has_the_given_name_first_and_matches_members(send):
    send("Пробный Пётр Ильич\nПримерова Анна Юрьевна")
    reply = send(
        'Идентификатор,"Полное имя","Адрес электронной почты"\nУчастник 1,Пётр Ильич Пробный,'
        "a@example.org\nУчастник 2,Анна Примерова,b@example.org\nУчастник 3,Ли Ван,c@example.org"
    )
    assert actions(reply) == ["keep", "keep", "create"]
    assert taken(reply) == ["Ван Ли"]
    assert User.objects.get(last_name="Примерова").email == "b@example.org"


def test_canvass_gradebook(send):
    reply = send(
        "Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (7)\n,,,,,Manual Posting\n"
        '    Points Possible,,,,,10.00\n"Sample, Ada",5,A17,ada@example.org,010101 and 020202,9\n'
        '"Student, Test",6,,f00d,010101,'
    )
    assert actions(reply) == ["skip", "skip", "create", "skip"]
    ada = User.objects.get(record_number="A17")
    assert (ada.last_name, ada.email) == ("Sample", "ada@example.org")


def test_canvass_groups_are_teams(school, send):
    send(
        "name,canvas_user_id,user_id,login_id,sections,group_name,canvas_group_id,group_id\n"
        '"Sample, Ada",1,71,ada,010101,Owls,5,\n"Model, Bo",2,72,bo,010101,Owls,5,\n'
        '"Trial, Cy",3,73,cy,010101,,,'
    )
    assert {m.record_number for m in school.group.teams.get(name="Owls").members.all()} == {
        "71",
        "72",
    }


def test_a_form_that_one_student_sent_twice(send):
    reply = send(
        "Отметка времени,Имя пользователя,Укажите ваши ФИО,Ваша группа\n"
        "1,a@example.org,пробный пётр ильич,рэ-41\n2,b@example.org,Анна Примерова,РЭ41\n"
        "3,c@example.org,Образцов Олег,PЭ–41\n4,A@example.org,Пробный Пётр Ильич,РЭ-41",
        many=True,
        time_zone="Europe/Minsk",
    )
    assert taken(reply) == ["Пробный Пётр Ильич", "Примерова Анна", "Образцов Олег"]
    assert reply["rows"][3]["remark"] == "Repeats row 2."
    group = Group.objects.get(name="РЭ-41")
    assert (group.students.count(), group.time_zone) == (3, "Europe/Minsk")
    assert any("other spellings" in note for note in reply["notes"])


@pytest.mark.parametrize(("one", "other"), [("1-11", "11-1"), ("РЭ-3.1", "РЭ-31"), ("А-1", "Б-1")])
def test_groups_that_differ_stay_apart(one, other):
    assert group_names.key(one) != group_names.key(other)


@pytest.mark.parametrize(
    "text",
    [
        "РЭ-1;РЭ-2\nПервый Пётр;Третий Олег\nВторая Анна;",
        "РЭ-1\nПервый Пётр\nВторая Анна\nРЭ-2\nТретий Олег",
        "РЭ-1;;;РЭ-2\n№;ФИО;;№;ФИО\n1;Первый Пётр;;1;Третий Олег\n2;Вторая Анна;;;",
    ],
)
def test_lists_under_their_groups_names(send, text):
    assert sorted(taken(send(text, many=True), "group", "name")) == [
        ("РЭ-1", "Вторая Анна"),
        ("РЭ-1", "Первый Пётр"),
        ("РЭ-2", "Третий Олег"),
    ]


def test_names_that_do_not_show_their_order_are_pointed_out(send):
    assert any("first word" in note for note in send("Name\nAda Sample")["notes"])


def test_supervisors_are_not_taken_for_a_second_list(send):
    text = "ФИО;ФИО научного руководителя\nПробный Пётр;Учёный Олег"
    assert "mean the same" in send(text)["detail"]
    assert taken(send(text, choices={"roles": {"2": "unused"}})) == ["Пробный Пётр"]


def test_a_number_held_in_another_group_is_flagged_without_the_name(school, send):
    school.enrolled("x", school.other_group, last_name="Чужой", record_number="0071")
    (row,) = send("ФИО;Зачётка\nПробный Пётр;71")["rows"]
    assert row["action"] == "bad"
    assert "a student of another group" in row["remark"]


def test_teams_are_added_to_and_nobody_is_moved(school, send):
    send("ФИО;Бригада\nПервый Пётр;1\nВторая Анна;2")
    reply = send("ФИО;Бригада\nПервый Пётр;2\nТретий Олег;2")
    assert "Stays in the team “1”" in reply["rows"][0]["remark"]
    teams = {t.name: {m.last_name for m in t.members.all()} for t in school.group.teams.all()}
    assert teams == {"1": {"Первый"}, "2": {"Вторая", "Третий"}}


def test_the_api_takes_the_previews_choices(send):
    text = "Кто;Код;Ещё\n1;2;3\nAda Sample;71;x\nBo Model;72;y"
    choices = {
        "answers": {"headings": "1", "name_order": "given_first"},
        "roles": {"1": "full_name", "2": "record_number", "3": "unused"},
        "omit": [4],
    }
    reply = send(text, choices=choices)
    assert taken(reply, "name", "record_number") == [("Sample Ada", "71")]
    causes = [row["left_out"] for row in reply["table"]["rows"]]
    assert causes == ["", "It numbers the columns.", "", "You left it out."]


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ({"choices": {"roles": {"1": "age"}}}, "the roles are"),
        ({"choices": {"roles": {"9": "group"}}}, "numbered 1 to 2"),
        ({"choices": {"roles": {"A": "group"}}}, "by its number"),
        ({"choices": {"answers": {"name_order": "x"}}}, "must be one of"),
        ({"choices": {"answers": {"order": "x"}}}, "Unknown key"),
        ({"choices": "{"}, "JSON object"),
        ({"time_zone": "Mars"}, "Name a time zone"),
    ],
)
def test_a_bad_choice_is_named_and_nothing_is_written(send, more, said):
    assert said in str(send("ФИО;Группа\nПробный Пётр;РЭ-1", many=True, **more))
    assert not User.objects.filter(last_name="Пробный").exists()


def test_the_page_imports_only_what_it_has_shown(school):
    book, out = Workbook(), io.BytesIO()
    for name in ("ФИО", "Пробный Пётр", "Скрытая Анна"):
        book.active.append([name])
    book.active.row_dimensions[3].hidden = True
    book.save(out)
    client, url = client_for(school.teacher), f"/groups/{school.group.pk}/roster/import/"
    page = client.post(url, {"file": SimpleUploadedFile("a.xlsx", out.getvalue())}, "multipart")
    assert "Rows left out: 3. Hidden in the file." in page.text

    page = send_back(client, url, page, {"omit": ["2"]})
    assert "confirm again" in page.text
    assert school.group.students.count() == 2
    assert send_back(client, url, page).status_code == 302
    assert [s.last_name for s in school.group.students.exclude(slip="")] == ["Скрытая"]


def test_a_count_of_students_is_no_student_and_a_borrowed_group_is_told(send):
    rows = "Пробный Пётр;РЭ-61\nОбразцова Анна;\nКоличество студентов;2"
    reply = send(f"ФИО;Из какой вы группы?\n{rows}", many=True)
    assert taken(reply) == ["Пробный Пётр", "Образцова Анна"]
    assert not Group.objects.filter(name="2").exists()
    assert any("row above" in note for note in reply["notes"])
