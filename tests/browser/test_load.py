"""The load lab, done on a phone from what its pages show."""

import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PHONE
from tests.labs.load.solver import SOLVERS

pytestmark = pytest.mark.browser

solve = SOLVERS["by reasoning"]


def tick(student, values):
    for value in values:
        student.page.check(f"answer-form input[value='{value}']")


def test_a_student_finds_the_worst_cases_and_cures_the_overload(shared_site, visit):
    site = shared_site
    student = visit(site, viewport=PHONE).sign_in("student")
    page = student.page
    page.goto(f"/attempts/{site.api('student', 'attempts/', {'lab': 'load'})['id']}/")
    student.solve(solve, until="worst-r1")

    right = solve(student.read_step())["corner"]
    tick(student, [value for value in right if not value.startswith("supply")])
    student.send()
    student.sees("для каждого из параметров: U")
    tick(student, ["supply-low"])
    student.send()
    student.sees("При этом сочетании коэффициент нагрузки равен 0,")
    expect(page.locator("#penalty")).to_have_text("2")
    page.reload()
    expect(page.locator("answer-form input:checked")).to_have_count(6)

    while (step := student.step) != "ratings":
        for values in solve(student.read_step()).values():
            tick(student, values)
        assert student.fits_the_screen(), step
        student.send()
        expect(page.locator("#workspace")).not_to_have_attribute("data-step", step)
    student.solve(solve)
    student.sees("Работа завершена")
    expect(page.locator("#penalty")).to_have_text("2")
