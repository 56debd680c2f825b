"""Passwords that people copy from paper."""

from django.utils.crypto import get_random_string

_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"


def random_password() -> str:
    """Three groups of four characters, about 59 bits, with no look-alikes such as l and 1."""
    return "-".join(get_random_string(4, _UNMISTAKABLE) for _ in range(3))
