"""One-time passwords, which people copy from a paper slip and replace at their first sign-in.

One derives from the site's secret key and the user's random ``slip``. So slips can be printed
again, though no password is stored.
"""

import secrets

from django.contrib.auth.hashers import PBKDF2PasswordHasher, check_password
from django.utils.crypto import salted_hmac

from relialab.accounts.models import User

_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"
_ITERATIONS = 1000
"""Few, so that 300 students are imported at once. 59 random bits need no stretching."""


def random_password() -> str:
    return _spell(secrets.randbits(128))


def give_one_time_password(user: User) -> None:
    """Replace the password of a user, whom the caller then saves."""
    user.slip = secrets.token_hex(16)
    hasher = PBKDF2PasswordHasher()
    user.password = hasher.encode(one_time_password(user), hasher.salt(), _ITERATIONS)


def one_time_password(user: User) -> str:
    digest = salted_hmac("relialab.slip", user.slip, algorithm="sha256").digest()
    return _spell(int.from_bytes(digest, "big"))


def password_for_slip(user: User) -> str | None:
    """None if there is none, or if it was made under another secret key, as before a restore."""
    password = one_time_password(user)
    return password if user.slip and check_password(password, user.password) else None


def _spell(number: int) -> str:
    """Three groups of four characters, with no look-alikes such as l and 1."""
    base = len(_UNMISTAKABLE)
    letters = "".join(_UNMISTAKABLE[number // base**place % base] for place in range(12))
    return f"{letters[:4]}-{letters[4:8]}-{letters[8:]}"
