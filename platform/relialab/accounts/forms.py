from typing import Any

from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from relialab.accounts.models import User
from relialab.text import storable


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The username or the password is wrong."),
    }


class NewAccountForm(BaseUserCreationForm):
    """An account whose owner chooses the password."""

    class Meta:
        model = User
        fields = ["last_name", "first_name", "patronymic", "username", "email"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].widget.attrs.pop("autofocus", None)
        self.fields["password1"].help_text = _("At least 8 characters, and not only digits.")
        self.fields["password2"].help_text = ""

    def clean_username(self) -> str:
        return User.normalize_username(self.cleaned_data["username"])


def throttled_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """The account that failed sign-ins are counted against, however its name was spelled."""
    typed = (credentials or request.POST).get("username") or ""
    return User.normalize_username(storable(typed))[:150]
