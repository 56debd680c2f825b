import io
import re
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from relialab.accounts.models import User
from relialab.courses.groups import remove_student
from relialab.courses.models import Group
from relialab.courses.roster.reading import read_list
from relialab.intake.tables import UnreadableSheetError
from tests.school import client_for

ROWS = [
    ["№ п/п", "ФИО", "Группа", "№ зачётной книжки"],
    ["1", "Пробный Пётр Ильич", "010101", "00123"],
    ["2", "Образцова-Тестовая Ёлка Юрьевна", "010101", "00456"],
]
PEOPLE = [
    ("Пробный", "Пётр", "Ильич", "010101", "00123"),
    ("Образцова-Тестовая", "Ёлка", "Юрьевна", "010101", "00456"),
]


def text(rows=ROWS, delimiter=";", newline="\r\n"):
    return "".join(delimiter.join(row) + newline for row in rows)


def people(content):
    entries = read_list(content).entries
    assert [entry.fault for entry in entries if entry.fault] == []
    return [
        (
            e.person.last_name,
            e.person.first_name,
            e.person.patronymic,
            e.group,
            e.person.record_number,
        )
        for e in entries
    ]


def workbook(*sheets, formats=None):
    book, out = Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        for column, number_format in (formats or {}).items():
            for cell in sheet[column]:
                cell.number_format = number_format
    book.save(out)
    return out.getvalue()


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866", "mac-cyrillic"],
)
def test_every_encoding_and_delimiter(encoding, delimiter):
    assert people(text(delimiter=delimiter).encode(encoding)) == PEOPLE


@pytest.mark.parametrize(
    "content",
    [
        text(newline="\r"),
        text(newline="\r\r\n"),
        "sep=;\n" + text(),
        "Список группы 010101, осенний семестр\n\n" + text().replace("\r\n", "\n;;;\n\n"),
        "Студенты;;;\n" + text(),
        text() + text()[: text().index("\n")],
        text().replace("ФИО", " ф. и. о. СТУДЕНТА ").replace("Группа", "ГРУППА"),
        text().replace("ФИО", '"Фамилия, имя,\nотчество"'),
        text().replace("00123", '"=""00123"""').replace("00456", "'00456"),
        text().replace("Пробный Пётр", "\u00a0Пробный \u200b Пе\u0308тр"),
        text([["Full Name", "GROUP", "Student ID"], *(row[1:] for row in ROWS[1:])], ", "),
        text([["Фамилия", "Имя", "Отчество", "Номер группы", "Зачетка"], *PEOPLE], "\t"),
        text([["Surname", "Name", "Middle name", "Group", "Record number"], *PEOPLE], ","),
    ],
    ids=range(13),
)
def test_lists_as_people_save_them(content):
    assert people(content) == people(content.encode()) == PEOPLE


def test_a_workbook_keeps_leading_zeros_in_text_and_in_formats():
    numbers = [ROWS[0], *([int(a), b, int(c), float(d)] for a, b, c, d in ROWS[1:])]
    assert people(workbook([["Заметки"]], [["Список"], [], *ROWS])) == PEOPLE
    assert people(workbook(numbers, formats={"C": "000000", "D": "00000"})) == PEOPLE


def test_bare_names_need_no_headings():
    pasted = "1.\tПробный Пётр Ильич\n2. Образцова А.Б.\nПримеров\tОлег\n"
    names = [("Пробный", "Пётр", "Ильич"), ("Образцова", "А.", "Б."), ("Примеров", "Олег", "")]
    assert [person[:3] for person in people(pasted)] == names


@pytest.mark.parametrize(
    ("name", "encoding"), [("Müller", "cp1252"), ("Ли", "cp1251"), ("Ли", "koi8-r")]
)
def test_one_short_name_is_enough_to_tell_the_code_page(name, encoding):
    assert people(f"Name\n{name}".encode(encoding))[0][0] == name


@pytest.mark.parametrize("damage", [b"\xff", b"\0"])
def test_a_damaged_byte_spoils_only_its_row(damage):
    entries = read_list(text().encode().replace(b"00456", b"00" + damage + b"56")).entries
    assert [(entry.row, bool(entry.fault)) for entry in entries] == [(2, False), (3, True)]


def bomb():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 50_000_000)
    return out.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no rows"),
        ("ФИО;Группа\n", "no students"),
        ("a1;b2\n1;2", "No column of names"),
        ("ФИО;Группа;Group\nА Б;1;2", "mean the same"),
        ('ФИО\n"Пробный Пётр\nА Б\nВ Г\nД Е\nЖ З\n', "Row 2 opens a quotation"),
        ('ФИО\n"Пробный Пётр\nА Б\n', "Row 2 opens a quotation"),
        (b"\xd0\xcf\x11\xe0 an old Excel file", "Save As"),
        (workbook(ROWS)[:900], "readable XLSX"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a CSV"),
        (bomb(), "too large once unpacked"),
        (b"x" * 2_000_001, "larger than 2 MB"),
        ("ФИО\n" + "А Б\n" * 5001, "more than 5000 rows"),
    ],
    ids=lambda value: (
        value if isinstance(value, str) and len(value) < 30 and value.isascii() else ""
    ),
)
def test_a_file_that_cannot_be_read_says_why(content, message):
    with pytest.raises(UnreadableSheetError, match=message):
        read_list(content)


@given(st.binary(max_size=60) | st.text('ФИО;,\t"\n\r\0 аб1=', max_size=40))
def test_no_content_crashes_the_reader(content):
    try:
        outcome = read_list(content).entries
    except UnreadableSheetError as error:
        outcome = error.messages
    assert outcome


@pytest.fixture
def send(school):
    def post(content, apply=True, user=None, url=None):
        url = url or f"/api/v1/groups/{school.group.pk}/roster/"
        reply = client_for(user or school.teacher).post(url, {"text": content, "apply": apply})
        return [(row["action"], row["remark"]) for row in reply.json()["rows"]]

    return post


def actions(rows):
    return [action for action, _remark in rows]


def test_the_preview_writes_nothing_and_a_second_import_adds_nobody(school, send):
    assert actions(send(text(), apply=False)) == ["create", "create"]
    assert school.group.students.count() == 2
    send(text())
    again = text().replace("00123", "123").replace("010101", "10101").replace("Пётр", "ПЕТР")
    assert actions(send(again)) == ["keep", "keep"]
    added = school.group.students.exclude(record_number="")
    assert {(s.username, s.record_number) for s in added} == {
        ("probnyy.pi", "00123"),
        ("obraztsova.ey", "00456"),
    }


@pytest.mark.parametrize("numbers", [("1", "2"), ("", ""), ("", "2")])
def test_namesakes_stay_two_people(school, send, numbers):
    content = text([["ФИО", "Зачётка"], *(["Пробный Пётр", number] for number in numbers)])
    assert actions(send(content)) == ["create", "create"]
    assert actions(send(content)) == ["keep", "keep"]
    assert {s.username for s in User.objects.filter(last_name="Пробный")} == {
        "probnyy.p",
        "probnyy.p2",
    }


def test_namesakes_with_different_addresses_stay_two_people(send):
    assert actions(send("ФИО;Почта\nПробный Пётр;one@example.org")) == ["create"]
    assert actions(
        send("ФИО;Почта\nПробный Пётр;two@example.org\nПробный Пётр;ONE@example.org")
    ) == ["create", "keep"]


def test_a_later_list_fills_in_numbers_unless_it_is_ambiguous(send):
    send("Пробный Пётр\nОбразцов Олег\nОбразцов Олег")
    rows = send("ФИО;Зачётка\nПробный Пётр;7\nОбразцов Олег;8")
    assert actions(rows) == ["keep", "bad"]
    assert "Several students" in rows[1][1]
    assert User.objects.get(last_name="Пробный").record_number == "7"


def test_each_bad_row_is_named_and_the_rest_go_in(school, send):
    expected = {
        "Пробный Пётр;010101;1;;": ("create", ""),
        "Пробный  Пётр;010101;1;;": ("skip", "Repeats row 2"),
        "Другой Олег;010101;1;;": ("bad", "belongs to Пробный Пётр"),
        ";010101;3;;": ("bad", "surname is missing"),
        "Чужой Олег;020202;4;;": ("skip", "Belongs to group “020202”"),
        "Почтовый Олег;010101;5;not an address;": ("bad", "E-mail: Enter a valid"),
        "Длинный Олег;010101;1,23E+11;;": ("bad", "rounded a long number"),
        "?????? ????;010101;7;;": ("bad", "lost some letters"),
        "-----;010101;11;;": ("bad", "not a name"),
        "Занятый Олег;010101;9;;Admin": ("bad", "username is taken"),
        "Я" * 151 + ";010101;10;;": ("bad", "at most 150"),
        "Итого: 11;;;;": ("bad", "not a name"),
    }
    rows = send("ФИО;Группа;Зачётка;E-mail;Логин\n" + "\n".join(expected))
    for (action, remark), (wanted, words) in zip(rows, expected.values(), strict=True):
        assert action == wanted, remark
        assert words in remark
    assert school.group.students.count() == 3


def test_a_teacher_cannot_pull_in_another_teachers_student(school, send):
    school.enrolled(
        "x", school.other_group, last_name="Пробный", first_name="Пётр", record_number="5"
    )
    content = "ФИО;Зачётка\nПробный Пётр;5"
    assert actions(send(content)) == ["bad"]
    assert actions(send(content, user=school.admin)) == ["join"]
    assert User.objects.get(last_name="Пробный").study_groups.count() == 2


def test_an_administrator_imports_a_faculty(school, send):
    content = "ФИО;Группа\nПервый А;10101\nВторой Б;030303\nТретий В;\nЧетвёртый Г;020202"
    Group.objects.filter(name="020202").update(archived=True)
    for wanted in ("create", "keep"):
        assert actions(send(content, user=school.admin, url="/api/v1/roster/")) == [wanted] * 3 + [
            "bad"
        ]
    assert {g.name: g.students.count() for g in Group.objects.all()} == {
        "010101": 3,
        "020202": 0,
        "030303": 2,
    }


def test_the_page_previews_and_then_confirms_the_same_file(school):
    client, url = client_for(school.teacher), f"/groups/{school.group.pk}/roster/import/"
    assert "Either choose" in client.post(url, {}, "multipart").text
    assert "no students" in client.post(url, {"text": "ФИО"}, "multipart").text
    preview = client.post(
        url, {"file": SimpleUploadedFile("list.csv", workbook(ROWS))}, "multipart"
    )
    assert school.group.students.count() == 2
    previewed = re.search(r'name="previewed" value="([^"]+)"', preview.text)[1]
    assert "out of date" in client.post(url, {"previewed": "x"}, "multipart", follow=True).text
    assert "added: 2" in client.post(url, {"previewed": previewed}, "multipart", follow=True).text
    upload = {"file": SimpleUploadedFile("list.csv", text().encode("cp1251"))}
    reply = client.post(f"/api/v1/groups/{school.group.pk}/roster/", upload, "multipart")
    assert reply.json()["counts"]["keep"] == 2


def test_a_removed_student_comes_back_with_their_account(school, send):
    content = "ФИО;Зачётка\nПробный Пётр;001\nОбразцов Олег;"
    send(content)
    for student in school.group.students.exclude(slip=""):
        remove_student(school.teacher, school.group, student)
    assert actions(send(content)) == ["join", "join"]
    assert (school.group.students.count(), User.objects.exclude(slip="").count()) == (4, 2)


def test_a_fuller_name_makes_no_double(send):
    send("Пробный Пётр\nОбразцов О.И.")
    rows = send("Пробный Пётр Ильич\nОбразцов Олег Ильич\nОбразцов Иван Ильич")
    assert actions(rows) == ["bad", "bad", "create"]
    assert "May be Образцов О. И." in rows[1][1]


def test_the_sheet_named_after_the_group_is_read():
    book, out = Workbook(), io.BytesIO()
    for title, name in (("010100", "Чужой Олег"), ("гр. 010101", "Свой Пётр")):
        sheet = book.create_sheet(title)
        sheet["A1"], sheet["A2"] = "ФИО", name
    book.save(out)
    assert read_list(out.getvalue(), "010101").entries[0].person.last_name == "Свой"


@pytest.mark.parametrize(
    "content",
    [
        "Группа;ФИО\n010101;Первый А\n;Второй Б\n010102;Третий В\n;Четвёртый Г",
        "ФИО\nГруппа 010101\nПервый А\nВторой Б\nГруппа № 010102\nТретий В\nЧетвёртый Г",
    ],
)
def test_a_group_named_once_holds_for_the_rows_below(send, content):
    assert [a for a in actions(send(content)) if a != "bad"] == ["create", "create", "skip", "skip"]


@pytest.mark.parametrize(
    "line",
    [
        "Подгруппа 1",
        "2 подгруппа",
        "Староста группы",
        "Куратор: Пробная О.О.",
        "Зам. декана ____ А.А. Пробный",
    ],
)
def test_subtitles_and_signatures_are_not_students(line):
    assert read_list(f"ФИО\n{line}").entries[0].fault == "This is not a name."


@pytest.mark.parametrize(
    "content",
    [
        "№;ФИО;Лабораторные работы\n1;Пробный Пётр Ильич;5;4;н",
        "ФИО слушателя;Почта;Зачётка\nПробный Пётр Ильич (староста);нет;б/н",
        "№\tФамилия, собственное имя, отчество (если таковое имеется)\n1\tПробный Пётр Ильич",
        "1 Пробный Пётр Ильич",
        "Пробный Пётр Ильич\tбюджет",
    ],
)
def test_notes_around_a_name_are_left_out(content):
    assert people(content) == [("Пробный", "Пётр", "Ильич", "", "")]


def test_initials_in_front_and_a_name_split_by_a_comma():
    assert people("П.И. Пробный")[0][:3] == ("Пробный", "П.", "И.")
    assert "more cells" in read_list("ФИО,Группа\nПробный, Пётр,010101").entries[0].fault
