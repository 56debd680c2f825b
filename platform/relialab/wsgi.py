"""The web application. Without Redis it also starts the worker, which has nowhere else to live."""

import os

import django
from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler


def _build() -> WSGIHandler:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "relialab.settings")
    django.setup(set_prefix=False)
    from relialab.hosting.upkeep import start_upkeep
    from relialab.hosting.warming import warm_up
    from relialab.runs.embedded import start_embedded_worker
    from relialab.web.assets import collect_if_changed

    collect_if_changed()
    warm_up()
    if not settings.REDIS_URL:
        start_embedded_worker()
        start_upkeep()
    return WSGIHandler()


application = _build()
