"""A student imports a fault tree that another program wrote in several files."""

import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PHONE
from tests.open_psa import TIME, data, event, gate, house, tag, tree

pytestmark = pytest.mark.browser


def xml(name, content):
    return {"name": f"{name}.xml", "mimeType": "text/xml", "buffer": content}


def test_files_a_top_and_a_time_are_chosen_on_a_phone(shared_site, visit):
    student = visit(shared_site, viewport=PHONE).sign_in("student")
    student.follow("Калькуляторы")
    page, gates = student.page, xml("plant", tree(gate("T", "or", "A"), gate("U", "and", "A H")))
    page.get_by_label("Файл модели").set_input_files(gates)
    student.press("Загрузить")
    student.sees("Укажите одно из них: T; U.")
    assert student.fits_the_screen()

    rates, houses = data(event("A", tag("exponential", 1e-3, TIME))), data(house("H", "true"))
    page.get_by_label("Файл модели").set_input_files(gates)
    page.get_by_label("Другие файлы модели").set_input_files([xml("a", rates), xml("h", houses)])
    student.fill({"top": "U", "time": "1000"})
    student.press("Загрузить")
    student.sees("Вероятности рассчитаны для времени работы")
    student.press("Рассчитать")
    expect(page.get_by_role("row", name="Вероятность головного события")).to_contain_text("0,632")
