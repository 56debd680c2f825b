"""The one grammar that reads typed numbers. Nothing is ever evaluated as an expression.

::

    input    = ["=" | "≈"] [sign] (fraction | power | decimal [exponent]) [unit]
    decimal  = digits with a point or a comma; spaces may group them in threes
    exponent = "e" integer | times power
    power    = "10" ("^" integer | "^(" integer ")" | superscript integer)
    fraction = decimal "/" decimal
"""

import re
from decimal import Context, Decimal

from django.utils.translation import gettext as _

from labs.kit.units import PLAIN, Unit

MAX_LENGTH = 100
_MAX_EXPONENT = 300
_CONTEXT = Context(prec=MAX_LENGTH)

_DASHES = str.maketrans(dict.fromkeys("−–—‒‑‐", "-"))
_INVISIBLE = str.maketrans(dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"))
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")

_WHOLE = r"(?:[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])|[0-9]+)"
_PART = r"(?:(?:[0-9]{3} (?!1/))+[0-9]{1,3}(?![0-9.,])|[0-9]+)"
_DECIMAL = rf"(?:{_WHOLE}(?:[.,]{_PART}?)?|[.,]{_PART})"
_INTEGER = r"(?:[-+] ?)?[0-9]+"
_RAISED = rf" ?(?:\^|\*\*) ?(?:{_INTEGER}|\( ?{_INTEGER} ?\)|\{{{_INTEGER}\}})"
_NUMBER = re.compile(
    r"(?:[=≈~] ?)?(?P<sign>[-+])? ?"
    rf"(?:10(?P<power>{_RAISED})|(?P<digits>{_DECIMAL})(?:"
    rf" ?/ ?(?P<divisor>{_DECIMAL})"
    rf"| ?[eEеЕ] ?(?P<exponent>{_INTEGER})"
    rf"| ?[*·⋅∙•×xXхХ] ?10(?P<times>{_RAISED}|-[0-9]+)"
    r")?)"
)


class UnreadableError(ValueError):
    """Typed text is no number. The message says why, in the reader's language."""


def read_number(typed: str, unit: Unit = PLAIN) -> Decimal:
    """The value of ``typed`` in the field's ``unit``.

    >>> from labs.kit.units import OHM
    >>> float(read_number("2,5·10^-6")), float(read_number("4,7 кОм", OHM))
    (2.5e-06, 4700.0)
    """
    text = _tidy(typed)
    if not text:
        raise UnreadableError(_("Enter a number."))
    if len(text) > MAX_LENGTH:
        raise UnreadableError(_("This is too long for one number."))
    match = _NUMBER.match(text)
    if match is None:
        raise UnreadableError(_not_a_number())
    value = _CONTEXT.multiply(_magnitude(match), _unit_factor(text[match.end() :].strip(), unit))
    if not value:
        return Decimal(0)
    if abs(value.adjusted()) > _MAX_EXPONENT:
        raise UnreadableError(_out_of_range())
    return _CONTEXT.normalize(value.copy_negate() if match["sign"] == "-" else value)


def _tidy(typed: str) -> str:
    text = " ".join(typed.translate(_INVISIBLE).split()).translate(_DASHES)
    return re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text)


def _magnitude(match: re.Match[str]) -> Decimal:
    digits = _decimal(match["digits"] or "1")
    if match["divisor"]:
        if not (divisor := _decimal(match["divisor"])):
            raise UnreadableError(_("Division by zero has no value."))
        return Context(prec=28).divide(digits, divisor)
    raised = match["power"] or match["exponent"] or match["times"] or "0"
    exponent = int(re.sub(r"[^-0-9]", "", raised))
    if abs(exponent) > _MAX_EXPONENT + MAX_LENGTH:
        raise UnreadableError(_out_of_range())
    return digits.scaleb(exponent, _CONTEXT)


def _decimal(digits: str) -> Decimal:
    return Decimal(digits.replace(" ", "").replace(",", "."))


def _unit_factor(rest: str, unit: Unit) -> Decimal:
    if not rest:
        return Decimal(1)
    if (factor := unit.factor_from(rest)) is not None:
        return factor
    if re.match(r"[.,][0-9]", rest):
        raise UnreadableError(_("Use one decimal comma or point, and spaces between thousands."))
    if not re.fullmatch(r"(?:1?/)?(?:[^\W\d_]|[%°])+\.?", rest):
        raise UnreadableError(_not_a_number())
    if unit.symbol:
        message = _("The unit “%(typed)s” does not fit: this field is in %(unit)s.")
        raise UnreadableError(message % {"typed": rest, "unit": unit.symbol})
    if rest == "%":
        raise UnreadableError(_("This field takes no per cent. Write five per cent as 0.05."))
    if rest in ("к", "k", "М", "M", "мк", "µ", "н", "n", "п", "p"):
        message = _("Write the number in full, with no “%(typed)s”: 1000 or 1e-6, for example.")
        raise UnreadableError(message % {"typed": rest})
    raise UnreadableError(_("This field has no unit: remove “%(typed)s”.") % {"typed": rest})


def _not_a_number() -> str:
    return _("Enter one number, such as 0.95, 2.5e-6 or 1/3.")


def _out_of_range() -> str:
    return _("This number is too large or too small.")


def is_number(text: str) -> bool:
    try:
        read_number(text)
    except UnreadableError:
        return False
    return True
