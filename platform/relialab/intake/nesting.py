"""Refuses JSON by a count of its bytes, since once parsed it takes thirty times its size."""

from django.utils.translation import gettext as _

MAX_CONTAINERS = 250_000
"""Lists and objects. The largest valid model, a state graph, has 200,000."""

MAX_VALUES = 1_500_000
"""The largest valid model, a training sample, has 1,400,000."""


def why_too_crowded(content: bytes) -> str:
    """Empty if the JSON may be parsed."""
    if (count := content.count(b"[") + content.count(b"{")) > MAX_CONTAINERS:
        message = _("The JSON may hold %(limit)s lists and objects at most, not %(count)s.")
        return message % {"limit": MAX_CONTAINERS, "count": count}
    if (count := content.count(b",")) > MAX_VALUES:
        message = _("The JSON may hold %(limit)s values at most, not %(count)s.")
        return message % {"limit": MAX_VALUES, "count": count}
    return ""
