"""What a model's files define, and what a name means where it is used."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from engine.fault_tree._open_psa import elements
from engine.fault_tree._open_psa.errors import OpenPsaCause, OpenPsaError
from engine.fault_tree._open_psa.formulas import NAME

MOST_NAMED = 10
"""Names that a message lists."""

_LONGEST_PATH = 1000
_CONTAINERS = ("define-fault-tree", "define-component", "model-data")
_EVENTS = ("define-gate", "define-basic-event", "define-house-event")


@dataclass(eq=False, slots=True)
class Definition:
    """``scope`` is the path of its containers. ``name`` is what the tree and messages call it."""

    element: Element
    kind: str
    identifier: str
    scope: str
    is_public: bool
    name: str
    group: "Definition | None" = None

    @property
    def path(self) -> str:
        return _joined(self.scope, self.identifier)


class Namespace:
    """Private things may share a name. Their paths, as in ``tree.component.gate``, differ."""

    def __init__(self) -> None:
        self._by_path: dict[str, Definition] = {}
        self._public: dict[str, Definition] = {}
        self._namesakes: dict[str, list[Definition]] = {}

    def __iter__(self) -> Iterator[Definition]:
        return iter(self._by_path.values())

    def add(self, new: Definition) -> None:
        if self._by_path.setdefault(new.path, new) is not new or (
            new.is_public and self._public.setdefault(new.identifier, new) is not new
        ):
            raise OpenPsaError(OpenPsaCause.TWICE, name=new.identifier)
        self._namesakes.setdefault(new.identifier, []).append(new)

    def is_shared(self, identifier: str) -> bool:
        return len(self._namesakes[identifier]) > 1

    def beside(self, new: Definition) -> Definition | None:
        """The one with which it would clash."""
        public = self._public.get(new.identifier) if new.is_public else None
        return self._by_path.get(new.path, public)

    def find(self, reference: str, scope: str, kind: str | None = None) -> Definition | None:
        """The nearest of that kind: local, public, in an outer container, or the only one."""
        namesakes = self._namesakes.get(reference, ())
        if len(namesakes) == 1 and "." not in reference:
            return namesakes[0]
        nearest = [self._by_path.get(_joined(scope, reference)), self._public.get(reference)]
        nearest.append(self._by_path.get(reference))
        while scope := scope.rpartition(".")[0]:
            nearest.append(self._by_path.get(_joined(scope, reference)))
        if found := [one for one in nearest if one]:
            return next((one for one in found if one.kind == kind), found[0])
        if len(namesakes) > 1:
            paths = [one.path for one in namesakes[:MOST_NAMED]]
            raise OpenPsaError(OpenPsaCause.AMBIGUOUS, name=reference, names=paths)
        return namesakes[0] if namesakes else None


class Definitions:
    """Gates and events share one namespace, and parameters have another."""

    def __init__(self, files: Sequence[bytes]) -> None:
        self.events, self.parameters = Namespace(), Namespace()
        self.members: dict[Definition, list[Definition]] = {}
        """Of each common-cause group."""
        for place, content in enumerate(files):
            try:
                self._collect(elements.parse(content))
            except OpenPsaError as error:
                error.file = place
                raise
        for group, members in self.members.items():
            members += (self._member(one, group) for one in group.element.iterfind("members/*"))
        self.by_name: dict[str, Definition] = {}
        for event in self.events:
            event.name = self._name_of(event)
            if self.by_name.setdefault(event.name, event) is not event:
                raise OpenPsaError(OpenPsaCause.TWICE, name=event.name)

    def _collect(self, root: Element) -> None:
        waiting = [(element, "", True) for element in reversed(root)]
        while waiting:
            element, scope, is_public = waiting.pop()
            if role := element.get("role"):
                is_public = role.strip() != "private"
            if element.tag in _EVENTS:
                self.events.add(_definition(element, scope, is_public))
            elif element.tag == "define-parameter":
                self.parameters.add(_definition(element, scope, is_public))
            elif element.tag == "define-CCF-group":
                elements.attribute(element, "model")
                self.members[_definition(element, scope, is_public)] = []
            elif element.tag in _CONTAINERS:
                if name := element.get("name", "").strip():
                    scope = _short_enough(_joined(scope, name))
                waiting += [(child, scope, is_public) for child in reversed(element)]
            elif element.tag not in elements.NOTES:
                raise elements.unsupported(element)

    def _member(self, element: Element, group: Definition) -> Definition:
        """A group defines its members. Some programs declare them too, with no value."""
        member = _definition(element, group.scope, group.is_public)
        twin = self.events.beside(member)
        if (
            twin
            and twin.kind == "basic-event"
            and not twin.group
            and elements.is_empty(twin.element)
        ):
            member = twin
        else:
            self.events.add(member)
        member.kind, member.group = "basic-event", group
        return member

    def _name_of(self, event: Definition) -> str:
        if (note := elements.notes(event.element).get(NAME, "")).startswith('"'):
            with suppress(json.JSONDecodeError):
                return _short_enough(json.loads(note))
        is_plain = event.is_public or not self.events.is_shared(event.identifier)
        return event.identifier if is_plain else event.path


def _definition(element: Element, scope: str, is_public: bool) -> Definition:
    name = _short_enough(elements.attribute(element, "name"))
    return Definition(element, element.tag.removeprefix("define-"), name, scope, is_public, name)


def _joined(scope: str, name: str) -> str:
    return f"{scope}.{name}" if scope else name


def _short_enough(name: str) -> str:
    """Other names are made from it, which would multiply a very long one."""
    if len(name) > _LONGEST_PATH:
        raise OpenPsaError(OpenPsaCause.LONG_NAME, name=name[:40])
    return name
