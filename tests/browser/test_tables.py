"""The preview of a table: its questions, its menus and its ticks."""

import pytest

from tests.browser.visitor import PHONE

pytestmark = pytest.mark.browser


def upload(visitor, text):
    file = {"name": "таблица.csv", "mimeType": "text/csv", "buffer": text.encode("cp1251")}
    visitor.page.set_input_files("[name=file]", file)


def test_new_groups_get_the_browsers_time_zone(shared_site, visit):
    admin = visit(shared_site, timezone_id="Asia/Omsk").sign_in("admin")
    admin.page.goto("/groups/import/")
    upload(admin, "Набор\n№;ФИО;Поток;Бригада\n1;Пробный Пётр;РЭ-91;1\n2;Анна Образцова;рэ 91;1")
    admin.press("Показать предпросмотр")
    admin.page.get_by_label("Назначение столбца «Поток»").select_option(label="Группа")
    admin.press("Обновить предпросмотр")
    admin.sees("Часовой пояс новых групп")
    admin.press("Загрузить")
    admin.page.wait_for_url("/")
    groups = shared_site.api("admin", "groups/")["results"]
    assert [group["time_zone"] for group in groups if group["name"] == "РЭ-91"] == ["Asia/Omsk"]


def test_a_student_answers_a_question_and_leaves_a_row_out(shared_site, visit):
    student = visit(shared_site, viewport=PHONE).sign_in("student")
    student.page.goto("/workbench/")
    student.page.select_option("[name=kind]", "threshold")
    upload(student, 'Зав. №,h21,Класс\n41,"1,431",1\n47,"1,200",2\n48,"1,350",2\nСреднее,"1,327",')
    student.press("Загрузить")
    student.page.get_by_label("можно понять двояко").select_option("thousands")
    student.page.get_by_label("Пропустить строку 3").check()
    assert student.fits_the_screen()
    student.press("Обновить предпросмотр")
    student.press("Загрузить")
    student.sees("В остальных полях")
    assert student.page.input_value("[name=a-parts]") == "1431\t1\n1350\t2"
