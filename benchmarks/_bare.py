"""The yardstick: a view that signs in and writes one row, behind Django's stock middleware."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import path

from relialab.reports.models import TitlePage

BACKEND = "django.contrib.auth.backends.ModelBackend"
SESSION_ENGINE = "django.contrib.sessions.backends.db"
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]


def write(request: HttpRequest) -> HttpResponse:
    assert request.user.is_authenticated
    return JsonResponse({"id": TitlePage.objects.create(city=request.user.get_username()).pk})


urlpatterns = [path("bare/", write)]
