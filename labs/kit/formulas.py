"""What is wrong with a user's formula, in the reader's language."""

from django.utils.translation import gettext as _

from engine.formula import MAX_DEPTH, MAX_LENGTH, FormulaError

__all__ = ["explain_formula"]

_QUOTED = 60


def explain_formula(error: FormulaError) -> str:
    """A message that points at the fault."""
    if error.problem == "syntax" and not error.part:
        return _("The formula ends too soon: a value or a closing bracket is missing.")
    message = {
        "too-large": _("A formula may have %(length)s characters and %(depth)s levels at most."),
        "syntax": _("Character %(position)s: “%(part)s” cannot stand here."),
        "unknown-name": _("Character %(position)s: “%(part)s” is not a parameter or a function."),
        "division-by-zero": _("Character %(position)s: “%(part)s” divides by zero."),
        "undefined": _("Character %(position)s: “%(part)s” has no finite value or slope."),
    }[error.problem]
    part = error.part if len(error.part) <= _QUOTED else error.part[:_QUOTED] + "…"
    limits = {"length": MAX_LENGTH, "depth": MAX_DEPTH}
    return message % {"position": error.position, "part": part, **limits}
