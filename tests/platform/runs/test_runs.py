from datetime import timedelta

import pytest
from django.utils import timezone
from kombu.exceptions import OperationalError

from relialab.celery import app
from relialab.runs import execution, sweeper
from relialab.runs.models import Run
from tests.sample_lab.lab import SECRET_FAULT, Draw, Ticket
from tests.school import do_runs


@pytest.fixture
def sent(monkeypatch):
    messages = []
    monkeypatch.setattr(app, "send_task", lambda name, args, **options: messages.append(args))
    return messages


@pytest.fixture
def desk(school, sent):
    return school.begin().solve(until="draw")


def start(desk, pace="quick"):
    assert desk.send("draw", pace=pace).json()["status"] == "waiting"
    return Run.objects.get(status="queued")


def sweep_later():
    Run.objects.update(stale_at=timezone.now() - timedelta(seconds=1))
    sweeper.sweep()


def die_in_mid_run(run, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(Draw, "run", lambda *args: (_ for _ in ()).throw(SystemExit))
        with pytest.raises(SystemExit):
            execution.execute(run.id)


def test_the_message_is_only_an_id_and_leaves_after_commit(
    desk, sent, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        run = start(desk)
        assert sent == []
    assert sent == [[str(run.id)]]
    assert desk.send("draw", pace="quick").json()["code"] == "waiting"


def test_a_message_delivered_twice_is_done_once(desk):
    run = start(desk)
    execution.execute(run.id)
    execution.execute(run.id)
    assert Run.objects.get().claims == 1
    assert [entry["kind"] for entry in desk.log].count("run-done") == 1


def test_a_failed_run_says_why_hides_the_exception_and_can_be_started_again(desk, caplog):
    start(desk, "faulty")
    do_runs()
    state, page = desk.state, desk.student.get(desk.page).text
    assert (state["status"], state["run"]["status"], state["penalty"]) == ("open", "failed", 0)
    assert "fault in the program" in state["run"]["error"]
    assert "You can start it again" in page
    assert SECRET_FAULT in caplog.text
    assert SECRET_FAULT not in page + str(state) + desk.student.get(desk.page + "history/").text
    assert desk.solve().state["status"] == "finished"


def test_a_run_over_its_time_budget_fails(desk, settings):
    settings.RUN_TIME_BUDGET = timedelta(0)
    start(desk, "slow")
    do_runs()
    assert "longer than this server allows" in desk.state["run"]["error"]


def test_progress_shows_and_a_cancel_stops_the_worker_at_its_next_chunk(desk, monkeypatch):
    seen = []

    def run(self, work, seed, progress):
        progress(0.4)
        seen.append(desk.state["run"]["progress"])
        seen.append(desk.student.post(desk.url + "cancel/").json()["status"])
        progress(0.5)
        seen.append("went on")

    monkeypatch.setattr(execution, "REPORT_EVERY", 0)
    monkeypatch.setattr(Draw, "run", run)
    start(desk)
    do_runs()
    assert seen == [0.4, "open"]
    assert desk.state["run"]["status"] == "cancelled"


def test_a_killed_workers_run_is_sent_again(desk, sent, monkeypatch):
    run = start(desk)
    die_in_mid_run(run, monkeypatch)
    sweeper.sweep()
    assert sent == []
    sweep_later()
    assert sent == [[str(run.id)]]
    do_runs()
    assert desk.state["step"]["id"] == "recall"


def test_a_worker_that_lost_its_lease_cannot_write(desk, monkeypatch):
    def stall(self, work, seed, progress):
        sweep_later()
        return Ticket(-1)

    with monkeypatch.context() as patch:
        patch.setattr(Draw, "run", stall)
        execution.execute(start(desk).id)
    assert (Run.objects.get().status, Run.objects.get().result) == ("queued", None)


def test_a_run_that_kills_every_worker_is_given_up(desk, monkeypatch):
    run = start(desk)
    for _ in range(sweeper.MAX_CLAIMS):
        die_in_mid_run(run, monkeypatch)
        sweep_later()
    assert "stopped in the middle" in desk.state["run"]["error"]
    assert desk.state["status"] == "open"


def test_a_run_that_nobody_takes_is_sent_a_few_times_at_most(desk, sent):
    start(desk)
    for _ in range(20):
        sweep_later()
    assert len(sent) == sweeper.MAX_SENDS
    assert "No worker took the run" in desk.state["run"]["error"]


def test_runs_wait_for_as_long_as_the_broker_is_down(desk, monkeypatch):
    def refuse(*args, **options):
        raise OperationalError("down")

    monkeypatch.setattr(app, "send_task", refuse)
    start(desk)
    for _ in range(20):
        sweep_later()
    assert desk.state["status"] == "waiting"
