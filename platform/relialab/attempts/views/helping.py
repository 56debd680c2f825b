"""What the panel of help posts. A reply replaces the panel alone, so the answer's boxes stay."""

from collections.abc import Callable
from contextlib import suppress

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import reswap, retarget

from relialab.accounts.access import user_of
from relialab.accounts.middleware import is_htmx
from relialab.attempts import access, helping, questions, visible
from relialab.attempts.actions import MAX_TEXT
from relialab.attempts.models import Attempt
from relialab.attempts.situation import Situation
from relialab.attempts.views.help_panel import WORKING_PREFIX, help_context
from relialab.attempts.views.unsent import keep_as_draft, posted_number, posted_variant
from relialab.attempts.views.working import workspace, workspace_after_run
from relialab.refusing.errors import ConflictError
from relialab.refusing.notices import reporting


@require_POST
def hint(request: HttpRequest, attempt_id: int) -> HttpResponse:
    """The button belongs to the answer's form, so that without scripts nothing typed is lost."""
    user, posted = user_of(request), request.POST

    def take(attempt: Attempt) -> object:
        with suppress(ConflictError):
            keep_as_draft(user, Situation(attempt), posted)
        number = posted_number(posted, "hint")
        return helping.hint(user, attempt, posted.get("step", ""), number, posted_variant(posted))

    return _helped(request, attempt_id, take, "hint")


@require_POST
def working(request: HttpRequest, attempt_id: int) -> HttpResponse:
    user, posted = user_of(request), request.POST

    def check(attempt: Attempt) -> object:
        return helping.check_my_working(
            user,
            attempt,
            posted.get("step", ""),
            lambda name: posted.get(WORKING_PREFIX + name),
            posted_variant(posted),
        )

    return _helped(request, attempt_id, check, "working")


@require_POST
def ask(request: HttpRequest, attempt_id: int) -> HttpResponse:
    text = request.POST.get("text", "").replace("\r\n", "\n").strip()

    def send(attempt: Attempt) -> object:
        if not 0 < len(text) <= MAX_TEXT:
            message = _("Write your question, in up to %(limit)s characters.")
            raise ValidationError(message % {"limit": MAX_TEXT})
        return questions.ask(user_of(request), attempt, request.POST.get("step", ""), text)

    return _helped(request, attempt_id, send, "question", unsent=text)


@require_POST
def reveal(request: HttpRequest, attempt_id: int) -> HttpResponse:
    user, posted = user_of(request), request.POST
    attempt, step_id = access.own_attempt(user, attempt_id), posted.get("step", "")
    with reporting(request):
        try:
            situation = helping.reveal(user, attempt, step_id, posted_variant(posted))
        except ConflictError:
            situation = Situation(attempt)
            if not situation.ledger.steps[step_id].shown:  # Else it was a double click.
                raise
        if is_htmx(request):
            return workspace_after_run(request, situation)
    return redirect("attempt", attempt_id)


@never_cache
@require_safe
def replies(request: HttpRequest, attempt_id: int) -> HttpResponse:
    """Polled while a question awaits its reply."""
    situation = Situation(access.visible_attempt(user_of(request), attempt_id))
    if request.GET.get("open") == str(len(situation.ledger.open_threads)):
        return HttpResponse(status=204)
    context = {
        "attempt": situation.attempt,
        "situation": situation,
        "threads": visible.threads_on(situation, situation.step),
        "is_member": access.is_member(user_of(request), situation.attempt),
    }
    return render(request, "attempts/help/threads.html", context)


def _helped(
    request: HttpRequest,
    attempt_id: int,
    action: Callable[[Attempt], object],
    news: str,
    unsent: str = "",
) -> HttpResponse:
    """``news`` names the part of the panel that gets the focus, and the refusal if there is one."""
    attempt, refusal = access.own_attempt(user_of(request), attempt_id), ""
    try:
        action(attempt)
    except ConflictError as error:
        refusal = str(error)
    except ValidationError as error:
        refusal = " ".join(error.messages)
    situation = Situation(attempt)
    said = {"news": news, "refusal": refusal, "unsent_question": unsent if refusal else ""}
    if not is_htmx(request):
        return workspace(request, situation, said) if refusal else redirect(_panel(attempt))
    shown_for = (request.POST.get("step"), posted_variant(request.POST))
    if (step := situation.step) is None or shown_for != (step.id, situation.ledger.variants_dealt):
        return reswap(retarget(workspace(request, situation, said), "#workspace"), "outerHTML")
    context = {"attempt": attempt, "situation": situation, "step": step, "is_member": True}
    return render(
        request, "attempts/help/reply.html", context | help_context(situation, step) | said
    )


def _panel(attempt: Attempt) -> str:
    return reverse("attempt", args=[attempt.pk]) + "#help"
