"""Loads at start what the first requests would otherwise wait for."""

import gc

from django.urls import get_resolver
from django.utils import translation

from labs.kit.playing import demonstration
from relialab.accounts.models import User
from relialab.courses.catalogue import all_labs
from relialab.rendering.html import blocks_html

_A_CLASS = 20


def warm_up_for_a_class() -> None:
    """It takes seconds, which a site with a handful of people need not wait for at its start."""
    if User.objects.count() >= _A_CLASS:
        warm_up_labs()


def warm_up_labs() -> None:
    """Show each demonstration to nobody, which imports and caches what its lab needs."""
    with translation.override("ru"):
        for lab in all_labs().values():
            for played in demonstration(lab):
                step, work = played.step, played.after
                blocks_html([*step.given(work), *step.task(work), *step.outcome(work)])
    warm_up()


def warm_up() -> None:
    """Call it before forking, so that the children share what is loaded."""
    all_labs()
    get_resolver().reverse_dict  # noqa: B018 (imports the views)
    gc.collect()
    gc.freeze()  # Else each full collection walks all these modules, and stalls every request.
    gc.set_threshold(20_000)  # A page makes thousands of objects that die with no collector's help.
