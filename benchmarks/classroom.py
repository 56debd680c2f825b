"""Students who act every 5 s: ``faculty`` (300, on PostgreSQL and Redis) or ``embedded`` (100).

A second argument is another number of students.
"""

import os
import random
import re
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks._browser import Browser, Reply
from benchmarks._campus import Student, connect, enrol
from benchmarks._measure import report
from tests.faculty import Faculty
from tests.processes import Sites
from tests.services import Postgres, Redis

PACE, ACTIONS, WARM_UP = 5.0, 14, 2
PAGES, SLIPS = 0.3, 0.25
"""The share of actions that load a whole page, and the share of answers that are wrong."""

seconds: defaultdict[str, list[float]] = defaultdict(list)
errors: list[str] = []


def study(url: str, start: float, number: int, student: Student) -> None:
    rng, browser, moves = random.Random(number), Browser(url, student.cookie), list(student.moves)
    start += rng.uniform(0, PACE)
    for action in range(ACTIONS):
        time.sleep(max(start + action * PACE - time.monotonic(), 0))
        move, counted = moves[0], seconds if action >= WARM_UP else defaultdict(list)
        page = f"/attempts/{move.attempt}/"
        if rng.random() < PAGES:
            reply, stays = browser.ask(page), True
            counted["page"].append(reply.seconds)
        else:
            stays = bool(move.wrong) and rng.random() < SLIPS
            form = (move.wrong if stays else move.right).form
            reply = browser.ask(page + "answer/", form, HX_Request="true")
            counted["answer"].append(reply.seconds)
            reply = _await_run(browser, reply, counted["wait for a run"])
        if reply.status != 200 or (f'data-step="{move.step}"' in reply.text) != stays:
            errors.append(f"{page} at {move.step}: status {reply.status}")
            return
        moves = moves if stays else moves[1:]
    browser.close()


def _await_run(browser: Browser, reply: Reply, waits: list[float]) -> Reply:
    """Polls as the page does."""
    start, polling = time.monotonic(), r'id="run" hx-get="([^"]+)" hx-trigger="load delay:(\d+)'
    is_waiting = re.search(polling, reply.text)
    while (poll := re.search(polling, reply.text)) and time.monotonic() - start < 60:
        time.sleep(int(poll[2]) / 1000)
        reply = browser.ask(poll[1], HX_Request="true")
    if is_waiting:
        waits.append(time.monotonic() - start)
    return reply


def processor_seconds(groups: dict[str, int]) -> dict[str, float]:
    """Used so far by each of these processes and their children. Linux only."""
    used = dict.fromkeys(groups, 0.0)
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with ExitStack() as gone:
            gone.push(lambda kind, *rest: kind in (FileNotFoundError, ProcessLookupError))
            fields = stat.read_text().rpartition(")")[2].split()
            for name, pid in groups.items():
                if pid in (int(stat.parent.name), int(fields[1])):
                    used[name] += sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")
    return used


def main(kind: str, count: int, stack: ExitStack) -> bool:
    folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
    if kind == "faculty":
        postgres, redis = stack.enter_context(Postgres(durable=True)), stack.enter_context(Redis())
        sites = Faculty(folder, postgres.new_database(), redis.url)
    else:
        sites = Sites(folder)
    stack.enter_context(sites).env["RELIALAB_URL"] = ""
    sites.run("prepare")
    connect(sites.env)
    students = enrol(count, ACTIONS)
    if isinstance(sites, Faculty):
        site, worker, _sweeper = map(sites.start, ("web", "worker", "sweeper"))
        parts = {"web": site, "worker": worker, "PostgreSQL": postgres, "Redis": redis}
    else:
        parts = {"server": (site := sites())}
    groups = {name: part.process.pid for name, part in parts.items()}

    with ThreadPoolExecutor(count) as pool:
        going = pool.map(partial(study, site.url, time.monotonic() + 1), range(count), students)
        time.sleep(1 + WARM_UP * PACE)
        before = processor_seconds(groups)
        list(going)
    actions = len(seconds["page"]) + len(seconds["answer"])
    print(f"{count} students, {kind}: {actions} actions", *errors[:10], sep="\n")
    verdicts = [report("Errors", str(len(errors)), "0", not errors)]
    for name, taken in seconds.items():
        median, slow = 1000 * np.percentile(taken, [50, 95])
        target = "" if "run" in name else "95 % within 200 ms"
        label = f"{name.capitalize()} ({len(taken)}): the median, and 95 %"
        verdicts.append(
            report(label, f"{median:.0f}, {slow:.0f} ms", target, slow <= 200 or not target)
        )
    for name, used in processor_seconds(groups).items():
        report(
            f"Processor time an action: {name}", f"{(used - before[name]) / actions * 1e3:.1f} ms"
        )
    return all(verdicts)


if __name__ == "__main__":
    which = sys.argv[1] if sys.argv[1:] else "faculty"
    how_many = int(sys.argv[2]) if sys.argv[2:] else {"faculty": 300, "embedded": 100}[which]
    with ExitStack() as cleanup:
        is_met = main(which, how_many, cleanup)
    sys.exit(not is_met)
