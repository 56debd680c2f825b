from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from relialab.accounts import resetting, views

urlpatterns = [
    path("accounts/login/", views.SignIn.as_view(), name="sign-in"),
    path("accounts/logout/", login_not_required(LogoutView.as_view()), name="sign-out"),
    path("accounts/me/", views.account, name="account"),
    path("accounts/password/", views.choose_password, name="choose-password"),
    path("accounts/reset/", resetting.AskForLetter.as_view(), name="reset"),
    path("accounts/reset/<uidb64>/<token>/", resetting.FollowLetter.as_view(), name="reset-link"),
    path("setup/<str:token>/", views.first_administrator, name="setup"),
]
