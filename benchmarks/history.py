"""Each kind of page with 10⁴ and with 10⁵ attempts behind it, on ``sqlite`` or ``postgres``.

Past years are archived copies of the present one: its groups, people, attempts, logs and runs.
"""

import shutil
import sys
import tempfile
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from benchmarks._browser import Browser
from benchmarks._campus import connect, cookie_of, enrol
from benchmarks._measure import report, side_by_side
from tests.processes import Sites
from tests.services import Postgres

STUDENTS = 25
_YEAR = 100_000
"""A past year's ids are the present ones plus a multiple of this."""

PAGES = {
    "student0": "/ /labs/ /attempts/1/ /attempts/1/history/ /attempts/1/report/ /api/v1/attempts/",
    "teacher": "/ /groups/1/ /groups/1/roster/ /groups/1/gradebook/ /groups/1/teams/ "
    "/assignments/1/ /assignments/1/variants/ /assignments/1/mistakes/ /assignments/1/reports/ "
    "/assignments/1/settings/ /assignments/1/regrade/ /attempts/1/key/ /api/v1/assignments/",
    "admin": "/ /people/ /people/?q=Sample+7 /people/2/ /groups/1/settings/ /api/v1/users/",
}


def add_years(attempts: int) -> None:
    """Copies rows inside the database until it holds this many attempts."""
    from django.apps import apps
    from django.db import connection, models, transaction

    from relialab.attempts.models import Attempt

    in_a_year = Attempt.objects.filter(pk__lt=_YEAR).count()
    first, last = Attempt.objects.count() // in_a_year, -(-attempts // in_a_year)
    later = f"SELECT n + 1 FROM y WHERE n + 1 < {last}"
    years = f"WITH RECURSIVE y(n) AS (SELECT {first} UNION ALL {later})"
    runs = "CAST(md5(n || {0}::text) AS uuid)" if connection.vendor != "sqlite" else ""

    def column(field: models.Field) -> str:
        name, target = f'"{field.column}"', getattr(field, "target_field", field)
        if isinstance(target, models.UUIDField) and (field.primary_key or field.is_relation):
            return (runs or "printf('%08x', n) || substr({0}, 9)").format(name)
        if field.primary_key or field.is_relation or field.name == "seed":
            return f"{name} {'-' if field.name == 'seed' else '+'} n * {_YEAR}"
        if field.unique:
            return f"{name} || '-' || n"
        return {"archived": "TRUE", "role": "'student'"}.get(field.name, name)

    with transaction.atomic(), connection.cursor() as cursor:
        for model in apps.get_models(include_auto_created=True):
            meta = model._meta
            if meta.app_label in ("accounts", "courses", "attempts", "runs"):
                names = ", ".join(f'"{field.column}"' for field in meta.fields)
                values = ", ".join(map(column, meta.fields))
                own = "owner_id" if meta.app_label == "runs" else "id"
                source = f"FROM y, {meta.db_table} WHERE {own} < {_YEAR}"
                cursor.execute(
                    f"INSERT INTO {meta.db_table} ({names}) {years} SELECT {values} {source}"
                )
        if runs:
            cursor.execute("ANALYZE")
    connection.close()


def main(stack: ExitStack, on_postgres: bool) -> bool:
    folders = [Path(stack.enter_context(tempfile.TemporaryDirectory())) for _ in range(2)]
    small, large = (stack.enter_context(Sites(folder)) for folder in folders)
    if on_postgres:
        postgres = stack.enter_context(Postgres())
        large.env["DATABASE_URL"] = postgres.new_database()
    large.run("prepare")
    connect(large.env)
    from relialab.accounts.models import Role, User

    enrol(STUDENTS, moves_each=None)
    cookies = {name: cookie_of(User.objects.get(username=name)) for name in ("student0", "teacher")}
    admin = User.objects.create_user("admin", role=Role.ADMINISTRATOR)
    cookies["admin"] = cookie_of(admin)
    add_years(10**4)
    shutil.copytree(folders[1] / "data", folders[0] / "data")
    if on_postgres:
        small.env["DATABASE_URL"] = postgres.new_database(large.env["DATABASE_URL"])
    add_years(10**5)

    urls, ratios = [small().url, large().url], {}
    for user, paths in PAGES.items():
        browsers = [Browser(url, cookies[user]) for url in urls]
        for path in paths.split():
            assert {browser.ask(path).status for browser in browsers} == {200}, path
            asking = {url: partial(b.ask, path) for url, b in zip(urls, browsers, strict=True)}
            before, after = side_by_side(asking, rounds=9).values()
            ratios[user, path] = after / before
            report(f"{user} {path}: {before * 1e3:.0f} ms", f"{after / before:.2f}")
    worst = max(ratios.values())
    return report("The page that slows most", f"{worst:.2f}", "at most 1.5", worst <= 1.5)


if __name__ == "__main__":
    with ExitStack() as cleanup:
        is_met = main(cleanup, sys.argv[1:] == ["postgres"])
    sys.exit(not is_met)
