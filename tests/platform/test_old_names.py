"""Dotted names that a site's own settings, commands or stored sessions hold since 0.1.0."""

from importlib import import_module

import pytest
from django.utils.module_loading import import_string

from relialab.moved import NEW_NAMES


@pytest.mark.parametrize(
    "name",
    [
        "relialab.accounts.sessions.PasswordBackend",
        "relialab.accounts.sessions.SessionStore",
        "relialab.assets.PackagedFilesFinder",
        "relialab.celery.app",
        "relialab.forms.Renderer",
        "relialab.middleware.behind_proxies",
        "relialab.middleware.bounded_requests",
        "relialab.views.stale_form",
    ],
)
def test_a_name_in_the_released_settings_still_leads_to_its_object(name):
    assert import_string(name) is not None


@pytest.mark.parametrize(("old", "new"), NEW_NAMES.items())
def test_a_moved_module_is_not_loaded_twice(old, new):
    assert import_module(old) is import_module(new)
