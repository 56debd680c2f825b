from django.urls import path
from rest_framework.routers import SimpleRouter

from relialab.api import assignments, attempts, labs, runs

app_name = "api"

router = SimpleRouter()
router.register("labs", labs.Labs, "lab")
router.register("assignments", assignments.Assignments, "assignment")
router.register("attempts", attempts.Attempts, "attempt")
router.register("runs", runs.Runs, "run")

urlpatterns = [
    *router.urls,
    path("calculators/<slug:kind>/", runs.Calculate.as_view(), name="calculate"),
]
