"""Moves in the sample lab on a real site, and what must hold after a fault."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from threading import Barrier

from tests.services import wait_for


def begin(site, user="student"):
    return f"attempts/{site.api(user, 'attempts/', {'lab': 'sample'})['id']}/"


def wrong(area):
    return {"step": "area", "values": {"area": str(area), "half": "1"}}


def reach_the_run(site, user="student"):
    """With one wrong answer on the way, which costs 2."""
    attempt = begin(site, user)
    assert site.api(user, attempt + "answers/", wrong(1))["penalty"] == 2
    reply = site.api(user, attempt + "answers/", site.api("teacher", attempt + "key/"))
    assert reply["verdict"] == "correct"
    return attempt


def start_run(site, attempt, pace, user="student"):
    reply = site.api(user, attempt + "answers/", {"step": "draw", "values": {"pace": pace}})
    assert reply["verdict"] == "correct"


def in_mid_run(site, attempt):
    wait_for(lambda: site.api("teacher", attempt)["run"]["progress"] > 0, "progress")


def kinds(site, attempt):
    return [entry["kind"] for entry in site.api("teacher", attempt + "history/")["results"]]


def run_ends_once(site, attempt):
    wait_for(lambda: site.api("teacher", attempt)["step"]["id"] == "recall", "the run")
    assert kinds(site, attempt) == ["variant", *["answer"] * 3, "run-started", "run-done"]
    assert site.api("teacher", attempt)["penalty"] == 2


def a_team_answers_twenty_times_at_once(*sites):
    site = sites[0]
    people = {p["username"]: p["id"] for p in site.api("teacher", "groups/1/roster/")["results"]}
    team = [f"sample{number}" for number in range(1, 6)]
    teams = {"teams": {"A": [people[name] for name in team]}}
    assert site.ask("teacher", "groups/1/teams/", teams, "PUT").status == 200
    setting = {"group": 1, "lab": "sample", "by_teams": True, "penalty_limit": 1000}
    start = {"assignment": site.api("teacher", "assignments/", setting)["id"]}

    def at_once(path, bodies):
        gate = Barrier(20)

        def send(site, user, body):
            gate.wait()
            return site.api(user, path, body)

        with ThreadPoolExecutor(20) as pool:
            return list(pool.map(send, cycle(sites), cycle(team), bodies))

    (number,) = {reply["id"] for reply in at_once("attempts/", [start] * 20)}
    attempt = f"attempts/{number}/"
    replies = at_once(attempt + "answers/", [wrong(1 + n % 4) for n in range(20)])
    assert Counter(reply["charged"] for reply in replies) == {0: 16, 2: 1, 4: 1, 8: 1, 16: 1}
    before = len(kinds(site, attempt))
    for _ in ("area", "draw"):
        replies = at_once(attempt + "answers/", [site.api("teacher", attempt + "key/")] * 20)
        outcomes = Counter(reply.get("verdict") or reply["code"] for reply in replies)
        assert outcomes["correct"] == 1
        assert outcomes["stale_step"] + outcomes["waiting"] == 19
    wait_for(lambda: site.api("teacher", attempt)["step"]["id"] == "recall", "the run")
    assert kinds(site, attempt)[before:] == ["answer", "answer", "run-started", "run-done"]
    assert site.api("teacher", attempt)["penalty"] == 30
