"""A teacher gives a class real measurements, and a student counts them with the table's filter."""

import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PHONE

pytestmark = pytest.mark.browser

PARTS = [(f"{10 + n / 4:.2f}".replace(".", ","), 2 if n % 7 > n / 12 else 1) for n in range(80)]
FILE = "№;Усиление;Класс\r\n" + "".join(f"{n};{x};{kind}\r\n" for n, (x, kind) in enumerate(PARTS))


def test_real_measurements_are_previewed_dealt_sorted_and_counted(shared_site, visit):
    setting = {"group": 1, "lab": "screening", "skipped_steps": ["operation"]}
    assignment = shared_site.api("teacher", "assignments/", setting)["id"]
    teacher = visit(shared_site).sign_in("teacher")
    teacher.page.goto(f"/assignments/{assignment}/")
    teacher.follow("Измерения")
    for text, said in ((FILE.replace("10,50", ""), "Строка 4. Ячейка"), (FILE, "не сохранено")):
        upload = {"name": "партия.csv", "mimeType": "text/csv", "buffer": text.encode("cp1251")}
        teacher.page.set_input_files("[name=file]", upload)
        teacher.press("Показать предпросмотр")
        teacher.sees(said)
    teacher.press("Использовать эти измерения")
    teacher.sees("Сохранено")

    student = visit(shared_site, viewport=PHONE).sign_in("student")
    attempt = shared_site.api("student", "attempts/", {"assignment": assignment})["id"]
    student.page.goto(f"/attempts/{attempt}/")
    student.press("Запустить")
    table = student.page.locator(".table:has(.sortable)").first
    expect(table).to_be_visible()
    dealt = [tuple(row.split("\t")[1:]) for row in table.locator("tbody tr").all_inner_texts()]
    values = [(float(x.replace(",", ".")), int(kind)) for x, kind in dealt]
    assert set(values) < {(float(x.replace(",", ".")), kind) for x, kind in PARTS}

    table.get_by_text("Отбор и подсчёт").click()
    table.locator("[name=from1]").fill("15,25")
    table.locator("[name=is2]").select_option("2")
    kept = [x for x, kind in values if x >= 15.25 and kind == 2]
    expect(table.get_by_role("status")).to_have_text(f"Строк: {len(kept)} из {len(values)}")
    for order in ("▲", "▼"):
        table.locator("th a").nth(1).click()
        expect(table.locator("th a").nth(1)).to_have_attribute("data-order", order)
    first = table.locator("tbody td").nth(1).inner_text()
    assert float(first.replace(",", ".")) == max(kept)
    assert student.fits_the_screen()
    table.get_by_role("button", name="Сбросить").click()
    expect(table.locator("tbody tr")).to_have_count(len(values))
