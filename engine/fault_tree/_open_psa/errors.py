"""Why a model is refused."""

from enum import Enum


class OpenPsaCause(Enum):
    """Each value is the message, with the names of its details in braces."""

    MALFORMED = "the XML is malformed: see line {line}, column {column}"
    ENCODING = "the XML is malformed: its encoding is not supported"
    DOCTYPE = "a DOCTYPE must be bare, with no entities and no other file"
    ROOT = "the root element must be 'opsa-mef', not {tag!r}"
    UNSUPPORTED = "the element {tag!r} is not supported"
    ATTRIBUTE = "the element {tag!r} needs the attribute {attribute!r}"
    ATTRIBUTE_VALUE = "the {attribute!r} of {tag!r} in {name!r} cannot be {text!r}"
    LONG_NAME = "the name that begins with {name!r} is too long"
    TWICE = "{name!r} is defined twice"
    UNDEFINED = "{name!r} is used but not defined"
    AMBIGUOUS = "{name!r} may mean any of {names}"
    BODY = "{name!r} must have one formula or value, not {count}"
    ARGUMENTS = "{tag!r} in {name!r} cannot take {count} arguments"
    NESTED = "{name!r} refers to itself or is nested too deeply"
    NO_GATE = "there is no 'define-gate'"
    SEVERAL_TOPS = "there must be one top gate, not {count}: {names}"
    UNKNOWN_TOP = "the top must be a gate, such as {names}, not {name!r}"
    TIME = "the mission time must be finite and at least 0"
    NUMBER = "the value of {name!r} must be like 0.25, not {text!r}"
    DOMAIN = "{tag!r} in the value of {name!r} is not defined for {numbers}"
    UNITS = "the units in the value of {name!r} can be read in two ways"
    PROBABILITY = "the probability of {name!r} must be from 0 to 1, not {numbers}"
    MEMBERS = "the group {name!r} needs two members or more, one distribution, and factors"
    LEVELS = "the factors of {name!r} must have the levels from {first} on, up to {last} at most"
    FACTORS = "the factors of {name!r} must be from 0 to 1, and not all 0 in an alpha model"
    FACTOR_SUM = "the factors of {name!r} must add up to 1, not {numbers}"
    LARGE_GROUPS = "with {name!r}, the common-cause groups make more than {count} events"


class OpenPsaError(ValueError):
    """``cause`` and ``details`` let a caller put the refusal in its own words.

    ``file`` is the place of the faulty file among those given, if the fault lies in one alone.
    """

    def __init__(self, cause: OpenPsaCause, **details: object) -> None:
        super().__init__(cause)
        self.cause, self.details = cause, details
        self.file: int | None = None

    def __str__(self) -> str:
        return self.cause.value.format_map(self.details)
