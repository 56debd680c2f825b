"""What the student's page posts. Whatever is refused is kept as a draft."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from labs.kit import Step, Values
from relialab.accounts.access import user_of
from relialab.accounts.middleware import ask_to_sign_in, is_htmx
from relialab.accounts.models import User
from relialab.attempts import access, answering, starting
from relialab.attempts.models import Attempt
from relialab.attempts.situation import Situation
from relialab.attempts.views.unsent import keep_as_draft, keep_unsent, posted_variant
from relialab.attempts.views.working import workspace_after_run
from relialab.courses.access import studied_assignments
from relialab.courses.catalogue import find_lab
from relialab.refusing.errors import ConflictError
from relialab.refusing.notices import reporting
from relialab.rendering import inputs


@require_POST
def practise(request: HttpRequest, slug: str) -> HttpResponse:
    with reporting(request):
        return redirect("attempt", starting.start_practice(user_of(request), find_lab(slug)).pk)
    return redirect("home")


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
        response = ask_to_sign_in(request, reverse("attempt", args=[attempt_id]))
        keep_unsent(request, response, attempt_id)
        return response

    user, posted = user_of(request), request.POST
    attempt = access.own_attempt(user, attempt_id)
    with reporting(request):
        situation = _submit(user, attempt, posted)
        # A reload would not show what was said of an answer that the log has passed over.
        if is_htmx(request) or ((last := situation.record.last_answer) and last.pk is None):
            return workspace_after_run(request, situation)
    return redirect("attempt", attempt_id)


@require_POST
def draft(request: HttpRequest, attempt_id: int) -> HttpResponse:
    """Keep what is being typed, and say how each number was read."""
    situation = Situation(access.own_attempt(user_of(request), attempt_id))
    try:
        step, raw = keep_as_draft(user_of(request), situation, request.POST)
    except ConflictError:
        return HttpResponse(status=409)
    return JsonResponse({"readings": inputs.readings(situation.fields_of(step), raw)})


@require_POST
def cancel(request: HttpRequest, attempt_id: int) -> HttpResponse:
    user = user_of(request)
    with reporting(request):
        answering.cancel(user, access.visible_attempt(user, attempt_id))
    return redirect("attempt", attempt_id)


def _submit(user: User, attempt: Attempt, posted: QueryDict) -> Situation:
    def read(situation: Situation, step: Step) -> Values:
        if situation.written_fields(step):
            keep_as_draft(user, situation, posted)  # It sets another tab's text aside.
        return inputs.raw_values(situation.fields_of(step), posted)

    try:
        step_id, variant = posted.get("step", ""), posted_variant(posted)
        answered = answering.answer(user, attempt, step_id, read, variant)
    except ConflictError:
        situation = Situation(attempt)
        step, raw = keep_as_draft(user, situation, posted)
        accepted = situation.ledger.steps[step.id].accepted
        if accepted is None or accepted.data["raw"] != raw:  # Else it was a double click.
            raise
        return situation
    if not answered.is_logged_whole:
        keep_as_draft(user, answered.situation, posted)
    return answered.situation
