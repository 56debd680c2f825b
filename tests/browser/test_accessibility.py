"""Each kind of page fits a phone and passes axe-core's WCAG 2.1 AA rules, in light and dark."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.visitor import PHONE

RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
IN_THE_DARK = "() => axe.run({runOnly: ['color-contrast'], resultTypes: ['violations']})"
PAGES = {
    "": "/accounts/login/",
    "student": "/ /accounts/me/ /accounts/password/ /labs/ /labs/lifetime/ /labs/lifetime/theory/ "
    "/nowhere/ /labs/lifetime/demonstration/11/ /labs/protection/demonstration/5/ "
    "/labs/fault-tree/demonstration/4/ /labs/screening/demonstration/2/ "
    "practise:load practise:enumeration practise:fault-tree practise:imitation /workbench/ "
    "calculate:lifetime",
    "teacher": "/ /groups/1/ /groups/1/roster/ /groups/1/roster/import/ /groups/1/teams/ "
    "/groups/1/gradebook/ /groups/1/slips/ /groups/1/assign/load/ /assignments/1/ "
    "/assignments/1/variants/ /assignments/1/mistakes/ /assignments/1/settings/ "
    "/assignments/1/extensions/ /assignments/1/regrade/ /assignments/1/reports/ "
    "/assignments/6/measurements/ /attempts/1/ /attempts/3/ "
    "/attempts/4/ /attempts/5/ /attempts/4/history/ /attempts/4/key/ /attempts/2/report/ "
    "/verify/ assign:network",
    "admin": "/ /people/ /people/new/ /people/3/ /groups/new/ /groups/import/ /groups/1/settings/ "
    "/title-page/",
}


def go_to(visitor, user, path):
    action, _, name = path.partition(":")
    if action == "practise":
        path = f"/attempts/{visitor.site.api(user, 'attempts/', {'lab': name})['id']}/"
    if action in ("calculate", "assign"):
        visitor.page.goto("/workbench/")
        visitor.page.click(f"[action$='/{name}/'] button")
        visitor.press("Рассчитать")
        visitor.sees("Результат расчёта")
        if action == "assign":
            visitor.follow("Назначить как работу")
            visitor.sees("Описание системы")
    else:
        assert visitor.page.goto(path).ok == (path != "/nowhere/"), path
    visitor.page.wait_for_function("() => !document.querySelector('lab-chart:not([data-drawn])')")


@pytest.mark.browser
@pytest.mark.parametrize("user", PAGES, ids=lambda user: user or "anonymous")
def test_pages_are_accessible(shared_site, visit, user):
    visitor, axe, faults = visit(shared_site, viewport=PHONE, reduced_motion="reduce"), Axe(), []
    if user:
        visitor.sign_in(user)
    for path in PAGES[user].split():
        visitor.page.emulate_media(color_scheme="light")
        go_to(visitor, user, path)
        if not visitor.fits_the_screen():
            faults.append((path, "wider than the screen"))
        found = axe.run(visitor.page, options=RULES).response["violations"]
        visitor.page.emulate_media(color_scheme="dark")
        found += visitor.page.evaluate(IN_THE_DARK)["violations"]
        faults += [(path, fault["id"], fault["nodes"][0]["html"][:120]) for fault in found]
    assert faults == []
