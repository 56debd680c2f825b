"""``python -m tests.store_site FILE``: a small site with work in every lab, as a backup."""

import os
import sys
import tempfile

import django
from django.core.management import call_command


def work(student, attempt, share):
    """That share of the steps, with one wrong answer on the way."""
    from labs.kit import key_values
    from relialab.attempts.answering import answer
    from relialab.attempts.situation import Situation
    from relialab.runs.execution import execute

    while step := (now := Situation(attempt)).step:
        if now.pending_run:
            execute(now.pending_run.id)
            continue
        values, fields, keys = (
            key_values(step, now.work),
            step.fields(now.work),
            step.keys(now.work),
        )
        slips = [{n: slip} for n, field in fields.items() for slip in keys[n].wrong_examples(field)]
        if slips and not now.ledger.penalty:
            values |= slips[0]
        elif now.ledger.penalty and sum(map(now.is_done, now.stages)) >= share * len(now.stages):
            return
        answer(student, attempt, step.id, values)


def fill():
    from django.core.files.uploadedfile import SimpleUploadedFile

    from relialab.accounts.models import Role, User
    from relialab.attempts.starting import start_assignment
    from relialab.courses.catalogue import all_labs
    from relialab.courses.models import Assignment, Group
    from relialab.reports.handing_in import hand_in
    from relialab.runs.execution import execute
    from relialab.workbench import keeping
    from relialab.workbench.assigning import assign_model, lab_for
    from relialab.workbench.pages import PAGES

    teacher = User.objects.create_user("teacher", role=Role.TEACHER, last_name="Sample teacher")
    finisher, starter = (
        User.objects.create_user(name, last_name=f"Sample {name}")
        for name in ("finisher", "starter")
    )
    group = Group.objects.create(name="Sample group")
    group.teachers.add(teacher)
    group.students.add(finisher, starter)
    for slug, lab in all_labs().items():
        setting = {"group": group, "created_by": teacher, "language": "ru"}
        assignment = Assignment.objects.create(
            lab_slug=slug, options=lab.clean_options(), **setting
        )
        for student, share in ((finisher, 1), (starter, 0.6)):
            work(student, start_assignment(student, assignment)[0], share)
    hand_in(finisher, finisher.attempts.get(pk=1), SimpleUploadedFile("отчёт.pdf", b"%PDF- %%EOF"))
    for sheet in PAGES.values():
        keeping.calculate(finisher, saved := keeping.create(finisher, sheet, "", sheet.example()))
        if saved.run:
            execute(saved.run.id)
        if lab_for(sheet.kind):
            assignment = assign_model(teacher, saved, group, "", varied=True)
            work(starter, start_assignment(starter, assignment)[0], 0.6)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(RELIALAB_DATA=folder, DJANGO_SETTINGS_MODULE="relialab.settings")
        os.environ.update(DATABASE_URL="", REDIS_URL="", RELIALAB_EXTRA_LABS="")
        django.setup()
        call_command("migrate", verbosity=0)
        fill()
        call_command("backup", sys.argv[1])
