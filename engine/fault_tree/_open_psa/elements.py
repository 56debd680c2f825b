"""Parses a file safely, and reads the parts that its elements share."""

from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError, fromstring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from engine.fault_tree._open_psa.errors import OpenPsaCause, OpenPsaError

MAX_NESTING = 100
NOTES = ("label", "attributes")
TRUTHS = {"true": True, "1": True, "false": False, "0": False}


class _RootReachedError(Exception):
    pass


class _UpToRoot:
    def start(self, tag: str, attributes: dict[str, str]) -> None:
        raise _RootReachedError


class _PrologParser(DefusedXMLParser):
    """Lets a bare DOCTYPE pass, since that can declare nothing."""

    def defused_start_doctype_decl(
        self, name: str, sysid: str | None, pubid: str | None, has_internal_subset: bool
    ) -> None:
        if sysid or pubid or has_internal_subset:
            super().defused_start_doctype_decl(name, sysid, pubid, has_internal_subset)


def parse(content: bytes) -> Element:
    """The root. Entities are declared only before it, so the quick parser may read the rest."""
    try:
        with suppress(_RootReachedError):
            _PrologParser(target=_UpToRoot(), forbid_dtd=True).feed(content)
        root = fromstring(content)
    except DefusedXmlException:
        raise OpenPsaError(OpenPsaCause.DOCTYPE) from None
    except ParseError as error:
        line, column = error.position
        raise OpenPsaError(OpenPsaCause.MALFORMED, line=line, column=column + 1) from error
    except (LookupError, ValueError) as error:
        raise OpenPsaError(OpenPsaCause.ENCODING) from error
    if root.tag.startswith("{"):
        namespace = root.tag[: root.tag.rindex("}") + 1]
        for element in root.iter():
            element.tag = element.tag.removeprefix(namespace)
    if root.tag != "opsa-mef":
        raise OpenPsaError(OpenPsaCause.ROOT, tag=root.tag)
    return root


def attribute(element: Element, name: str) -> str:
    if not (value := element.get(name, "").strip()):
        raise OpenPsaError(OpenPsaCause.ATTRIBUTE, tag=element.tag, attribute=name)
    return value


def whole_number(element: Element, name: str, owner: str) -> int:
    text = attribute(element, name)
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise bad_attribute(element, name, owner)
    return int(text)


def bad_attribute(element: Element, name: str, owner: str) -> OpenPsaError:
    details = {"attribute": name, "tag": element.tag, "name": owner, "text": element.get(name)}
    return OpenPsaError(OpenPsaCause.ATTRIBUTE_VALUE, **details)


def bad_arguments(element: Element, owner: str) -> OpenPsaError:
    return OpenPsaError(OpenPsaCause.ARGUMENTS, tag=element.tag, name=owner, count=len(element))


def unsupported(element: Element) -> OpenPsaError:
    return OpenPsaError(OpenPsaCause.UNSUPPORTED, tag=element.tag.rpartition("}")[2])


def is_empty(definition: Element) -> bool:
    return all(child.tag in NOTES for child in definition)


def body(definition: Element, owner: str) -> Element:
    """Its one formula or value."""
    parts = [child for child in definition if child.tag not in NOTES]
    if len(parts) != 1:
        raise OpenPsaError(OpenPsaCause.BODY, name=owner, count=len(parts))
    return parts[0]


def notes(definition: Element) -> dict[str, str]:
    attributes = definition.find("attributes")
    if attributes is None:
        return {}
    return {note.get("name", ""): note.get("value", "") for note in attributes}
