import os

import pytest
from django.utils import translation
from hypothesis import settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=150
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs all that the tests need, so there a skip means that something did not run."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"Skipped in CI: {report.longrepr}"
    return report


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.fixture
def school(db):
    from tests.school import School

    return School()


@pytest.fixture
def start_site(tmp_path):
    """Starts real servers on loopback, and stops them after the test."""
    from tests.processes import Sites

    with Sites(tmp_path) as sites:
        yield sites


@pytest.fixture(scope="session")
def demo_template(tmp_path_factory):
    """The data of a demo site with the sample lab, made once."""
    from tests.processes import Sites

    with Sites(tmp_path_factory.mktemp("template")).with_sample_lab() as sites:
        sites("--demo")
        sites.token("student")
    return sites


@pytest.fixture
def start_demo(start_site, demo_template):
    """Starts a demo site for this test alone."""
    return lambda: start_site.with_sample_lab().copy_of(demo_template)("--demo")
