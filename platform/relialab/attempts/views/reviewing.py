"""An attempt's history and key, and the actions taken from there or from the board."""

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from labs.kit import UnreadableError, read_number
from relialab.accounts.access import user_of
from relialab.attempts import access
from relialab.attempts.actions import ACTIONS, Action
from relialab.attempts.history import full_key, history
from relialab.attempts.models import Kind
from relialab.attempts.situation import Situation
from relialab.refusing.notices import reporting

_ROUTINE = (Kind.RUN_STARTED, Kind.RUN_DONE)


@never_cache
def history_page(request: HttpRequest, attempt_id: int) -> HttpResponse:
    user = user_of(request)
    situation = Situation(attempt := access.visible_attempt(user, attempt_id))
    context = {
        "attempt": attempt,
        "situation": situation,
        "entries": [e for e in history(user, situation) if e.event.kind not in _ROUTINE],
        "is_teacher": access.is_teacher(user, attempt),
        "from_board": "board" in request.GET,
        "typed": request.session.pop("refused_form", {}),
    }
    return render(request, "attempts/history.html", context)


@never_cache
def key_page(request: HttpRequest, attempt_id: int) -> HttpResponse:
    user = user_of(request)
    attempt = access.visible_attempt(user, attempt_id)
    steps = full_key(user, Situation(attempt))
    return render(
        request, "attempts/key.html", {"attempt": attempt, "lab": attempt.lab, "steps": steps}
    )


@require_POST
def act(request: HttpRequest, attempt_id: int, name: str) -> HttpResponse:
    user, action = user_of(request), ACTIONS[name]
    attempt = access.visible_attempt(user, attempt_id)
    action.require(user, attempt)
    from_board = "board" in request.POST and attempt.assignment_id
    is_done = False
    with reporting(request, f"{action.done} {attempt.owner}" if from_board else str(action.done)):
        action.perform(user, attempt, **_fields(action, request))
        is_done = True
    if from_board:
        return redirect("board", attempt.assignment_id)
    if not is_done and "answer" not in request.POST:
        request.session["refused_form"] = {k: request.POST.get(k, "") for k in ("reason", "points")}
    return redirect("history", attempt_id)


def _fields(action: Action, request: HttpRequest) -> dict[str, object]:
    data: dict[str, object] = {
        k: v for k, v in request.POST.dict().items() if str(v).strip() or k == "grade"
    }
    try:
        data |= {
            name: read_number(str(data[name])) for name in ("points", "allowance") if name in data
        }
    except UnreadableError as error:
        raise ValidationError(str(error)) from None
    form = action.serializer(data=data)
    if not form.is_valid():
        raise ValidationError(
            [f"{form.fields[name].label}: {' '.join(found)}" for name, found in form.errors.items()]
        )
    return dict(form.validated_data)
