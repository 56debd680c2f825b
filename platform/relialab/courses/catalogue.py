"""Finds the labs: the installed apps whose ``lab`` module exports ``LAB``."""

from functools import cache
from importlib import import_module

from django.apps import apps
from django.http import Http404
from django.utils.module_loading import module_has_submodule
from django.utils.translation import get_language

from labs.kit import Block, Lab


@cache
def all_labs() -> dict[str, Lab]:
    """Labs by slug, in the order of the course."""
    found = [
        import_module(f"{app.name}.lab").LAB
        for app in apps.get_app_configs()
        if module_has_submodule(app.module, "lab")
    ]
    labs = {lab.slug: lab for lab in sorted(found, key=lambda lab: (lab.position, lab.slug))}
    if len(labs) < len(found):
        raise ValueError(f"two labs share a slug: {sorted(lab.slug for lab in found)}")
    return labs


def labs_by_topic() -> list[tuple[str, list[Lab]]]:
    """Under headings in the reader's language, each where its first lab stands."""
    topics: dict[str, list[Lab]] = {}
    for lab in all_labs().values():
        topics.setdefault(str(lab.topic), []).append(lab)
    return list(topics.items())


def find_lab(slug: str) -> Lab:
    try:
        return all_labs()[slug]
    except KeyError:
        raise Http404(f"No lab {slug!r} is installed.") from None


def labs_before(lab: Lab) -> list[Lab]:
    """Those of the labs that it builds on which are installed."""
    return [all_labs()[slug] for slug in lab.builds_on if slug in all_labs()]


def theory_of(lab: Lab) -> list[Block]:
    """In the reader's language. Its pictures are computed, so it is kept."""
    return _theory(lab, get_language())


@cache
def _theory(lab: Lab, language: str) -> list[Block]:
    return lab.theory()
