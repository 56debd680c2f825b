"""Asks for a report's file: finds the run that builds this very report, or starts one."""

import hashlib
import json
from datetime import timedelta
from importlib.metadata import version

from django.db import transaction
from django.db.models import Q
from django.forms.models import model_to_dict
from django.http import Http404
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.attempts.models import Attempt, Status
from relialab.intake.text import file_name
from relialab.refusing.errors import ConflictError
from relialab.reports.composing import signatures
from relialab.reports.jobs import CONTENT_TYPES, ReportJob
from relialab.reports.models import Build, TitlePage
from relialab.reports.records import last_reported_entry
from relialab.runs.models import ACTIVE, Run, RunStatus
from relialab.runs.services import delete_runs, require_room, start_run

_RELEASE = version("relialab")
_KEEP_OUTDATED = timedelta(minutes=10)
_KEEP_FILES = timedelta(days=30)
_LONGEST_WAIT = 30


def language_of(attempt: Attempt) -> str:
    """The assignment's; for practice, the reader's."""
    return attempt.setting.language if attempt.setting else translation.get_language() or "en"


def report_name(attempt: Attempt) -> str:
    """The stem of the file's name."""
    with translation.override(language_of(attempt)):
        draft = "" if attempt.status == Status.FINISHED else f" ({_('draft')})"
        return f"{file_name(str(attempt.owner))} - {file_name(attempt.title)}{draft}"


def seconds_to_wait(ahead: int) -> int:
    """Before asking again. A whole class that asked each second would slow its own reports."""
    return min(1 + ahead // 2, _LONGEST_WAIT)


def clear_reports() -> None:
    """A file that is cleared is built again when it is next asked for, with the same code."""
    builds = Run.objects.filter(kind=ReportJob.kind).exclude(status__in=ACTIVE)
    is_old = Q(ended_at__lt=timezone.now() - _KEEP_FILES)
    delete_runs(builds.filter(is_old | ~Q(pk__in=Build.objects.values("run"))))


class Order:
    """One format of an attempt's report as it stands now. The caller has checked access."""

    def __init__(self, attempt: Attempt, extension: str, site: str) -> None:
        if extension not in CONTENT_TYPES:
            raise Http404
        self._attempt, self._language = attempt, language_of(attempt)
        self._arguments = {
            "attempt": attempt.pk,
            "up_to": last_reported_entry(attempt),
            "format": extension,
            "site": site,
        }
        with translation.override(self._language):
            cover = [signatures(attempt), model_to_dict(TitlePage.current())]
        facts = json.dumps([self._arguments, self._language, cover, _RELEASE])
        self._fingerprint = hashlib.sha256(facts.encode()).hexdigest()

    def existing_run(self) -> Run | None:
        builds = Build.objects.select_related("run").defer("run__result")
        build = builds.filter(fingerprint=self._fingerprint).first()
        return build.run if build else None

    def place(self, user: User) -> Run:
        """The run, active or done. A failure is told once, and the next request tries again."""
        run = self.existing_run() or self._start(user)
        if run.status in (RunStatus.FAILED, RunStatus.CANCELLED):
            reason = run.error
            run.delete()
            raise ConflictError(reason, "failed")
        return run

    @transaction.atomic
    def _start(self, user: User) -> Run:
        # The attempt's row serialises requests, so a double click builds once.
        Attempt.objects.select_for_update(no_key=True).get(pk=self._attempt.pk)
        if run := self.existing_run():
            return run
        require_room(user)
        outdated = Run.objects.filter(
            pk__in=self._attempt.builds.values("run"),
            arguments__format=self._arguments["format"],
            ended_at__lt=timezone.now() - _KEEP_OUTDATED,
        )
        outdated.delete()
        with translation.override(self._language):
            run = start_run(ReportJob.kind, user, self._arguments)
        Build.objects.create(attempt=self._attempt, fingerprint=self._fingerprint, run=run)
        return run
