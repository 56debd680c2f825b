"""Writes a tree in the format."""

import json
import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from engine._probabilities import probabilities_of
from engine.fault_tree._model import FaultTree
from engine.fault_tree._open_psa.formulas import NAME, TOP, TYPE, Formula, K, formula_of

_UNWRITABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def write_open_psa(
    tree: FaultTree, q: Mapping[str, float | bool | None], labels: Mapping[str, str] | None = None
) -> str:
    """The tree as XML, to be saved in UTF-8. Other programs take a priority AND for a plain one.

    A name that the format forbids is replaced, and becomes the label unless there is one.
    An event that is True or False is written as a house event, and one that is None has no value.

    >>> from engine.fault_tree import Gate, read_open_psa
    >>> tree = FaultTree("no alarm", {"no alarm": Gate("inhibit", ("A", "B"))})
    >>> read_open_psa(write_open_psa(tree, {"A": 0.1, "B": 0.2}).encode())[0] == tree
    True
    """
    identifiers, root = _identifiers(tree), Element("opsa-mef")
    houses = {name for name in tree.events if isinstance(q.get(name), bool)}

    def define(parent: Element, tag: str, name: str, notes: dict[str, str]) -> Element:
        element = SubElement(parent, tag, name=identifiers[name])
        renamed = identifiers[name] != name
        label = (labels or {}).get(name, name if renamed else "")
        if label := " ".join(_UNWRITABLE.sub(" ", label).split()):
            SubElement(element, "label").text = label
        if renamed:
            notes[NAME] = json.dumps(name)
        if notes:
            attributes = SubElement(element, "attributes")
            for key, value in notes.items():
                SubElement(attributes, "attribute", name=key, value=value)
        return element

    def write(parent: Element, formula: Formula | str) -> None:
        if isinstance(formula, str):
            kind = "house-event" if formula in houses else "basic-event"
            tag = "gate" if formula in tree.gates else kind
            SubElement(parent, tag, name=identifiers[formula])
            return
        element = SubElement(parent, formula.operator, {"min": str(formula.k)} if formula.k else {})
        for argument in formula.arguments:
            write(element, argument)

    gates = SubElement(root, "define-fault-tree", name=identifiers[tree.top])
    for name, gate in tree.gates.items():
        formula, notes = formula_of(gate), {TOP: "true"} if name == tree.top else {}
        if formula != Formula(gate.type, gate.inputs, gate.k):
            notes |= {TYPE: gate.type} | ({K: str(gate.k)} if gate.k else {})
        write(define(gates, "define-gate", name, notes), formula)
    data = SubElement(root, "model-data")
    known = {name: value for name, value in q.items() if value is not None}
    for name in tree.events:
        event = define(data, f"define-{'house' if name in houses else 'basic'}-event", name, {})
        if name in houses:
            SubElement(event, "constant", value=str(q[name]).lower())
        elif name in known or name not in q:
            SubElement(event, "float", value=repr(probabilities_of([name], known, "q")[0]))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _identifiers(tree: FaultTree) -> dict[str, str]:
    """Names in ASCII that differ in more than case. Those that are fit already are kept."""
    stems = {}
    for name in (*tree.gates, *tree.events):
        stem = "_".join(re.findall(r"\w+(?:-\w+)*", name, re.ASCII)) or "1"
        prefix = ("G" if name in tree.gates else "E") if stem[0].isdigit() else ""
        stems[name] = prefix + stem
    found, taken = {}, set()
    for name in sorted(stems, key=lambda name: stems[name] != name):
        identifier, number = stems[name], 1
        while identifier.lower() in taken:
            number += 1
            identifier = f"{stems[name]}_{number}"
        found[name] = identifier
        taken.add(identifier.lower())
    return found
