"""Runs here are nested: while one is in progress, its job delivers the others' messages."""

import pytest

from relialab.celery import app
from relialab.runs import execution, sweeper
from relialab.runs.jobs import _JOBS, Job
from relialab.runs.models import Run
from relialab.runs.seats import this_worker
from relialab.runs.services import start_run


class Scripted(Job):
    kind = "scripted"

    def __init__(self):
        self.finished, self.meanwhile = [], {}

    def execute(self, run, progress):
        name = run.arguments
        if name.startswith("long"):
            with pytest.MonkeyPatch.context() as patch:
                patch.setattr(execution, "QUICK_SECONDS", -1)
                progress(0.5)
        self.meanwhile.pop(name, lambda: None)()
        self.finished.append(name)


@pytest.fixture
def job(monkeypatch):
    monkeypatch.setitem(_JOBS, "scripted", Scripted())
    monkeypatch.setattr(app, "send_task", lambda *args, **options: None)
    return _JOBS["scripted"]


def deliver(owner, *names):
    for name in names:
        execution.execute(start_run("scripted", owner, name).id)


def test_quick_runs_pass_long_ones_and_people_take_turns(school, job):
    def the_rest_arrive():
        deliver(school.student, "long 2", "long 3", "own quick")
        deliver(school.classmate, "long of another", "quick of another")

    job.meanwhile["long 1"] = the_rest_arrive
    deliver(school.student, "long 1")
    assert job.finished == [
        *("own quick", "quick of another"),
        *("long 1", "long of another", "long 2", "long 3"),
    ]
    assert set(Run.objects.values_list("status", "claims")) == {("done", 1)}


def test_a_person_holds_one_seat_even_where_there_are_more(school, job, monkeypatch):
    monkeypatch.setattr(this_worker, "seats", 3)

    def the_rest_arrive():
        deliver(school.student, "long 2")
        deliver(school.classmate, "long of another")

    job.meanwhile["long 1"] = the_rest_arrive
    deliver(school.student, "long 1")
    assert job.finished == ["long of another", "long 1", "long 2"]


def test_a_parked_run_is_offered_again_and_never_given_up(school, job, monkeypatch):
    offered = []

    def sweep_for_long():
        deliver(school.classmate, "long 2")
        Run.objects.filter(is_parked=True).update(stale_at="2000-01-01T00:00Z")
        monkeypatch.setattr(app, "send_task", lambda name, args, **options: offered.extend(args))
        for _ in range(20):
            sweeper.sweep()

    job.meanwhile["long 1"] = sweep_for_long
    deliver(school.student, "long 1")
    assert offered == [str(Run.objects.get(owner=school.classmate).id)] * 20
    assert job.finished == ["long 1", "long 2"]
