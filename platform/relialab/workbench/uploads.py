"""A model's files as they are sent to the site, from a page or through the API."""

from collections.abc import Iterable
from pathlib import PurePath
from typing import Any, SupportsFloat

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from relialab.workbench.calculators import BadModelError, Calculator
from relialab.workbench.calculators.xml_options import ModelFile, XmlOptions
from relialab.workbench.files import parse_model
from relialab.workbench.keeping import MAX_MODEL_BYTES

MAX_BYTES, MAX_TAGS = 8 * MAX_MODEL_BYTES, 100_000
"""Indents and XML's tags make a file several times larger than the model that is saved."""


def options_of(more: Iterable[UploadedFile], top: str, time: SupportsFloat | None) -> XmlOptions:
    hours = None if time is None else float(time)
    return XmlOptions([file_of(upload) for upload in more], top or None, hours)


def file_of(upload: UploadedFile) -> ModelFile:
    return ModelFile(upload.name or "", upload.read(MAX_BYTES + 1))


def uploaded_model(file: ModelFile, calculator: Calculator, options: XmlOptions) -> Any:
    """It is read within the request, so the limits are tighter than the command's."""
    contents = [one.content for one in (file, *options.more)]
    if sum(map(len, contents)) > MAX_BYTES or sum(c.count(b"<") for c in contents) > MAX_TAGS:
        message = _(
            "A model's files may take %(size)s MB and hold %(tags)s XML tags. The command "
            "“relialab calc” takes larger ones."
        )
        raise BadModelError({"": message % {"size": MAX_BYTES // 10**6, "tags": MAX_TAGS}})
    return parse_model(file.content, PurePath(file.name).suffix, calculator, options)
