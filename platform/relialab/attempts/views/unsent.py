"""A posted form that is not, or not yet, an answer."""

import secrets
from contextlib import suppress
from dataclasses import astuple

from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.urls import reverse

from labs.kit import Step, Values
from relialab.accounts.access import user_of
from relialab.accounts.models import User
from relialab.attempts import access, answering, bounds, drafts, visible
from relialab.attempts.models import Attempt, Unsent
from relialab.attempts.situation import Situation
from relialab.intake.text import storable
from relialab.refusing.errors import ConflictError
from relialab.rendering import inputs

_COOKIE = "unsent"
_IN_OLD_SESSIONS = "unsent_answer"
"""Where release 0.1.0 held it."""
_MOST_EACH, _MOST = 5, 300
"""The newest are held: so many for an attempt, and so many for the whole site."""


def keep_as_draft(user: User, situation: Situation, posted: QueryDict) -> tuple[Step, Values]:
    step = _step_shown(situation, posted.get("step", ""), posted_variant(posted))
    raw = inputs.raw_values(situation.fields_of(step), posted)
    drafts.save_draft(user, situation, step, raw, _tab(posted))
    return step, raw


def posted_variant(posted: QueryDict) -> int:
    """How many variants had been dealt when the form was shown; 0 if it does not say."""
    return posted_number(posted, "variant")


def posted_number(posted: QueryDict, name: str) -> int:
    number = posted.get(name, "")
    return int(number) if number.isdecimal() and len(number) < 10 else 0


def keep_unsent(request: HttpRequest, response: HttpResponse, attempt_id: int) -> None:
    """Hold an answer that came after the sign-in lapsed. A cookie tells whose browser sent it.

    Anyone can post here, so only the boxes of a step that is reached are held, and few at a time.
    """
    attempt = Attempt.objects.filter(pk=attempt_id).exclude(started_at=None).first()
    token, posted = secrets.token_urlsafe(24), request.POST
    response.set_cookie(
        _COOKIE,
        token,
        max_age=Unsent.KEPT_FOR,
        path=reverse("attempt", args=[attempt_id]),
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    if attempt is None:
        return
    with suppress(Http404, ValidationError):
        situation = Situation(attempt)
        step = visible.reached_step(situation, posted.get("step", ""))
        fields = situation.fields_of(step)
        sent = bounds.fit_answer(fields, inputs.raw_values(fields, posted))
        form = {
            "step": step.id,
            "variant": posted_variant(posted),
            "tab": [storable(part[:32]) for part in astuple(_tab(posted))],
            "raw": {name: raw for name, raw in sent.raw.items() if name not in sent.overlong},
        }
        Unsent.objects.create(attempt=attempt, token=token, form=form)
        for held, most in ((attempt.unsent.all(), _MOST_EACH), (Unsent.objects.all(), _MOST)):
            Unsent.objects.filter(pk__in=[*held.values_list("pk", flat=True)[most:]]).delete()


def restore_unsent(request: HttpRequest, situation: Situation) -> None:
    """Turn an answer that was sent while signed out into a draft. It is not submitted."""
    user, attempt = user_of(request), situation.attempt
    token, in_session = request.COOKIES.get(_COOKIE), request.session.get(_IN_OLD_SESSIONS)
    if not ((token or in_session) and access.is_member(user, attempt)):
        return
    with suppress(ConflictError, Http404):
        if in_session and in_session["attempt"] == attempt.pk:
            del request.session[_IN_OLD_SESSIONS]
            keep_as_draft(user, situation, QueryDict(in_session["posted"]))
        for unsent in attempt.unsent.filter(token=storable(token or "")):
            form = unsent.form
            unsent.delete()
            step = _step_shown(situation, form["step"], form["variant"])
            drafts.save_draft(user, situation, step, form["raw"], drafts.Tab(*form["tab"]))


def _step_shown(situation: Situation, step_id: str, variant: int) -> Step:
    if variant != situation.ledger.variants_dealt:
        raise answering.stale_variant()
    return visible.reached_step(situation, step_id)


def _tab(posted: QueryDict) -> drafts.Tab:
    return drafts.Tab(posted.get("tab", "?"), posted.get("revision", ""))
