"""A posted form that is not, or not yet, an answer."""

from contextlib import suppress

from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, QueryDict

from labs.kit import Step, Values
from relialab.accounts.access import user_of
from relialab.accounts.models import User
from relialab.attempts import access, answering, drafts, visible
from relialab.attempts.situation import Situation
from relialab.refusing.errors import ConflictError
from relialab.rendering import inputs

_STASH = "unsent_answer"
_MAX_STASH = 400_000


def keep_as_draft(user: User, situation: Situation, posted: QueryDict) -> tuple[Step, Values]:
    if posted_variant(posted) != situation.ledger.variants_dealt:
        raise answering.stale_variant()
    step = visible.reached_step(situation, posted.get("step", ""))
    raw = inputs.raw_values(step.fields(situation.work), posted)
    tab = drafts.Tab(posted.get("tab", "?"), posted.get("revision", ""))
    drafts.save_draft(user, situation, step, raw, tab)
    return step, raw


def posted_variant(posted: QueryDict) -> int:
    """How many variants had been dealt when the form was shown; 0 if it does not say."""
    return posted_number(posted, "variant")


def posted_number(posted: QueryDict, name: str) -> int:
    number = posted.get(name, "")
    return int(number) if number.isdecimal() and len(number) < 10 else 0


def stash(request: HttpRequest, attempt_id: int) -> None:
    """The session survives signing in, and brings the typed values back with it."""
    if len(posted := request.POST.urlencode()) <= _MAX_STASH:
        request.session[_STASH] = {"attempt": attempt_id, "posted": posted}


def restore_stash(request: HttpRequest, situation: Situation) -> None:
    """Turn an answer that was sent while signed out into a draft. It is not submitted."""
    kept, user, attempt = request.session.get(_STASH), user_of(request), situation.attempt
    if kept and kept["attempt"] == attempt.pk and access.is_member(user, attempt):
        with suppress(ConflictError, ValidationError, Http404):
            keep_as_draft(user, situation, QueryDict(request.session.pop(_STASH)["posted"]))
