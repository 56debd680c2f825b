"""Each kind of page fits a phone and passes axe-core's WCAG 2.1 AA rules, in light and dark."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.visitor import PHONE

pytestmark = pytest.mark.browser

RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
PAGES = {
    "student": "/ /accounts/me/ /labs/ /labs/lifetime/ /labs/lifetime/theory/ /nowhere/ "
    "/labs/lifetime/demonstration/1/ /labs/lifetime/demonstration/11/ "
    "/labs/protection/demonstration/4/ /labs/fault-tree/demonstration/4/ "
    "practise:load practise:enumeration practise:fault-tree",
    "teacher": "/ /groups/1/ /groups/1/roster/ /groups/1/roster/import/ /groups/1/teams/ "
    "/groups/1/gradebook/ /assignments/1/ /assignments/1/variants/ /assignments/1/mistakes/ "
    "/assignments/1/settings/ /attempts/1/ /attempts/3/ /attempts/4/ /attempts/5/ "
    "/attempts/4/history/ /attempts/4/key/ /attempts/2/report/ /assignments/1/reports/",
    "admin": "/ /people/ /people/3/ /groups/1/settings/ /title-page/",
}


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_pages_are_accessible(shared_site, visit, scheme):
    site, axe, faults = shared_site, Axe(), []
    for user, paths in PAGES.items():
        visitor = visit(site, viewport=PHONE, color_scheme=scheme, reduced_motion="reduce")
        visitor.sign_in(user)
        for path in paths.split():
            if path.startswith("practise:"):
                attempt = site.api(user, "attempts/", {"lab": path.removeprefix("practise:")})
                path = f"/attempts/{attempt['id']}/"
            visitor.page.goto(path)
            visitor.page.wait_for_function(
                "() => !document.querySelector('lab-chart:not([data-drawn])')"
            )
            if not visitor.fits_the_screen():
                faults.append((path, "wider than the screen"))
            for found in axe.run(visitor.page, options=RULES).response["violations"]:
                faults.append((path, found["id"], found["nodes"][0]["html"][:120]))
    assert faults == []
