from django.urls import include, path

from relialab.attempts.views import sending, working

_attempt = [
    path("", working.attempt_page, name="attempt"),
    path("progress/", working.progress, name="attempt-progress"),
    path("steps/<slug:step_id>/", working.step_page, name="attempt-step"),
    path(
        "steps/<slug:step_id>/tables/<slug:name>.<slug:extension>",
        working.step_table,
        name="attempt-table",
    ),
    path("answer/", sending.answer, name="attempt-answer"),
    path("draft/", sending.draft, name="attempt-draft"),
    path("cancel/", sending.cancel, name="attempt-cancel"),
]

urlpatterns = [
    path("labs/<slug:slug>/practise/", sending.practise, name="practise"),
    path("assignments/<int:assignment_id>/start/", sending.start, name="start"),
    path("attempts/<int:attempt_id>/", include(_attempt)),
]
