"""A lesson for a whole class, on loopback.

``embedded`` is ``relialab serve``, with an action every 20 s and everyone's report at the end.
``faculty`` is Compose's services, with an action every 5 s and no reports.
"""

import argparse
import asyncio
import pickle
import shlex
import shutil
import sys
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path

import numpy as np
import psutil

from benchmarks._campus import Campus, connect, enrol
from benchmarks._lesson import SIGNING_IN, Lesson
from benchmarks._measure import report
from relialab.hosting.open_files import allow_many_files
from tests.faculty import Faculty
from tests.processes import Site, Sites
from tests.services import Postgres, Redis, free_port, wait_for

LESSONS = {"embedded": (20.0, 240.0, 120.0), "faculty": (5.0, 130.0, 0.0)}
"""Seconds between a student's actions, of the lesson, and of its end in which reports are asked."""

MOVES = 30


def prepared(folder: Path, count: int) -> Campus:
    """Makes the class and its backup in ``folder``, unless they are there from an earlier run."""
    if not (folder / "campus.pickle").exists():
        (sites := Sites(folder)).run("prepare")
        connect(sites.env)
        campus = enrol(count, MOVES, group_size=100, with_finished=True)
        sites.run("backup", folder / "campus.zip")
        (folder / "campus.pickle").write_bytes(pickle.dumps(campus))
    return pickle.loads((folder / "campus.pickle").read_bytes())


def start_other(sites: Sites, command: str) -> Site:
    """Another server than the product's own, for comparison."""
    port = free_port()
    process, log = sites.spawn(shlex.split(command.format(port=port)))
    site = Site(sites, f"http://127.0.0.1:{port}", process, log)

    def is_up() -> bool:
        with suppress(OSError):
            return site.open(site.url + "/healthz").status == 200
        return False

    wait_for(is_up, command)
    return site


def start(asked: argparse.Namespace, campus: Path, stack: ExitStack) -> tuple[Site, dict[str, int]]:
    """The site, and the first process of each of its parts."""
    folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
    if asked.site == "embedded":
        sites = stack.enter_context(Sites(folder))
        shutil.copytree(campus / "data", folder / "data")
        site = start_other(sites, asked.server) if asked.server else sites()
        return site, {"server": site.process.pid}
    postgres, redis = stack.enter_context(Postgres(durable=True)), stack.enter_context(Redis())
    faculty = stack.enter_context(Faculty(folder, postgres.new_database(), redis.url))
    faculty.env["RELIALAB_URL"] = ""
    faculty.run("restore", campus / "campus.zip").check_returncode()
    site = start_other(faculty, asked.server) if asked.server else faculty.start("web")
    worker, _sweeper = map(faculty.start, ("worker", "sweeper"))
    parts = {"web": site, "worker": worker, "PostgreSQL": postgres, "Redis": redis}
    return site, {name: part.process.pid for name, part in parts.items()}


def processor_seconds(pid: int) -> float:
    """Used so far by a process and all that it has started."""
    used, first = 0.0, psutil.Process(pid)
    for process in (first, *first.children(recursive=True)):
        with suppress(psutil.Error):
            used += sum(process.cpu_times()[:4])
    return used


async def hold(lesson: Lesson, campus: Campus, parts: dict[str, int]) -> dict[str, float]:
    """Gives each part's processor time for an action, between the sign-ins and the reports."""

    def tally() -> tuple[int, list[float]]:
        actions = len(lesson.seconds["page"]) + len(lesson.seconds["answer"])
        return actions, [*map(processor_seconds, parts.values())]

    people = [lesson.study(number, student) for number, student in enumerate(campus.students)]
    going = asyncio.gather(*people, *(lesson.teach(*board) for board in campus.boards))
    await asyncio.sleep(SIGNING_IN + 2)
    earlier, before = tally()
    await asyncio.sleep(max(lesson.length - lesson.reporting - lesson.clock, 1))
    later, after = tally()
    await going
    spent = (np.array(after) - before) / max(later - earlier, 1)
    return dict(zip(parts, spent, strict=True))


def main(asked: argparse.Namespace, stack: ExitStack) -> bool:
    folder = asked.keep or Path(stack.enter_context(tempfile.TemporaryDirectory()))
    folder.mkdir(exist_ok=True)
    campus = prepared(folder, asked.students)
    campus = Campus(campus.students[: asked.students], campus.boards)
    site, parts = start(asked, folder, stack)
    allow_many_files()
    pace, length, reporting = LESSONS[asked.site]
    if asked.short:
        length, reporting = SIGNING_IN + 30, 0
    lesson = Lesson(site.url, asked.pace or pace, length, reporting)
    spent = asyncio.run(hold(lesson, campus, parts))

    print(f"{len(campus.students)} students, {asked.site}", *lesson.errors[:10], sep="\n")
    verdicts = [report("Errors", str(len(lesson.errors)), "0", not lesson.errors)]
    seconds = lesson.seconds
    seconds["any page"] = [*seconds["page"], *seconds["sign-in"], *seconds["preview of a report"]]
    for name, taken in sorted(item for item in seconds.items() if item[1]):
        median, slow, most = 1000 * np.percentile(taken, [50, 95, 100])
        target = "95 % within 200 ms" if name in ("answer", "any page") else ""
        label = f"{name.capitalize()} ({len(taken)}): the median, 95 %, the most"
        figure = f"{median:.0f}, {slow:.0f}, {most:.0f} ms"
        verdicts.append(report(label, figure, target, slow <= 200 or not target))
    for name, each in spent.items():
        report(f"Processor time for an action, with its drafts: {name}", f"{each * 1e3:.1f} ms")
    return all(verdicts)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", choices=LESSONS, nargs="?", default="faculty")
    parser.add_argument("students", type=int, nargs="?", default=300)
    parser.add_argument("--pace", type=float, help="seconds between a student's actions")
    parser.add_argument("--short", action="store_true", help="end early, with no reports")
    parser.add_argument("--server", help="another server's command, with {port} in it")
    parser.add_argument("--keep", type=Path, help="a folder that keeps the class between runs")
    with ExitStack() as cleanup:
        is_met = main(parser.parse_args(), cleanup)
    sys.exit(not is_met)
