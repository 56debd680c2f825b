from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from relialab.accounts.models import User
from relialab.accounts.passwords import one_time_password
from relialab.intake.text import storable

_PASSWORD_HELP = _("At least 8 characters, and not only digits.")


class SignInForm(auth_forms.AuthenticationForm):
    error_messages = {
        **auth_forms.AuthenticationForm.error_messages,
        "invalid_login": _("The username or the password is wrong."),
    }


class NewAccountForm(auth_forms.BaseUserCreationForm):
    """An account whose owner chooses the password."""

    class Meta:
        model = User
        fields = ["last_name", "first_name", "patronymic", "username", "email"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["last_name"].required = True
        self.fields["username"].widget.attrs.pop("autofocus", None)
        self.fields["username"].help_text = _("You will sign in with it. Use no spaces.")
        for optional in ("patronymic", "email"):
            self.fields[optional].help_text = _("You may leave it empty.")
        self.fields["password1"].help_text = _PASSWORD_HELP
        self.fields["password2"].help_text = ""


class ChoosePasswordForm(auth_forms.SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = _PASSWORD_HELP
        self.fields["new_password2"].help_text = ""

    def clean_new_password1(self) -> str:
        password: str = self.cleaned_data["new_password1"]
        if self.user.slip and password == one_time_password(self.user):
            raise forms.ValidationError(_("Choose a password other than the one on the slip."))
        return password

    def save(self, commit: bool = True) -> Any:
        self.user.slip = ""
        return super().save(commit)


class ChangePasswordForm(ChoosePasswordForm, auth_forms.PasswordChangeForm):
    pass


class PersonForm(forms.ModelForm):
    class Meta:
        model = User
        fields = [
            *("last_name", "first_name", "patronymic", "role"),
            *("record_number", "email", "username", "is_active"),
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["last_name"].required = True
        if self.instance.pk is None:
            del self.fields["is_active"]
            self.fields["username"].required = False
            self.fields["username"].help_text = _("Leave it empty to have one made from the name.")


def throttled_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """The account that failed sign-ins are counted against, however its name was spelled."""
    typed = (credentials or request.POST).get("username") or ""
    return User.normalize_username(storable(typed))[:150]
