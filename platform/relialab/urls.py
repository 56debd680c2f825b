from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language
from drf_spectacular.views import SpectacularAPIView

from relialab.refusing import replies
from relialab.web import views

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.healthz, name="healthz"),
    path("address/", views.address_page, name="address"),
    path("language/", login_not_required(set_language), name="set-language"),
    path("api/v1/", include("relialab.api.urls")),
    path("", include("relialab.attempts.urls")),
    path("", include("relialab.accounts.urls")),
    path("", include("relialab.courses.urls")),
    path("", include("relialab.reports.urls")),
    path("", include("relialab.workbench.urls")),
    path("api/schema/", SpectacularAPIView.as_view(), name="schema"),
]

handler400 = replies.bad_request
handler404 = replies.not_found
handler500 = replies.server_error
