"""What is done once before a site is served."""

from django.core.management import CommandError, call_command
from django.db import OperationalError

from relialab.accounts.setup import setup_path
from relialab.hosting.demo import ensure_demo


def migrate() -> None:
    try:
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    except OperationalError as error:
        raise CommandError(f"The database cannot be reached: {error}") from None


def prepare_site(address: str, demo: bool) -> list[str]:
    """Migrate, and return the lines that tell how to sign in for the first time."""
    migrate()
    if demo:
        users = [f"  {name:<8} {password}" for name, password in ensure_demo().items()]
        return ["Demo sign-ins (username, password):", *users]
    if path := setup_path():
        return [f"Create the administrator at {address}{path} (the link works once)"]
    return []
