from django.urls import path
from rest_framework.routers import SimpleRouter

from relialab.api import assignments, attempts, groups, labs, roster, runs, users
from relialab.attempts.actions import ACTIONS

app_name = "api"

router = SimpleRouter()
router.register("labs", labs.Labs, "lab")
router.register("users", users.Users, "user")
router.register("groups", groups.Groups, "group")
router.register("assignments", assignments.Assignments, "assignment")
router.register("attempts", attempts.Attempts, "attempt")
router.register("runs", runs.Runs, "run")

urlpatterns = [
    *router.urls,
    *(
        path(
            f"attempts/<int:pk>/{name}/", attempts.action_view(name, action), name=f"attempt-{name}"
        )
        for name, action in ACTIONS.items()
    ),
    path(
        "groups/<int:pk>/gradebook.<slug:extension>",
        groups.Groups.as_view({"get": "gradebook_file"}),
        name="group-gradebook-file",
    ),
    path("roster/", roster.FacultyRoster.as_view(), name="roster"),
    path("calculators/<slug:kind>/", runs.Calculate.as_view(), name="calculate"),
]
