"""The one-time link that creates a new site's administrator."""

from django.contrib.auth.forms import BaseUserCreationForm
from django.db import transaction
from django.http import Http404
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from relialab.accounts.models import Role, User


def setup_path() -> str | None:
    """The link's path, or None once the site has an administrator."""
    return reverse("setup", args=[_token()]) if _needed() else None


def require_setup_token(token: str) -> None:
    if not (_needed() and constant_time_compare(token, _token())):
        raise Http404


@transaction.atomic
def create_administrator(token: str, form: BaseUserCreationForm) -> User:
    require_setup_token(token)
    form.instance.role = Role.ADMINISTRATOR
    user: User = form.save()
    return user


def _needed() -> bool:
    return not User.objects.filter(role=Role.ADMINISTRATOR).exists()


def _token() -> str:
    return salted_hmac("relialab.setup", "administrator", algorithm="sha256").hexdigest()[:32]
