"""A student on a phone changes the examples and calculates."""

import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PHONE

pytestmark = pytest.mark.browser

PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


@pytest.fixture
def open_example(shared_site, visit):
    def open_one(title):
        student = visit(shared_site, viewport=PHONE).sign_in("student")
        student.follow("Калькуляторы")
        student.page.locator("li.card", has_text=title).get_by_role("button").click()
        return student

    return open_one


def test_a_table_is_edited_in_boxes_kept_and_calculated(open_example):
    student = open_example("Граф состояний")
    page = student.page
    for _ in range(2):
        page.get_by_role("button", name="Удалить строку 3").first.click()
    page.get_by_role("button", name="Удалить строку 2").last.click()
    page.get_by_label("Интенсивность, 1/ч, 1").fill("-1")
    student.press("Рассчитать")
    student.sees("Строка 1, Интенсивность, 1/ч: ")

    with page.expect_response("**/draft/"):
        page.get_by_label("Интенсивность, 1/ч, 1").fill("0,0125")
    page.reload()
    student.press("Рассчитать")
    availability = page.get_by_role("row", name="Коэффициент готовности")
    expect(availability).to_contain_text("0,8")  # μ / (λ + μ) = 0.05 / 0.0625
    expect(page.locator("lab-chart[data-drawn]")).to_be_visible()
    assert student.fits_the_screen()


def test_a_new_device_reaches_the_editor(open_example):
    student = open_example("Структурная схема")
    page = student.page
    student.press("+ Строка")
    page.get_by_label("Имя, 5").fill("PS")
    page.get_by_label("r, 5").fill("0,5")
    page.get_by_label("p, 1").evaluate(PASTE, "0,7\r\n\r\n0,6\r\n")
    expect(page.get_by_label("p, 3")).to_have_value("0,6")
    page.locator(".palette").get_by_role("button", name="PS").click()
    student.press("После")
    student.press("Рассчитать")
    works = page.get_by_role("row", name="работоспособного состояния")
    expect(works).to_contain_text("0,43181")  # Half of example 3.2's 0.863621.


def test_every_bad_cell_is_marked_until_it_is_edited(open_example):
    student = open_example("Разброс выходного")
    page = student.page
    bad = page.locator("grid-editor td [aria-invalid=true]")
    page.get_by_label("Номинал, 1").fill("десять")
    expect(bad).to_have_count(1)
    page.get_by_label("Допуск, 2", exact=True).fill("5")
    page.get_by_label("Сдвиг, 3").fill("-7")
    student.press("Рассчитать")
    expect(bad).to_have_count(3)
    assert student.fits_the_screen()

    page.get_by_role("button", name="Удалить строку 1").click()
    page.get_by_label("Допуск, 1", exact=True).fill("0,05")
    expect(bad).to_have_count(1)
    expect(page.get_by_label("Сдвиг, 2")).to_have_attribute("aria-invalid", "true")


@pytest.mark.parametrize("how", ["typing", "calculating", "after a lost link"])
def test_two_tabs_keep_both_changes(open_example, how):
    first = open_example("Последовательная проверка").page
    second = first.context.new_page()
    with second.expect_response("**/draft/"):
        second.goto(first.url)
    with first.expect_response(lambda reply: "a-alpha=0%2C2" in (reply.request.post_data or "")):
        first.fill("[name=a-alpha]", "0,2")

    if how != "typing":
        second.route("**/draft/", lambda route: route.abort())
    second.fill("[name=a-beta]", "0,3")
    if how == "calculating":
        second.get_by_role("button", name="Рассчитать").click()
    elif how == "after a lost link":
        second.goto("about:blank")
        second.unroute("**/draft/")
        second.goto(first.url)
    expect(second.get_by_text("изменена в другой вкладке")).to_be_visible()
    if how == "typing":
        expect(second.locator("[name=a-beta]")).to_be_focused()
        with second.expect_request(second.url):
            second.get_by_role("button", name="Рассчитать").click()
        assert second.url.endswith(
            second.get_attribute("a[href$='.json']", "href").removesuffix("model.json")
        )

    first.reload()
    for tab, risks in ((first, ("0,2", "0,1")), (second, ("0,1", "0,3"))):
        for name, risk in zip(("alpha", "beta"), risks, strict=True):
            expect(tab.locator(f"[name=a-{name}]")).to_have_value(risk)
    assert first.url != second.url
