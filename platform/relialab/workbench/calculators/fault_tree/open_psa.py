"""A fault tree in Open-PSA XML, as the calculator's model."""

from typing import Any

from django.utils.translation import gettext as _

from engine import fault_tree as engine
from relialab.workbench.calculators.base import BadModelError


def model_of_xml(content: bytes) -> Any:
    try:
        tree, q = engine.read_open_psa(content)
    except engine.LoopError as error:
        raise BadModelError({"": loop_in_words(error)}) from None
    except ValueError as error:
        if place := getattr(error.__cause__, "position", None):
            message = _("The XML is malformed: see line %(line)s, column %(column)s.")
            raise BadModelError(
                {"": message % {"line": place[0], "column": place[1] + 1}}
            ) from None
        message = _("This cannot be read as an Open-PSA fault tree: %(cause)s.")
        raise BadModelError({"": message % {"cause": error}}) from None
    gates = {
        name: {"type": gate.type, "inputs": list(gate.inputs)} | ({"k": gate.k} if gate.k else {})
        for name, gate in tree.gates.items()
    }
    return {"top": tree.top, "gates": gates, "events": q}


def loop_in_words(error: engine.LoopError) -> str:
    names = " → ".join((*error.gates, error.gates[0]))
    return _("These gates form a loop: %(names)s.") % {"names": names}
