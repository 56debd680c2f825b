"""Loads at start what the first requests would otherwise wait for."""

import gc

from django.urls import get_resolver

from relialab.catalogue import all_labs


def warm_up() -> None:
    """Call it before forking, so that the children share what is loaded."""
    all_labs()
    get_resolver().reverse_dict  # noqa: B018 (imports the views)
    gc.collect()
    gc.freeze()  # Else each full collection walks all these modules, and stalls every request.
