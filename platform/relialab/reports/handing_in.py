"""A student's final, edited file."""

import hashlib
import io
import zipfile
from pathlib import PurePosixPath

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.attempts.access import require_at_work
from relialab.attempts.models import Attempt, Kind
from relialab.attempts.situation import changing
from relialab.courses.groups import require_in_use
from relialab.intake.text import file_name, storable
from relialab.refusing.errors import ConflictError
from relialab.reports.models import HandIn

MAX_MEGABYTES = 20
MAX_FILES = 10
EXTENSIONS = ("docx", "doc", "odt", "pdf")


def hand_ins(attempt: Attempt) -> QuerySet[HandIn]:
    """Newest first, without their content."""
    return attempt.hand_ins.defer("content")


def hand_in(student: User, attempt: Attempt, upload: UploadedFile) -> HandIn:
    """Earlier files are kept, and the newest counts. One after the deadline is marked late."""
    require_at_work(student, attempt)
    name, content = _checked(upload)
    digest = hashlib.sha256(content).hexdigest()
    with changing(attempt.pk) as change:
        if attempt.assignment is None or not change.ledger.finished:
            raise ConflictError(
                _("A file is handed in once an assignment is finished."), "not_finished"
            )
        require_in_use(attempt.assignment.group)
        earlier = list(hand_ins(attempt))
        if earlier and earlier[0].sha256 == digest:
            return earlier[0]
        if len(earlier) >= MAX_FILES:
            message = _("No more than %(count)s files can be handed in for one work.")
            raise ConflictError(message % {"count": MAX_FILES}, "too_many")
        kept = attempt.hand_ins.create(
            author=student,
            name=name,
            size=len(content),
            sha256=digest,
            is_late=bool(change.deadline and timezone.now() > change.deadline),
            content=content,
        )
        change.log(Kind.HANDED_IN, student, file=kept.pk, name=name)
    return kept


def _checked(upload: UploadedFile) -> tuple[str, bytes]:
    path = PurePosixPath(storable(upload.name or "").strip())
    extension = path.suffix.lower().removeprefix(".")
    if extension not in EXTENSIONS:
        message = _("“%(name)s” is not of an accepted type: %(types)s.")
        raise ValidationError(message % {"name": path.name, "types": ", ".join(EXTENSIONS).upper()})
    content = upload.read(MAX_MEGABYTES * 2**20 + 1)
    if len(content) > MAX_MEGABYTES * 2**20:
        raise ValidationError(_("The file is larger than %(size)s MB.") % {"size": MAX_MEGABYTES})
    if not _looks_like(extension, content):
        message = _("The file is damaged, or is not really %(type)s. Open it and save it again.")
        raise ValidationError(message % {"type": extension.upper()})
    return f"{file_name(path.stem)}.{extension}", content


def _looks_like(extension: str, content: bytes) -> bool:
    """Catches a renamed or cut-off file. Nothing is unpacked or parsed."""
    if extension == "pdf":
        return b"%PDF-" in content[:1024] and b"%%EOF" in content
    if extension == "doc":
        return content.startswith((b"\xd0\xcf\x11\xe0", b"{\\rtf"))
    try:
        names = zipfile.ZipFile(io.BytesIO(content)).namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return False
    return any(name.startswith("word/" if extension == "docx" else "content.xml") for name in names)
