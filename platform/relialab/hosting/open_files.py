"""A class holds thousands of connections, and each counts as an open file."""

import sys
from contextlib import suppress

_WANTED = (16_384, 10_240, 4096)
"""macOS refuses more than 10,240, whatever it says that its hard limit is."""


def allow_many_files() -> int:
    """Raise this process's limit, which is 256 on macOS and often 1024 on Linux. Gives it."""
    if sys.platform == "win32":
        return _WANTED[0]  # Sockets do not count there.
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return _WANTED[0]
    for wanted in _WANTED:
        wanted = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))
            break
    return resource.getrlimit(resource.RLIMIT_NOFILE)[0]
