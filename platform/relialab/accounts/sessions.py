"""Django's own sessions and sign-in, with the two queries of every request built once."""

from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from relialab.accounts.models import User
from relialab.queries import ByKey

_sessions = ByKey(lambda key: Session.objects.filter(pk=key), str)
_users = ByKey(lambda pk: User.objects.filter(pk=pk).order_by())


class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        for session in _sessions(self.session_key or ""):
            if session.expire_date > timezone.now():
                return self.decode(session.session_data)
        self._session_key = None
        return {}


class PasswordBackend(ModelBackend):
    def get_user(self, user_id: int) -> User | None:
        return next(filter(self.user_can_authenticate, _users(user_id)), None)
