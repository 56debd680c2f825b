"""Reads a model's files into a tree and the values of its events."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from engine.fault_tree._model import FaultTree, Gate
from engine.fault_tree._open_psa import common_cause, elements
from engine.fault_tree._open_psa.definitions import MOST_NAMED, Definition, Definitions
from engine.fault_tree._open_psa.errors import OpenPsaCause, OpenPsaError
from engine.fault_tree._open_psa.expressions import Evaluator
from engine.fault_tree._open_psa.gates import Logic
from engine.fault_tree._open_psa.units import YEAR


@dataclass(frozen=True)
class OpenPsaModel:
    """An event has a probability, or None if it was given none. A house event is True or False.

    ``time`` is the mission in hours, or None if no probability depends on it.
    """

    tree: FaultTree
    events: Mapping[str, float | bool | None]
    time: float | None


def read_open_psa_model(
    content: bytes, *more: bytes, top: str | None = None, time: float | None = None
) -> OpenPsaModel:
    """The model that these files make together. What would change it and is not read is refused.

    ``top`` chooses a gate, and leaves out all that is not under it. ``time`` is the mission, by
    default 8760 hours. A member of a common-cause group becomes an OR of the group's events.
    Raises ``OpenPsaError`` or ``LoopError``.

    >>> gates = b'''<opsa-mef><define-fault-tree name="Pump">
    ...     <define-gate name="Stop"><basic-event name="Motor"/></define-gate>
    ... </define-fault-tree></opsa-mef>'''
    >>> read_open_psa_model(gates).events
    {'Motor': None}
    >>> data = b'''<opsa-mef><model-data><define-basic-event name="Motor">
    ...     <exponential><float value="0.001"/><system-mission-time/></exponential>
    ... </define-basic-event></model-data></opsa-mef>'''
    >>> round(read_open_psa_model(gates, data, time=1000).events["Motor"], 4)
    0.6321
    """
    if not 0 <= (time := YEAR if time is None else time) < math.inf:
        raise OpenPsaError(OpenPsaCause.TIME)
    definitions = Definitions((content, *more))
    logic, evaluator = Logic(definitions), Evaluator(definitions.parameters, time)
    tree = _tree(definitions, logic, top)
    values: dict[str, float | bool | None] = {name: on for on, name in logic.constants.items()}
    if definitions.members:
        tree, causes = _with_common_causes(tree, definitions, logic, evaluator)
        values |= causes
    events = {
        name: values[name] if name in values else _value(definitions.by_name.get(name), evaluator)
        for name in tree.events
    }
    return OpenPsaModel(tree, events, time if evaluator.used_time else None)


def read_open_psa(content: bytes) -> tuple[FaultTree, dict[str, float]]:
    """The tree and its events' probabilities, as ``read_open_psa_model`` finds them by default.

    Every event must have a value. A house event becomes a basic event of probability 0 or 1.
    """
    model, q = read_open_psa_model(content), {}
    for name, value in model.events.items():
        if value is None:
            raise OpenPsaError(OpenPsaCause.BODY, name=name, count=0)
        q[name] = float(value)
    return model.tree, q


def _tree(definitions: Definitions, logic: Logic, top: str | None) -> FaultTree:
    if not (gates := logic.gates):
        raise OpenPsaError(OpenPsaCause.NO_GATE)
    inputs = {name for gate in gates.values() for name in gate.inputs}
    tops = logic.marked or [name for name in gates if name not in inputs]
    # With no top there is a loop, which the tree will name.
    whole = FaultTree((tops or list(gates))[0], gates)
    if top is None:
        if len(tops) > 1:
            raise OpenPsaError(OpenPsaCause.SEVERAL_TOPS, count=len(tops), names=tops[:MOST_NAMED])
        return whole
    name = top if top in gates else _gate_at(top, definitions, tops)
    under = whole.under(name)
    return FaultTree(name, {key: gate for key, gate in gates.items() if key in under})


def _gate_at(path: str, definitions: Definitions, tops: list[str]) -> str:
    """The name of the one gate whose path ends in this."""
    gates = (event for event in definitions.events if event.kind == "gate")
    names = [gate.name for gate in gates if f".{gate.path}".endswith(f".{path}")]
    if len(names) > 1:
        raise OpenPsaError(OpenPsaCause.AMBIGUOUS, name=path, names=names[:MOST_NAMED])
    if not names:
        raise OpenPsaError(OpenPsaCause.UNKNOWN_TOP, name=path, names=tops[:MOST_NAMED])
    return names[0]


def _with_common_causes(
    tree: FaultTree, definitions: Definitions, logic: Logic, evaluator: Evaluator
) -> tuple[FaultTree, dict[str, float]]:
    """The tree with a gate for each member of a group, and the new events' probabilities."""
    used = set(tree.events)
    inputs: dict[str, list[str]] = {}
    chances: dict[str, float] = {}
    for group, members in definitions.members.items():
        if members and not any(member.name in used for member in members):
            continue
        room = common_cause.MAX_EVENTS - len(chances)
        for failed, chance in common_cause.causes(group, members, evaluator, room).items():
            name = logic.new_name(common_cause.name_of(failed, group, len(chances) + 1))
            chances[name] = chance
            for member in failed:
                inputs.setdefault(member.name, []).append(name)
    gates = {name: Gate("or", tuple(causes)) for name, causes in inputs.items() if name in used}
    return FaultTree(tree.top, {**tree.gates, **gates}), chances


def _value(event: Definition | None, evaluator: Evaluator) -> float | bool | None:
    is_house = event is not None and event.kind == "house-event"
    if event is None or elements.is_empty(event.element):
        return False if is_house else None
    chance = evaluator.probability(event.element, event)
    return bool(chance) if is_house and chance in (0, 1) else chance
