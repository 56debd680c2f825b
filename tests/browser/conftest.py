import pytest

from tests.browser.visitor import Visitor, launch_chromium
from tests.processes import Sites


@pytest.fixture(scope="module")
def chromium():
    with launch_chromium() as browser:
        if browser is None:
            pytest.skip("Install Chromium or Chrome, or name its program in the CHROMIUM variable.")
        yield browser


@pytest.fixture(scope="session")
def shared_site(demo_template, tmp_path_factory):
    """One demo site for the tests that change nothing but an attempt of their own."""
    with Sites(tmp_path_factory.mktemp("site")).with_sample_lab().copy_of(demo_template) as sites:
        yield sites("--demo")


@pytest.fixture
def visit(chromium):
    """Opens browsers of their own. A script error or a blocked resource fails the test."""
    visitors = []

    def open_browser(site, **options):
        visitors.append(Visitor(chromium, site, **options))
        return visitors[-1]

    yield open_browser
    for visitor in visitors:
        visitor.page.context.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []
