import io
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.parsers import JSONParser

from relialab.intake.nesting import why_too_crowded

_MAX_DEPTH = 50
_PLAIN = {str, int, bool, type(None)}


class BoundedJSONParser(JSONParser):
    """Refuses, with a message, JSON too large or too deep to be handled safely."""

    def parse(self, stream: Any, media_type: Any = None, parser_context: Any = None) -> Any:
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        body = stream.read(limit + 1)
        if len(body) > limit:
            raise ParseError(_("The request is larger than %(size)s bytes.") % {"size": limit})
        if reason := why_too_crowded(body):
            raise ParseError(reason)
        try:
            data = super().parse(io.BytesIO(body), media_type, parser_context)
            _check(data, _MAX_DEPTH)
        except (RecursionError, OverflowError):
            message = _("The JSON is nested too deeply, or a number in it is too long.")
            raise ParseError(message) from None
        return data


def _check(value: Any, depth: int) -> None:
    if depth < 0:
        raise RecursionError
    if isinstance(value, float) and abs(value) == float("inf"):
        raise OverflowError
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            if type(item) not in _PLAIN:
                _check(item, depth - 1)
