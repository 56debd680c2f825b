import csv
import io
import re

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.visitor import PHONE
from tests.labs.lifetime.solver import solve

pytestmark = pytest.mark.browser

PASSWORD = "a sample password"
LIST = (
    "Список группы 050501\r\n\r\n№;ФИО;Группа;№ зачётки\r\n"
    "1;Пробный Пётр Ильич;050501;00123\r\n2;=Образцова Анна;050501;00456\r\n3;;050501;00789\r\n"
)


def first_sign_in(visitor, slip):
    visitor.sign_in(
        *(slip.locator(f"[data-{part}]").inner_text() for part in ("username", "password"))
    )
    visitor.fill({"new_password1": PASSWORD, "new_password2": PASSWORD})
    visitor.press("Сохранить")
    return visitor


def test_from_an_empty_site_to_an_exported_gradebook(start_site, visit):
    site = start_site()
    admin = visit(site, timezone_id="Europe/Minsk")
    admin.page.goto(re.search(r"administrator at (\S+)", site.log.read_text())[1])
    admin.fill(
        {"last_name": "Образцов", "username": "chief", "password1": PASSWORD, "password2": PASSWORD}
    )
    admin.press("Создать")
    admin.follow("Добавить пользователя")
    admin.fill({"last_name": "Примерная", "first_name": "Ольга"})
    admin.press("Сохранить")
    teacher = first_sign_in(visit(site), admin.page.locator(".slips li"))
    admin.follow("Главная")
    admin.follow("Новая группа")
    admin.fill({"name": "050501"})
    admin.page.get_by_label("Примерная Ольга").check()
    admin.press("Создать")
    admin.sees("Сохранено")

    teacher.page.reload()
    teacher.follow("050501")
    teacher.follow("Загрузить список")
    upload = {"name": "список.csv", "mimeType": "text/csv", "buffer": LIST.encode("cp1251")}
    teacher.page.set_input_files("[name=file]", upload)
    teacher.press("Показать предпросмотр")
    expect(teacher.page.get_by_role("row").last).to_contain_text(
        re.compile("6.*Не указана фамилия", re.S)
    )
    teacher.press("Загрузить")
    teacher.follow("Карточки для входа")
    student = first_sign_in(
        visit(site, viewport=PHONE), teacher.page.locator(".slips li", has_text="Пробный")
    )
    teacher.follow("050501")
    teacher.follow("Задания")
    teacher.follow("Моделирование отказов")
    teacher.fill({"deadline": "2100-01-01T18:00", "penalty_first": "1,5"})
    teacher.press("Выдать задание")
    teacher.sees("01.01.2100 18:00 (Europe/Minsk)")

    student.page.reload()
    student.press("Начать")
    student.solve(solve, until="weibull-mean")
    for typed in ("1", "2"):
        student.type_answer({"mean_life": typed})
        student.send()
    student.follow("Оспорить")
    entry = student.page.locator(":target")
    entry.get_by_text("Оспорить").click()
    entry.get_by_role("textbox").fill("Палец соскользнул")
    student.press("Отправить преподавателю")
    student.sees("увидит ваше возражение")

    teacher.sees("Возражения: 1")
    teacher.follow("Пробный Пётр Ильич")
    teacher.sees("Палец соскользнул")
    teacher.page.locator("details[open] [name=reason]").fill("Бывает")
    teacher.press("Снять штраф, не засчитывая ответ")
    teacher.sees("Штраф снят.")
    student.follow("Моделирование отказов")
    student.sees("Бывает")
    student.solve(solve)
    student.follow("Посмотреть")
    with student.page.expect_download() as started:
        student.follow("Скачать DOCX")
    assert started.value.suggested_filename == "Пробный Пётр Ильич - Моделирование отказов.docx"
    student.sees("Файл готов")
    student.follow("Отчёт")
    edited = {
        "name": "отчёт.docx",
        "mimeType": "application/zip",
        "buffer": started.value.path().read_bytes(),
    }
    student.page.set_input_files("[name=file]", edited)
    student.press("Сдать")
    student.sees("Файл сдан")
    teacher.fill({"grade": "9"})
    teacher.press("Выставить оценку")
    teacher.follow("Главная")
    teacher.follow("050501")
    teacher.follow("Ведомость")

    def download(kind):
        with teacher.page.expect_download() as started:
            teacher.follow(f"Скачать {kind}")
        assert started.value.suggested_filename == f"Ведомость 050501.{kind.lower()}"
        return started.value.path().read_bytes()

    assert list(load_workbook(io.BytesIO(download("XLSX"))).active.values)[1:] == [
        ("=Образцова Анна", "00456", "050501", "Не начата", None, None),
        ("Пробный Пётр Ильич", "00123", "050501", "Завершена", 1.5, 9),
    ]
    rows = list(csv.reader(io.StringIO(download("CSV").decode("utf-8-sig")), delimiter=";"))
    assert (rows[1][0], rows[2][3:]) == ("'=Образцова Анна", ["Завершена", "1,5", "9"])
