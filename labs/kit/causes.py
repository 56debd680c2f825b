"""Why an answer is wrong. The log stores a cause's code, and each reader gets its own words."""

from enum import Enum
from typing import Any

from django.utils.translation import gettext


def gettext_noop(message: str) -> str:
    """Marks a message for the catalogue. Unlike Django's, it works before settings are loaded."""
    return message


class Cause(Enum):
    """Subclass it, giving each member a message marked with ``gettext_noop``.

    A member's name is stored in attempts' logs, so never rename or remove one.
    """

    @property
    def code(self) -> str:
        return self.name.lower()

    def message(self, **details: Any) -> str:
        return gettext(self.value) % details if details else gettext(self.value)


class CommonCause(Cause):
    """Mistakes that any lab's steps may meet."""

    COMPLEMENT = gettext_noop("This is the probability of the opposite event.")
    FAILURE_PROBABILITY = gettext_noop(
        "This is the probability of failure, and the question asks for that of no failure."
    )
    ADDED_PROBABILITIES = gettext_noop("You added probabilities that must be multiplied.")
    NO_PROBABILITY = gettext_noop("This value cannot be a probability.")
    PER_CENT = gettext_noop("This looks like per cent: add the sign, or divide by 100.")
    SCALE = gettext_noop("Check the unit and the power of ten: off by a factor of %(factor)s.")
    INTERMEDIATE_VALUE = gettext_noop(
        "This is a value on the way to the answer: the calculation goes on."
    )
    SIGN = gettext_noop("Check the sign.")
    ROUNDED = gettext_noop("This is rounded too coarsely: keep more significant digits.")
    ROUNDED_EARLY = gettext_noop(
        "This is what comes out if an intermediate value is rounded too coarsely. Keep more digits "
        "as you go, four significant ones at least."
    )
    CARRIED = gettext_noop(
        "The method here is right, but it starts from another value of yours that is wrong. Mend "
        "that one first."
    )
    OWN_VALUES = gettext_noop("Right: this follows from your own accepted values.")
    WRONG_CELLS = gettext_noop("Wrong cells: %(count)s.")
    DIAGRAM_CONDUCTS = gettext_noop(
        "In this state your diagram has a path, but the system has failed."
    )
    DIAGRAM_IS_CUT = gettext_noop("In this state your diagram has no path, but the system works.")
    TREE_FIRES = gettext_noop("In this state your top event occurs, but in the system it does not.")
    TREE_IS_SILENT = gettext_noop(
        "In this state the top event occurs in the system, but not in your tree."
    )
    MISSING_AND_EXTRA = gettext_noop(
        "Right items left out: %(missing)s. Wrong items put in: %(extra)s."
    )
