from django.contrib import auth, messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from relialab.accounts import setup
from relialab.accounts.access import user_of
from relialab.accounts.forms import NewAccountForm, SignInForm
from relialab.accounts.models import User


class SignIn(auth_views.LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm


def sign_in_as(request: HttpRequest, user: User) -> None:
    auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")


@login_not_required
def first_administrator(request: HttpRequest, token: str) -> HttpResponse:
    setup.require_setup_token(token)
    form = NewAccountForm(request.POST or None)
    if form.is_valid():
        sign_in_as(request, setup.create_administrator(token, form))
        return redirect("home")
    return render(request, "accounts/setup.html", {"form": form})


def account(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(user_of(request), request.POST or None)
    form.fields["old_password"].widget.attrs.pop("autofocus")
    form.fields["new_password1"].help_text = _("At least 8 characters, and not only digits.")
    form.fields["new_password2"].help_text = ""
    if form.is_valid():
        auth.update_session_auth_hash(request, form.save())
        messages.success(request, _("The password is changed."))
        return redirect("home")
    return render(request, "accounts/account.html", {"form": form})
