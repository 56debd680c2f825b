from django.urls import path
from rest_framework.routers import SimpleRouter

from relialab.api import (
    assignments,
    attempts,
    groups,
    helping,
    labs,
    measurements,
    reports,
    roster,
    runs,
    saved_models,
    users,
)
from relialab.api.base import AnyAccept
from relialab.attempts.actions import ACTIONS

app_name = "api"

router = SimpleRouter()
router.register("attempts", attempts.Attempts, "attempt")
router.register("labs", labs.Labs, "lab")
router.register("users", users.Users, "user")
router.register("groups", groups.Groups, "group")
router.register("assignments", assignments.Assignments, "assignment")
router.register("runs", runs.Runs, "run")
router.register("models", saved_models.SavedModels, "model")

urlpatterns = [
    *router.urls,
    *(
        path(
            f"attempts/<int:pk>/{name}/", attempts.action_view(name, action), name=f"attempt-{name}"
        )
        for name, action in ACTIONS.items()
    ),
    *(
        path(f"attempts/<int:pk>/{name}/", view, name=f"attempt-{name}")
        for name, view in helping.ROUTES.items()
    ),
    path(
        "groups/<int:pk>/gradebook.<slug:extension>",
        groups.Groups.as_view({"get": "gradebook_file"}, content_negotiation_class=AnyAccept),
        name="group-gradebook-file",
    ),
    path("attempts/<int:pk>/report.<slug:extension>", reports.Report.as_view(), name="report"),
    path("attempts/<int:pk>/files/", reports.HandIns.as_view(), name="hand-ins"),
    path("attempts/<int:pk>/files/<int:file_id>/", reports.HandedIn.as_view(), name="handed-in"),
    path(
        "assignments/<int:pk>/measurements/",
        measurements.AssignmentMeasurements.as_view(),
        name="measurements",
    ),
    path("assignments/<int:pk>/reports.zip", reports.AssignmentArchive.as_view(), name="archive"),
    path("groups/<int:pk>/reports.zip", reports.GroupArchive.as_view(), name="group-archive"),
    path("verify/<str:code>/", reports.Verify.as_view(), name="verify"),
    path("title-page/", reports.SiteTitlePage.as_view(), name="title-page"),
    path("roster/", roster.FacultyRoster.as_view(), name="roster"),
    path("calculators/<slug:kind>/", runs.Calculate.as_view(), name="calculate"),
]
