"""An honest student plays each lab on a phone, in Russian, reading only the page."""

import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PHONE
from tests.labs.student import real_labs, solvers_of

pytestmark = pytest.mark.browser

WITH_OWN_TEST = {"lifetime", "load", "enumeration", "protection", "fault-tree", "tolerance"}


@pytest.mark.parametrize(
    "lab", [lab for lab in real_labs() if lab.slug not in WITH_OWN_TEST], ids=lambda lab: lab.slug
)
def test_a_student_finishes_with_no_penalty(shared_site, visit, lab):
    student = visit(shared_site, viewport=PHONE).sign_in("student")
    attempt = shared_site.api("student", "attempts/", {"lab": lab.slug})
    student.page.goto(f"/attempts/{attempt['id']}/")
    student.solve(next(iter(solvers_of(lab).values())))
    student.sees("Работа завершена")
    expect(student.page.locator("#penalty")).to_have_text("0")
