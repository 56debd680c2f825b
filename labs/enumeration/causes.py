"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class EnumerationCause(Cause):
    FAILED_LEFT_OUT = gettext_noop("Each failed device gives a factor too: 1 − r.")
    WORKING_LEFT_OUT = gettext_noop("Each working device gives a factor too: r.")
    SWAPPED = gettext_noop("A working device gives the factor r, and a failed one 1 − r.")
    ALL_IN_SERIES = gettext_noop("This is the chance that every device works, but some are spares.")
    PATHS_INDEPENDENT = gettext_noop(
        "You took branches with a device in common as independent. Add up the cases instead."
    )
    NO_LINK = gettext_noop(
        "This leaves the link out. Weigh both cases: it works, and it has failed."
    )
    PERFECT_LINK = gettext_noop("This takes the link as never failing. Weigh both cases.")
    FAILED_AS_WORKING = gettext_noop(
        "This is the state in which every device works. A device with the digit 0 has failed."
    )
    OTHER_LIST = gettext_noop("This belongs to the other list. See which one the field asks for.")
    DIGITS_SWAPPED = gettext_noop("The digits are the wrong way round: 1 works, and 0 has failed.")
    BORDER_ONLY = gettext_noop(
        "These are only the states with the fewest devices that decide the matter. Those in "
        "which further devices work, or further ones have failed, count too. Missing: %(missing)s."
    )
    SERIES_AS_PARALLEL = gettext_noop(
        "You took a series part as a parallel one. In series, every block is needed."
    )
    PARALLEL_AS_SERIES = gettext_noop(
        "You took a parallel part as a series one. In parallel, one working branch is enough."
    )
    PARALLEL_NOT_INVERTED = gettext_noop(
        "The product of the branches' chances of failure is the chance that a parallel part "
        "fails. Take it from 1."
    )
    PARALLEL_ADDED = gettext_noop(
        "The reliabilities of parallel branches do not add, since the branches can work at once."
    )
    EXACTLY_K = gettext_noop(
        "“At least” takes in the cases in which more devices work than are needed. Add them too."
    )
    ONE_CASE = gettext_noop(
        "This takes one device as sure to work, or as sure to fail. Weigh both cases."
    )
    WEIGHTS_SWAPPED = gettext_noop(
        "The weights are swapped: r goes with the case in which the device works."
    )
    PARALLEL_OF_SUCCESSES = gettext_noop(
        "In a parallel part, multiply the branches' chances of failure, and not their "
        "reliabilities. Then take the product from 1."
    )
    UNFINISHED = gettext_noop(
        "This is the reliability of one part only. Go on folding until one block is left."
    )
    FAILED_STATES_ADDED = gettext_noop(
        "This counts tested states in which the system has failed. They add nothing to R."
    )
    FIRST_ROW_LEFT_OUT = gettext_noop("The state in which no device has failed counts too.")
    SECOND_ROW_LEFT_OUT = gettext_noop("The working states with one failed device count too.")
    UNTESTED_USED = gettext_noop(
        "This takes knowing in which of the untested states the system works, and nobody would."
    )
    UPPER_BOUND = gettext_noop("This is the greatest value that R itself could have.")
    KNOWN_FAILURES_KEPT = gettext_noop(
        "In some tested states the system is known to have failed, so they cannot raise R."
    )
