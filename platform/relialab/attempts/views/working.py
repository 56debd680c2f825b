"""The student's page: one step in focus, with the finished ones folded above it."""

import secrets
import zlib
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import SafeString
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_htmx.http import reswap, retarget

from labs.kit import Quote, RunStep, Step, Verdict
from labs.kit.steps import latest_of_stages
from relialab.accounts.access import user_of
from relialab.accounts.middleware import is_htmx
from relialab.accounts.models import User
from relialab.attempts import access, bounds, drafts, visible
from relialab.attempts.feedback import feedback_on
from relialab.attempts.models import Kind, Status
from relialab.attempts.situation import Situation
from relialab.attempts.views.fragments import content_html
from relialab.attempts.views.help_panel import help_context
from relialab.attempts.views.unsent import restore_unsent
from relialab.rendering import inputs
from relialab.rendering.downloads import download_among
from relialab.rendering.html import blocks_html
from relialab.runs.services import linger_for


@never_cache
@require_safe
def attempt_page(request: HttpRequest, attempt_id: int) -> HttpResponse:
    situation = _situation(request, attempt_id)
    restore_unsent(request, situation)
    return workspace(request, situation)


@never_cache
@require_safe
def progress(request: HttpRequest, attempt_id: int) -> HttpResponse:
    """Polled while the attempt waits or is locked; replaces the page once that has changed."""
    situation = _situation(request, attempt_id)
    if request.GET.get("seen") != str(len(situation.ledger.events)):
        return reswap(retarget(workspace(request, situation), "#workspace"), "outerHTML")
    if situation.pending_run is None:
        return HttpResponse(status=204)
    return render(request, "attempts/_progress.html", _polling(situation))


@never_cache
@require_safe
def step_page(request: HttpRequest, attempt_id: int, step_id: str) -> HttpResponse:
    situation = _situation(request, attempt_id)
    step = visible.reached_step(situation, step_id)
    work = situation.work
    blocks = [*step.task(work), *step.given(work), *visible.solved(situation, step)]
    context = {
        "attempt": situation.attempt,
        "step": step,
        "content": [*blocks, *_unsent(user_of(request), situation, step)],
        "step_url": request.path,
    }
    template = "attempts/_step_content.html" if is_htmx(request) else "attempts/step.html"
    return render(request, template, context)


@never_cache
@require_safe
def step_table(
    request: HttpRequest, attempt_id: int, step_id: str, name: str, extension: str
) -> HttpResponse:
    situation = _situation(request, attempt_id)
    step = visible.reached_step(situation, step_id)
    blocks = [*visible.posed(step, situation.work), *visible.solved(situation, step)]
    return download_among(request, blocks, name, extension)


def _situation(request: HttpRequest, attempt_id: int) -> Situation:
    return Situation(access.visible_attempt(user_of(request), attempt_id))


def workspace_after_run(request: HttpRequest, situation: Situation) -> HttpResponse:
    """A run that ends at once is waited for, which spares the page a round of polling."""
    has_ended = situation.pending_run and linger_for(situation.pending_run)
    return workspace(request, Situation(situation.attempt) if has_ended else situation)


def workspace(
    request: HttpRequest, situation: Situation, said: Mapping[str, str] | None = None
) -> HttpResponse:
    """``said`` is what the panel of help has to say of the request."""
    user, attempt, stages = user_of(request), situation.attempt, situation.stages
    done, barred = sum(map(situation.is_done, stages)), access.why_barred(user, attempt)
    context = _polling(situation) | {
        "lab": situation.lab,
        "status": situation.status,
        "is_member": access.is_member(user, attempt) and not barred,
        "why_barred": barred,
        "is_teacher": access.is_teacher(user, attempt),
        "number": min(done + 1, len(stages)),
        "done": done,
        "total": len(stages),
        "finished": _finished_steps(user, situation),
        "notices": _notices(situation),
        "threads": visible.threads_on(situation, None),
        **(said or {}),
    }
    if step := situation.step:
        context |= _step_in_hand(user, situation, step) | help_context(situation, step)
    template = "attempts/_workspace.html" if is_htmx(request) else "attempts/attempt.html"
    return render(request, template, context)


def _finished_steps(user: User, situation: Situation) -> list[dict[str, Any]]:
    """What has just been finished stays unfolded, until the next step is first answered."""
    done = latest_of_stages(filter(situation.is_done, situation.plan))
    fresh: set[str] = set()
    if situation.record.last_answer is None:
        for step in reversed(done):
            fresh.add(step.id)
            if not situation.ledger.steps[step.id].skipped:
                break
    page = reverse("attempt", args=[situation.attempt.pk])  # Once: a long lab has many steps.
    return [
        {
            "step": step,
            "was_checked": step.hand and not situation.ledger.steps[step.id].skipped,
            "was_shown": situation.ledger.steps[step.id].is_unsolved,
            "url": (url := f"{page}steps/{step.id}/"),
            "content": step.id in fresh and _solved_html(user, situation, step, url),
        }
        for step in done
    ]


def _solved_html(user: User, situation: Situation, step: Step, url: str) -> SafeString:
    solved = content_html(situation, url, "solved", lambda: visible.solved(situation, step))
    return solved + blocks_html(_unsent(user, situation, step))


def _step_in_hand(user: User, situation: Situation, step: Step) -> dict[str, Any]:
    work, record = situation.work, situation.record
    url = reverse("attempt-step", args=[situation.attempt.pk, step.id])
    kept = drafts.typed_into(user, situation, step)
    typed, fields = kept.values, situation.fields_of(step)
    feedback, remarks = None, {}
    if (sent := record.last_answer) and sent.data["verdict"] != Verdict.CORRECT:
        feedback = feedback_on(sent, situation.lab, work)
        # The log holds only the beginning of an overlong value, and the draft holds the rest.
        as_sent = bounds.fit_answer(fields, typed).raw if "overlong" in sent.data else typed
        still = {
            n: r.kept(sent.data["raw"].get(n), as_sent.get(n)) for n, r in feedback.remarks.items()
        }
        free = {name for name, key in step.keys(work).items() if key.is_free}
        remarks = {
            name: remark
            for name, remark in still.items()
            if remark and not (name in free and remark.verdict == Verdict.CORRECT)
        }
    given = content_html(situation, url, "given", lambda: step.given(work))
    task = content_html(situation, url, "task", lambda: step.task(work))
    return {
        "step": step,
        "given": given,
        "task": task,
        # Content with the same id stays in the page, with its tables filtered as they were.
        "content_id": f"{zlib.crc32(f'{url}{given}{task}'.encode()):x}",
        "inputs": inputs.inputs_of(fields, typed, remarks, situation.rules.tolerance),
        "field_notes": list(dict.fromkeys(filter(None, (f.note() for f in fields.values())))),
        "other_texts": kept.other_texts,
        "revision": kept.revision,
        "tab_id": secrets.token_hex(8),
        "feedback": feedback,
        "disputable": situation.ledger.last_disputable(step.id),
        "starts_run": isinstance(step, RunStep),
        "stopped_run": record.run if situation.status == Status.OPEN else None,
    }


def _polling(situation: Situation) -> dict[str, Any]:
    """Most runs end within a second, so the page asks often at first and then calms down."""
    run = situation.pending_run
    is_young = run and timezone.now() - run.created_at < timedelta(seconds=1)
    return {
        "attempt": situation.attempt,
        "situation": situation,
        "run": run,
        "seen": len(situation.ledger.events),
        "poll_ms": 80 if is_young else 500,
    }


def _notices(situation: Situation) -> list[Any]:
    """What teachers have said since the student last answered, or since they sent the work back."""
    notices = []
    for event in reversed(situation.ledger.events):
        if event.kind in (Kind.ANSWER, Kind.SHOWN) and not situation.ledger.sent_back:
            break
        if event.kind == Kind.REPLIED or ("reason" in event.data and event.kind != Kind.DISPUTED):
            notices.append(event)
        if event.kind == Kind.SENT_BACK:
            break
    return notices[::-1]


def _unsent(user: User, situation: Situation, step: Step) -> list[Quote]:
    if not situation.written_fields(step):
        return []
    return drafts.typed_into(user, situation, step).other_texts
