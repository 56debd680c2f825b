"""The Compose file's commands on real PostgreSQL and Redis, and the faults that they must outlive.

The site is one that was made on SQLite, and moved here by a backup while it was serving.
"""

import re
import urllib.parse
import urllib.request
from types import SimpleNamespace

import pytest
from celery import Celery
from redis import Redis as RedisClient

from tests.deployment import moves
from tests.faculty import SERVICES, Faculty
from tests.processes import ROOT, Sites, kill
from tests.services import Postgres, Redis, wait_for

pytestmark = [pytest.mark.process, pytest.mark.xdist_group("faculty")]


@pytest.fixture(scope="module")
def up(demo_template, tmp_path_factory):
    folder = tmp_path_factory.mktemp("faculty")
    with Sites(tmp_path_factory.mktemp("old")).with_sample_lab().copy_of(demo_template) as sites:
        old = sites("--demo")
        moved = moves.reach_the_run(old)
        assert sites.run("backup", folder / "site.zip").returncode == 0
    with (
        Postgres() as postgres,
        Redis() as redis,
        Faculty(folder, postgres.new_database(), redis.url).with_sample_lab() as faculty,
    ):
        faculty.env["RELIALAB_LEASE_SECONDS"] = "2"
        faculty.tokens = sites.tokens
        greeting = faculty.prepare()
        assert faculty.run("restore", folder / "site.zip").returncode == 0
        web, other_web, _sweeper, worker = map(faculty.start, ("web", "web", "sweeper", "worker"))
        yield SimpleNamespace(**locals())


def test_a_site_moved_from_sqlite_goes_on(up):
    assert "Create the administrator at https://labs.example.edu/setup/" in up.greeting
    moves.start_run(up.web, up.moved, "quick")
    moves.run_ends_once(up.other_web, up.moved)


def test_the_deployment_check_is_clean(up):
    done = up.faculty.run("check", "--deploy", "--fail-level", "WARNING")
    assert (done.returncode, done.stderr) == (0, "")


def test_a_page_from_one_web_process_is_posted_to_another(up):
    class Stay(urllib.request.HTTPRedirectHandler):
        def redirect_request(self, *args):
            return None

    def get(site, path, data=None, **headers):
        proxy = {"Host": "labs.example.edu", "Origin": "https://labs.example.edu"}
        request = urllib.request.Request(site.url + path, data, proxy | headers)
        return site.open(request, Stay)

    page = get(up.web, "/accounts/login/")
    assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
    html, cookie = page.read().decode(), page.headers["Set-Cookie"]
    assert "Secure" in cookie
    assert get(up.other_web, re.search(r'/static/css/[^"]+', html)[0]).status == 200
    form = {"username": "student", "password": up.old.passwords["student"]}
    form["csrfmiddlewaretoken"] = re.search(r'token" value="(\w+)"', html)[1]
    data = urllib.parse.urlencode(form).encode()
    signed_in = get(up.other_web, "/accounts/login/", data, Cookie=cookie.split(";")[0])
    cookies = "; ".join(c.split(";")[0] for c in signed_in.headers.get_all("Set-Cookie"))
    assert get(up.web, "/", Cookie=cookies).status == 200
    plain = get(up.web, "/labs/", **{"X-Forwarded-Proto": "http"})
    assert (plain.status, plain.headers["Location"]) == (301, "https://labs.example.edu/labs/")


def test_a_team_answers_at_once(up):
    moves.a_team_answers_twenty_times_at_once(up.web, up.other_web)


def test_a_task_is_delivered_twice(up):
    attempt = moves.reach_the_run(up.web)
    moves.start_run(up.web, attempt, "slow")
    run = up.web.api("student", attempt)["run"]["id"]
    with Celery(broker=up.redis.url, set_as_current=False) as app:
        for _ in range(2):
            app.send_task("relialab.runs.execute", [run], queue="relialab")
            moves.in_mid_run(up.web, attempt)
        moves.run_ends_once(up.web, attempt)
        app.send_task("relialab.runs.execute", [run], queue="relialab")
    with RedisClient.from_url(up.redis.url) as client:
        wait_for(lambda: not client.llen("relialab"), "the last copy")
    moves.run_ends_once(up.web, attempt)


def test_one_persons_long_runs_keep_nobody_waiting(up):
    long = [moves.reach_the_run(up.web, "sample6") for _ in range(10)]
    for attempt in long:
        moves.start_run(up.web, attempt, "endless", "sample6")
    one_more = moves.reach_the_run(up.web, "sample6")
    again = {"step": "draw", "values": {"pace": "quick"}}
    assert up.web.api("sample6", one_more + "answers/", again)["code"] == "too_many_runs"
    for user in ("sample1", "sample2", "sample3"):
        moves.start_run(up.web, attempt := moves.reach_the_run(up.web, user), "quick", user)
        moves.run_ends_once(up.web, attempt)
    for attempt in long:
        assert up.web.api("sample6", attempt)["status"] == "waiting"
        up.web.api("sample6", attempt + "cancel/", {})


def test_a_worker_is_killed_in_mid_run(up):
    attempt = moves.reach_the_run(up.web)
    moves.start_run(up.web, attempt, "slow")
    moves.in_mid_run(up.web, attempt)
    kill(up.worker.process)
    up.worker = up.faculty.start("worker")
    moves.run_ends_once(up.web, attempt)


def test_redis_is_stopped_emptied_and_restarted(up):
    kill(up.worker.process)
    queued = moves.reach_the_run(up.web)
    moves.start_run(up.web, queued, "quick")
    up.redis.stop()
    up.redis.start()
    up.worker = up.faculty.start("worker")
    moves.run_ends_once(up.web, queued)

    up.redis.stop()
    meanwhile = moves.reach_the_run(up.web)
    moves.start_run(up.web, meanwhile, "quick")
    assert up.web.api("student", meanwhile)["run"]["status"] == "queued"
    assert up.web.open(up.web.url + "/healthz").status == 200
    up.redis.start()
    moves.run_ends_once(up.web, meanwhile)


def test_postgresql_is_restarted(up):
    running, answered = moves.reach_the_run(up.web), moves.reach_the_run(up.web)
    moves.start_run(up.web, running, "slow")
    moves.in_mid_run(up.web, running)
    up.postgres.stop()
    refused = up.web.ask("student", answered + "answers/", {"step": "draw", "values": {}})
    assert (refused.status, refused.headers["Retry-After"]) == (503, "5")
    assert up.web.open(up.web.url + "/healthz").status == 503
    up.postgres.start()
    moves.start_run(up.web, answered, "quick")
    for attempt in (running, answered):
        moves.run_ends_once(up.web, attempt)


def test_a_serving_site_is_backed_up_and_put_back(up):
    kept = moves.reach_the_run(up.web)
    moves.start_run(up.web, kept, "slow")
    assert up.faculty.run("backup", up.folder / "later.zip").returncode == 0
    later = moves.begin(up.web)
    done = up.faculty.run("restore", up.folder / "later.zip", "--replace")
    assert "before-restore" in done.stdout, done.stderr
    assert up.web.ask("student", later).status == 404
    moves.run_ends_once(up.web, kept)
    assert moves.begin(up.web) == later


def test_no_secret_has_a_default_and_nothing_runs_as_root():
    text = (ROOT / "docker-compose.yml").read_text()
    assert set(re.findall(r"\$\{\w*(?:SECRET_KEY|PASSWORD)(..)", text)) == {":?"}
    assert all("healthcheck" in service for service in SERVICES.values())
    image = (ROOT / "Dockerfile").read_text()
    assert "\nUSER relialab\n" in image
    assert re.findall(r'"(.*?)"', image.rpartition("CMD")[2]) == SERVICES["web"]["command"]
