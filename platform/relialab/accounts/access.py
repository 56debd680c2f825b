"""Who is asking."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from relialab.accounts.models import User


def user_of(request: HttpRequest) -> User:
    """The signed-in user of a page or API request."""
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def require_administrator(user: User) -> None:
    if not user.is_administrator:
        raise PermissionDenied


def require_teacher_role(user: User) -> None:
    if not user.can_teach:
        raise PermissionDenied
