"""What the student's page posts. Whatever is refused is kept as a draft."""

from contextlib import suppress

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from labs.kit import Step
from relialab.accounts.access import user_of
from relialab.accounts.middleware import ask_to_sign_in
from relialab.attempts import access, answering, drafts, starting, visible
from relialab.attempts.situation import Situation
from relialab.attempts.views import boxes
from relialab.catalogue import find_lab
from relialab.courses.access import studied_assignments
from relialab.errors import ConflictError
from relialab.pages import reporting
from relialab.runs.services import linger_for

_STASH = "unsent_answer"
_MAX_STASH = 400_000


@require_POST
def practise(request: HttpRequest, slug: str) -> HttpResponse:
    return redirect("attempt", starting.start_practice(user_of(request), find_lab(slug)).pk)


@require_POST
def start(request: HttpRequest, assignment_id: int) -> HttpResponse:
    user = user_of(request)
    assignment = get_object_or_404(studied_assignments(user), pk=assignment_id)
    with reporting(request):
        return redirect("attempt", starting.start_assignment(user, assignment)[0].pk)
    return redirect("home")


@login_not_required
@require_POST
def answer(request: HttpRequest, attempt_id: int) -> HttpResponse:
    if not request.user.is_authenticated:
        # The session survives signing in, and brings the typed values back with it.
        if len(posted := request.POST.urlencode()) <= _MAX_STASH:
            request.session[_STASH] = {"attempt": attempt_id, "posted": posted}
        return ask_to_sign_in(request, reverse("attempt", args=[attempt_id]))

    user, situation = user_of(request), _own_situation(request, attempt_id)
    with reporting(request):
        step = _posted_step(situation, request.POST)
        raw = boxes.raw_values(step, situation.work, request.POST)
        drafts.save_draft(user, situation, step, raw, _tab(request.POST))
        try:
            variant = situation.ledger.variants_dealt
            answered = answering.answer(user, situation.attempt, step.id, raw, variant)
        except ConflictError:
            accepted = Situation(situation.attempt).ledger.steps[step.id].accepted
            if accepted is None or accepted.data["raw"] != raw:  # Else it was a double click.
                raise
        else:
            if run := answered.situation.pending_run:
                linger_for(run)
    return redirect("attempt", attempt_id)


@require_POST
def draft(request: HttpRequest, attempt_id: int) -> HttpResponse:
    """Keep what is being typed, and say how each number was read."""
    situation = _own_situation(request, attempt_id)
    try:
        step = _posted_step(situation, request.POST)
        raw = boxes.raw_values(step, situation.work, request.POST)
        drafts.save_draft(user_of(request), situation, step, raw, _tab(request.POST))
    except (ConflictError, ValidationError):
        return HttpResponse(status=409)
    return JsonResponse({"readings": boxes.readings(step, situation.work, raw)})


@require_POST
def cancel(request: HttpRequest, attempt_id: int) -> HttpResponse:
    user = user_of(request)
    answering.cancel(user, access.visible_attempt(user, attempt_id))
    return redirect("attempt", attempt_id)


def restore_stash(request: HttpRequest, situation: Situation) -> None:
    """Turn an answer that was sent while signed out into a draft. It is not submitted."""
    stash, user = request.session.get(_STASH), user_of(request)
    if (
        stash
        and stash["attempt"] == situation.attempt.pk
        and access.is_member(user, situation.attempt)
    ):
        posted = QueryDict(request.session.pop(_STASH)["posted"])
        with suppress(ConflictError, ValidationError, Http404):
            step = _posted_step(situation, posted)
            raw = boxes.raw_values(step, situation.work, posted)
            drafts.save_draft(user, situation, step, raw, _tab(posted))


def _own_situation(request: HttpRequest, attempt_id: int) -> Situation:
    user = user_of(request)
    attempt = access.visible_attempt(user, attempt_id)
    access.require_member(user, attempt)
    return Situation(attempt)


def _posted_step(situation: Situation, posted: QueryDict) -> Step:
    if posted.get("variant") != str(situation.ledger.variants_dealt):
        raise answering.stale_variant()
    return visible.reached_step(situation, posted.get("step", ""))


def _tab(posted: QueryDict) -> drafts.Tab:
    return drafts.Tab(posted.get("tab", "?"), posted.get("revision", ""))
