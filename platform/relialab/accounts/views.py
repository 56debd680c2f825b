from typing import Any

from django.contrib import auth, messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from relialab.accounts import setup
from relialab.accounts.access import user_of
from relialab.accounts.forms import (
    ChangePasswordForm,
    ChoosePasswordForm,
    NewAccountForm,
    SignInForm,
)
from relialab.accounts.models import User
from relialab.accounts.resetting import can_reset_by_mail
from relialab.intake.forms import posted


class SignIn(auth_views.LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(can_reset=can_reset_by_mail(), **kwargs)


def sign_in_as(request: HttpRequest, user: User) -> None:
    auth.login(request, user, backend="relialab.accounts.sessions.PasswordBackend")


@login_not_required
def first_administrator(request: HttpRequest, token: str) -> HttpResponse:
    setup.require_setup_token(token)
    form = NewAccountForm(posted(request))
    if form.is_valid():
        sign_in_as(request, setup.create_administrator(token, form))
        return redirect("home")
    return render(request, "accounts/setup.html", {"form": form})


def account(request: HttpRequest) -> HttpResponse:
    form = ChangePasswordForm(user_of(request), posted(request))
    return _set_password(request, form, "accounts/account.html")


def choose_password(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not user.must_choose_password:
        return redirect("account")
    form = ChoosePasswordForm(user, posted(request))
    return _set_password(request, form, "accounts/choose_password.html")


def _set_password(request: HttpRequest, form: ChoosePasswordForm, template: str) -> HttpResponse:
    if form.is_valid():
        auth.update_session_auth_hash(request, form.save())
        messages.success(request, _("The password is changed."))
        return redirect("home")
    return render(request, template, {"form": form})
