"""Sites as releases stored them. Every later version must open each one whole, and finish it.

Never replace a file in ``tests/data/stored``. ``python -m tests.store_site`` adds a new one.
"""

from pathlib import Path

import pytest
from django.core.management import call_command

from labs.kit import check, key_values
from relialab.accounts.models import User
from relialab.attempts.answering import answer
from relialab.attempts.models import Attempt, Kind
from relialab.attempts.situation import Situation
from relialab.runs.execution import execute
from relialab.workbench.models import SavedModel
from tests.school import client_for

SITES = sorted((Path(__file__).parents[2] / "data/stored").glob("*.zip"))


def finish(student, attempt):
    while step := (now := Situation(attempt)).step:
        if now.pending_run:
            execute(now.pending_run.id)
        else:
            assert not answer(student, attempt, step.id, key_values(step, now.work)).event.points


@pytest.mark.parametrize("path", SITES, ids=lambda path: path.stem)
def test_a_stored_site_opens_and_its_work_goes_on(committed, path):
    call_command("restore", path)
    for attempt in Attempt.objects.all():
        student, situation = attempt.members.get(), Situation(attempt)
        assert all(step.since <= attempt.variant.lab_version for step in situation.plan)
        assert situation.ledger.penalty == attempt.penalty == 2
        for event in attempt.events.filter(kind=Kind.ANSWER):
            checked = check(situation.lab.step(event.step), situation.work, event.data["raw"])
            assert checked.verdict == event.data["verdict"], (attempt.lab_slug, event.step)
        page = "report/" if attempt.status == "finished" else ""
        assert client_for(student).get(f"/attempts/{attempt.pk}/{page}").status_code == 200
        finish(student, attempt)

    assert {*Attempt.objects.values_list("status", flat=True)} == {"finished"}
    assert len({*Attempt.objects.values_list("lab_slug", flat=True)}) >= 16
    client = client_for(User.objects.get(username="finisher"))
    assert b"".join(client.get("/attempts/1/files/1/").streaming_content) == b"%PDF- %%EOF"
    assert SavedModel.objects.count() >= 11
    for saved in SavedModel.objects.all():
        assert client.get(f"/workbench/models/{saved.pk}/").context["results"], saved.kind
