"""A lab's own pages: its front page, theory and demonstration."""

from functools import cache

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from labs.kit import Lab
from labs.kit.playing import Played, demonstration
from relialab.courses.catalogue import find_lab, labs_by_topic, theory_of
from relialab.rendering.downloads import download_among


def catalogue(request: HttpRequest) -> HttpResponse:
    return render(request, "labs/catalogue.html", {"topics": labs_by_topic()})


def lab_page(request: HttpRequest, slug: str) -> HttpResponse:
    lab = find_lab(slug)
    steps = [played.step for played in _demonstration(lab) if not played.example]
    return render(request, "labs/lab.html", {"lab": lab, "steps": steps, "tab": "about"})


def theory(request: HttpRequest, slug: str) -> HttpResponse:
    lab = find_lab(slug)
    context = {"lab": lab, "tab": "theory", "content": theory_of(lab)}
    return render(request, "labs/theory.html", context)


def first_demonstration_step(request: HttpRequest, slug: str) -> HttpResponse:
    return redirect("demonstration", slug, 1)


def demonstration_step(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    lab = find_lab(slug)
    played = _played(lab, number)
    context = {
        "lab": lab,
        "tab": "demonstration",
        "number": number,
        "total": len(_demonstration(lab)),
        "step": played.step,
        "example": played.example,
        "given": played.step.given(played.before),
        "task": played.step.task(played.before),
        "outcome": played.step.outcome(played.after),
    }
    return render(request, "labs/demonstration.html", context)


def demonstration_table(
    request: HttpRequest, slug: str, number: int, name: str, extension: str
) -> HttpResponse:
    played = _played(find_lab(slug), number)
    step, work = played.step, played.after
    return download_among(
        request, [*step.given(work), *step.task(work), *step.outcome(work)], name, extension
    )


@cache
def _demonstration(lab: Lab) -> list[Played]:
    return demonstration(lab)


def _played(lab: Lab, number: int) -> Played:
    steps = _demonstration(lab)
    if not 1 <= number <= len(steps):
        raise Http404
    return steps[number - 1]
