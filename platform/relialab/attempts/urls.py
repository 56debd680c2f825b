from django.urls import include, path

from relialab.attempts.actions import ACTIONS
from relialab.attempts.views import helping, reviewing, sending, teaching, working

_attempt = [
    path("", working.attempt_page, name="attempt"),
    path("progress/", working.progress, name="attempt-progress"),
    path("steps/<slug:step_id>/", working.step_page, name="attempt-step"),
    path(
        "steps/<slug:step_id>/downloads/<slug:name>.<slug:extension>",
        working.step_table,
        name="attempt-table",
    ),
    path("answer/", sending.answer, name="attempt-answer"),
    path("draft/", sending.draft, name="attempt-draft"),
    path("cancel/", sending.cancel, name="attempt-cancel"),
    path("hint/", helping.hint, name="attempt-hint"),
    path("working/", helping.working, name="attempt-working"),
    path("reveal/", helping.reveal, name="attempt-reveal"),
    path("ask/", helping.ask, name="attempt-ask"),
    path("replies/", helping.replies, name="attempt-replies"),
    path("history/", reviewing.history_page, name="history"),
    path("key/", reviewing.key_page, name="key"),
    *(path(f"{name}/", reviewing.act, {"name": name}, name=name) for name in ACTIONS),
]

_assignment = [
    path("", teaching.board_page, name="board"),
    path("start/", sending.start, name="start"),
    path("preview/", teaching.preview, name="preview"),
    path("variants/", teaching.variants, name="variants"),
    path("variants/<int:number>/key/", teaching.variant_key, name="variant-key"),
    path("dealt/<int:attempt_id>/take-back/", teaching.take_back, name="take-back"),
    path("mistakes/", teaching.mistakes, name="mistakes"),
    path("regrade/", teaching.regrade, name="regrade"),
]

urlpatterns = [
    path("labs/<slug:slug>/practise/", sending.practise, name="practise"),
    path("assignments/<int:assignment_id>/", include(_assignment)),
    path("groups/<int:group_id>/gradebook/", teaching.gradebook_page, name="gradebook"),
    path(
        "groups/<int:group_id>/gradebook.<slug:extension>",
        teaching.gradebook_file,
        name="gradebook-file",
    ),
    path("attempts/<int:attempt_id>/", include(_attempt)),
]
