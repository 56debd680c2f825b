"""The code and link of a finished report, by which edited numbers show."""

import re

from django.db.models import Max, Q
from django.http import Http404
from django.urls import reverse
from django.utils.crypto import get_random_string

from relialab.accounts.models import User
from relialab.attempts.access import visible_attempt
from relialab.attempts.models import Attempt, Kind
from relialab.attempts.situation import Situation
from relialab.reports.composing import compose
from relialab.reports.document import Document
from relialab.reports.models import Record

_ALPHABET = "23456789ABCEHKMPTX"
"""Each letter has a Cyrillic twin, so a code can be typed on either keyboard layout."""
_TWINS = str.maketrans("АВСЕНКМРТХ", "ABCEHKMPTX")

_OUTSIDE_THE_REPORT = (
    *(Kind.COMMENTED, Kind.GRADED, Kind.DISPUTED, Kind.UPHELD, Kind.HANDED_IN),
    *(Kind.WORKING, Kind.ASKED, Kind.REPLIED),
)


def last_reported_entry(attempt: Attempt) -> int:
    """The number of the last entry of the log that bears on the report."""
    bears = ~Q(kind__in=_OUTSIDE_THE_REPORT)
    return int(attempt.events.aggregate(last=Max("number", filter=bears))["last"])


def record_of(attempt: Attempt, up_to: int) -> Record:
    code = "-".join(get_random_string(4, _ALPHABET) for _ in range(3))
    return Record.objects.get_or_create(attempt=attempt, up_to=up_to, defaults={"code": code})[0]


def find_record(user: User, typed: str) -> Record:
    """For the owner and their teacher. To anyone else, a true code looks like a wrong one."""
    letters = re.sub(r"[\W_]", "", typed).upper().translate(_TWINS)
    record = Record.objects.filter(code=f"{letters[:4]}-{letters[4:8]}-{letters[8:]}").first()
    if record is None:
        raise Http404
    record.attempt = visible_attempt(user, record.attempt_id)
    return record


def document_at(attempt: Attempt, up_to: int, site: str) -> Document:
    """The report as the log stood at that entry. Its link starts with ``site``."""
    situation = Situation(attempt, up_to)
    if not situation.ledger.finished:
        return compose(situation)
    code = record_of(attempt, up_to).code
    return compose(situation, code, site + reverse("record", args=[code]))
