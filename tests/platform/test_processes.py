"""The commands, as real processes."""

import re

import pytest

from tests.processes import COMMAND, wait_for

pytestmark = pytest.mark.process


def reach_the_run(site):
    attempt = f"attempts/{site.api('student', 'attempts/', {'lab': 'sample'})['id']}/"
    site.api("student", attempt + "answers/", site.api("teacher", attempt + "key/"))
    return attempt


def start_run(site, attempt, pace):
    reply = site.api("student", attempt + "answers/", {"step": "draw", "values": {"pace": pace}})
    assert reply["status"] == "waiting"


def run_ends_once(site, attempt):
    wait_for(lambda: site.api("student", attempt)["step"]["id"] == "recall", "the run")
    kinds = [entry["kind"] for entry in site.api("student", attempt + "history/")["results"]]
    assert kinds == ["variant", "answer", "answer", "run-started", "run-done"]


def in_mid_run(site, attempt):
    wait_for(lambda: site.api("student", attempt)["run"]["progress"] > 0, "progress")


def test_the_demo_is_made_once_and_outlives_a_kill_in_mid_run(start_site):
    site = start_site.with_sample_lab()("--demo")
    assert site.passwords.keys() == {"admin", "teacher", "student"}
    assert site.open(site.url + "/healthz").status == 200
    labs = [lab["slug"] for lab in site.api("student", "labs/")["results"]]
    assert [a["lab"] for a in site.api("student", "assignments/")["results"]] == labs
    assert site.api("student", "attempts/")["results"] == []
    board = site.api("teacher", "assignments/1/board/")["results"]
    assert {row["attempt"]["status"] for row in board if row["attempt"]} == {
        "open",
        "locked",
        "finished",
    }

    attempt = reach_the_run(site)
    start_run(site, attempt, "slow")
    in_mid_run(site, attempt)
    site.process.kill()
    site.process.wait()

    again = start_site("--demo")
    assert again.passwords == site.passwords
    assert again.api("teacher", "assignments/1/board/")["count"] == len(board)
    run_ends_once(again, attempt)
    assert "Traceback" not in site.log.read_text() + again.log.read_text()


def test_a_site_without_the_demo_has_no_users_and_says_what_is_wrong(start_site):
    assert "not ready" in start_site.run("token", "admin").stderr
    site = start_site()
    link = re.search(r"administrator at (\S+)", site.log.read_text())[1]
    assert site.open(link).status == 200
    unknown = start_site.run("token", "admin")
    assert (unknown.returncode, unknown.stdout) == (1, "")
    assert "no user 'admin'" in unknown.stderr
    assert (
        "Try another --port"
        in start_site.run("serve", "--port", site.url.rpartition(":")[2]).stderr
    )
    assert "Set REDIS_URL" in start_site.run("worker").stderr
    site.process.terminate()
    assert site.process.wait(20) == 0


def test_runs_go_through_redis_and_wait_while_it_is_down(start_site):
    start_site.with_sample_lab().env["RELIALAB_LEASE_SECONDS"] = "3"
    redis = start_site.redis()
    site = start_site("--demo")
    attempt = reach_the_run(site)
    start_run(site, attempt, "quick")
    assert site.api("student", attempt)["run"]["status"] == "queued"
    start_site.spawn([*COMMAND, "worker", "--concurrency", "1"])
    run_ends_once(site, attempt)

    redis.kill()
    redis.wait()
    attempt = reach_the_run(site)
    start_run(site, attempt, "quick")
    start_site.redis()
    run_ends_once(site, attempt)
