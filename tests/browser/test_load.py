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
    student.solve(solve, until="spread")
    student.send()
    expect(page.locator("#workspace")).not_to_have_attribute("data-step", "spread")

    right = solve(student.read_step())
    student.type_answer({"load_factor": right["load_factor"]})
    tick(student, [value for value in right["corner"] if not value.startswith("supply")])
    student.send()
    student.sees("для каждого из параметров: U")
    tick(student, ["supply-low"])
    student.send()
    student.sees("% от наибольшей")
    expect(page.locator("#penalty")).to_have_text("2")
    page.reload()
    expect(page.locator("answer-form input:checked")).to_have_count(6)

    while (step := student.step) != "overloaded":
        answer = solve(student.read_step())
        tick(student, answer.pop("corner"))
        student.type_answer(answer)
        assert student.fits_the_screen(), step
        student.send()
        expect(page.locator("#workspace")).not_to_have_attribute("data-step", step)
    student.solve(solve)
    student.sees("Работа завершена")
    expect(page.locator("#penalty")).to_have_text("2")
