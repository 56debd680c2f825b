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
