"""A fault tree in Open-PSA XML, as the calculator's model."""

from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import fault_tree as engine
from engine.fault_tree import OpenPsaCause as Cause
from labs.kit import Words, decimal_separator
from relialab.workbench.calculators.base import BadModelError
from relialab.workbench.calculators.xml_options import XmlOptions

CAUSES: dict[Cause, Words] = {
    Cause.MALFORMED: gettext_lazy("The XML is malformed: see line %(line)s, column %(column)s."),
    Cause.ENCODING: gettext_lazy("The file's encoding is unknown. Save it as UTF-8."),
    Cause.DOCTYPE: gettext_lazy(
        "The DOCTYPE declares entities or refers to another file, which is not allowed. Remove it."
    ),
    Cause.ROOT: gettext_lazy(
        "This is not an Open-PSA model: its root element is “%(tag)s”, not “opsa-mef”."
    ),
    Cause.UNSUPPORTED: gettext_lazy("The element “%(tag)s” is not supported."),
    Cause.ATTRIBUTE: gettext_lazy("The element “%(tag)s” needs the attribute “%(attribute)s”."),
    Cause.ATTRIBUTE_VALUE: gettext_lazy(
        "In “%(name)s”, the attribute “%(attribute)s” of “%(tag)s” cannot be “%(text)s”."
    ),
    Cause.LONG_NAME: gettext_lazy("The name that begins with “%(name)s” is too long."),
    Cause.TWICE: gettext_lazy("“%(name)s” is defined twice."),
    Cause.UNDEFINED: gettext_lazy(
        "“%(name)s” is used but not defined. If it is in another file, add that file to the model."
    ),
    Cause.AMBIGUOUS: gettext_lazy("“%(name)s” may mean any of these: %(names)s. Name one in full."),
    Cause.BODY: gettext_lazy("“%(name)s” must have one formula or value, not %(count)s."),
    Cause.ARGUMENTS: gettext_lazy(
        "In “%(name)s”, the element “%(tag)s” has the wrong arguments. It has %(count)s."
    ),
    Cause.NESTED: gettext_lazy("“%(name)s” refers to itself, or is nested too deeply."),
    Cause.NO_GATE: gettext_lazy(
        "There is no gate (“define-gate”). A file of data alone is added to the file with the tree."
    ),
    Cause.SEVERAL_TOPS: gettext_lazy(
        "There are %(count)s top gates. Choose one as the top: %(names)s."
    ),
    Cause.UNKNOWN_TOP: gettext_lazy("There is no gate “%(name)s”. The top gates are: %(names)s."),
    Cause.TIME: gettext_lazy("The mission time must be a number of hours, 0 or more."),
    Cause.NUMBER: gettext_lazy(
        "The value of “%(name)s” must be a number with a decimal point, like 0.25, not “%(text)s”."
    ),
    Cause.DOMAIN: gettext_lazy(
        "In “%(name)s”, “%(tag)s” has no value for these arguments: %(numbers)s."
    ),
    Cause.UNITS: gettext_lazy(
        "The units in “%(name)s” can be read in two ways: they disagree, are mixed with bare "
        "numbers, or seem to be converted already. State its times and rates in hours."
    ),
    Cause.PROBABILITY: gettext_lazy(
        "The probability of “%(name)s” must be from 0 to 1, not %(numbers)s."
    ),
    Cause.MEMBERS: gettext_lazy(
        "The common-cause group “%(name)s” needs two members or more, one distribution, and "
        "factors."
    ),
    Cause.LEVELS: gettext_lazy(
        "The factors of the group “%(name)s” must have one level each, from %(first)s on with no "
        "gap, and up to %(last)s at most."
    ),
    Cause.FACTORS: gettext_lazy(
        "The factors of the group “%(name)s” must be from 0 to 1, and not all 0 in an alpha model."
    ),
    Cause.FACTOR_SUM: gettext_lazy(
        "The factors of the group “%(name)s” must add up to 1, not %(numbers)s."
    ),
    Cause.LARGE_GROUPS: gettext_lazy(
        "With “%(name)s”, the common-cause groups make more than %(count)s events."
    ),
}


def model_of_xml(content: bytes, options: XmlOptions) -> Any:
    more = (file.content for file in options.more)
    try:
        model = engine.read_open_psa_model(content, *more, top=options.top, time=options.time)
    except engine.LoopError as error:
        raise BadModelError({"": loop_in_words(error)}) from None
    except engine.OpenPsaError as error:
        place = options.more[error.file - 1].name if error.file else ""
        details = {key: _in_words(value) for key, value in error.details.items()}
        raise BadModelError({place: str(CAUSES[error.cause]) % details}) from None
    gates = {
        name: {"type": gate.type, "inputs": list(gate.inputs)} | ({"k": gate.k} if gate.k else {})
        for name, gate in model.tree.gates.items()
    }
    data = {"top": model.tree.top, "gates": gates, "events": dict(model.events)}
    return data if model.time is None else data | {"time": model.time, "worked_for": model.time}


def loop_in_words(error: engine.LoopError) -> str:
    names = " → ".join((*error.gates, error.gates[0]))
    return _("These gates form a loop: %(names)s.") % {"names": names}


def _in_words(detail: object) -> str:
    if isinstance(detail, list):
        return "; ".join(map(_in_words, detail))
    if isinstance(detail, float):
        return f"{detail:.12g}".replace(".", decimal_separator())
    return str(detail)
