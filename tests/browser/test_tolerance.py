"""The tolerance lab on a phone, with the design made on the bench."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.test_accessibility import RULES
from tests.browser.visitor import PHONE

pytestmark = pytest.mark.browser


def test_a_student_redesigns_the_amplifier_and_finishes(shared_site, visit):
    site = shared_site
    student = visit(site, viewport=PHONE).sign_in("student")
    page, url = (
        student.page,
        f"attempts/{site.api('student', 'attempts/', {'lab': 'tolerance'})['id']}/",
    )

    def key(_page=None):
        return site.api("teacher", url + "key/")["values"]

    def choose(setting, value):
        page.locator(f"[data-setting='{setting}']").select_option(value)

    page.goto("/" + url)
    student.solve(key, until="design")
    summary = page.locator("lab-bench .reading")
    assert summary.inner_text().partition("цена")[0].count("✗") == 2
    choose("threshold", "0.3")
    student.sees("Без слабых")
    page.get_by_role("button", name="Отменить").click()
    expect(page.locator("[data-setting=threshold]")).to_have_value("0")

    changes = [line.split(" = ") for line in key()["changes"].splitlines()]
    for change in changes:
        choose(*change)
    expect(summary).not_to_contain_text("✗")
    page.reload()
    expect(page.locator(f"[data-setting='{changes[-1][0]}']")).to_have_value(changes[-1][1])
    assert student.fits_the_screen()
    assert Axe().run(page, options=RULES).response["violations"] == []
    student.send()
    log = page.locator(".finished details[open] table").first
    expect(log.locator("tbody tr")).to_have_count(len(changes) + 1)

    student.solve(key, until="histogram")
    before = summary.inner_text()
    choose("bins", "8")
    expect(summary).not_to_have_text(before)
    expect(page.locator("lab-bench lab-chart[data-drawn]")).to_be_visible()
    student.send()
    student.solve(key)
    student.sees("Работа завершена")
    expect(page.locator("#penalty")).to_have_text("0")
