"""``relialab serve`` on SQLite, as a real process."""

import re

import pytest

from tests.deployment import moves
from tests.processes import kill

pytestmark = pytest.mark.process


def test_the_demo_is_made_once_and_outlives_kills(start_demo):
    site = start_demo()
    assert site.passwords.keys() == {"admin", "teacher", "student"}
    assert site.open(site.url + "/healthz").status == 200
    labs = [lab["slug"] for lab in site.api("student", "labs/")["results"]]
    assert [a["lab"] for a in site.api("student", "assignments/")["results"]] == labs
    assert site.api("student", "attempts/")["results"] == []
    board = site.api("teacher", "assignments/1/board/")["results"]
    statuses = {row["attempt"]["status"] for row in board if row["attempt"]}
    assert statuses == {"open", "locked", "finished"}

    running, just_started = moves.reach_the_run(site), moves.reach_the_run(site)
    moves.start_run(site, running, "slow")
    moves.in_mid_run(site, running)
    moves.start_run(site, just_started, "quick")
    answered = moves.reach_the_run(site)
    kill(site.process)

    again = site.sites("--demo")
    assert again.passwords == site.passwords
    assert again.api("teacher", "assignments/1/board/")["count"] == len(board)
    moves.start_run(again, answered, "quick")
    for attempt in (running, just_started, answered):
        moves.run_ends_once(again, attempt)

    moves.a_team_answers_twenty_times_at_once(again)
    assert "Traceback" not in site.log.read_text() + again.log.read_text()


def test_a_site_without_the_demo_has_no_users_and_says_what_is_wrong(start_site):
    assert "not ready" in start_site.run("token", "admin").stderr
    site = start_site()
    link = re.search(r"administrator at (\S+)", site.log.read_text())[1]
    assert site.open(link).status == 200
    unknown = start_site.run("token", "admin")
    assert (unknown.returncode, unknown.stdout) == (1, "")
    assert "no user 'admin'" in unknown.stderr
    taken = start_site.run("serve", "--port", site.url.rpartition(":")[2])
    assert "Try another --port" in taken.stderr
    assert "must look like" in start_site.run("serve", RELIALAB_URL="labs.example.edu").stderr
    site.process.terminate()
    assert site.process.wait(20) == 0
    assert sum(log.stat().st_size for log in (start_site.folder / "data").glob("*-wal")) == 0
