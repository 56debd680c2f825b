"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class ProtectionCause(Cause):
    FAILED_LEFT_OUT = gettext_noop("Each failed device gives a factor too: 1 − r.")
    P_FOR_R = gettext_noop("A state's probability is made of the devices' r, and not of their p.")
    R_IN_PHI = gettext_noop("In a given state it is known what works, so r does not enter Φ.")
    FAILED_TAKE_PART = gettext_noop("A failed device handles no signal: take its p as 0.")
    ALL_IN_SERIES = gettext_noop(
        "This asks every working device to handle the signal, but some are spares."
    )
    LARGEST_STEP = gettext_noop(
        "The largest change of a device is not the largest gain: see where it stands."
    )
    WORKING_LEFT_OUT = gettext_noop("Each working device gives a factor too: r.")
    SWAPPED = gettext_noop("A working device gives the factor r, and a failed one 1 − r.")
    R_FOR_P = gettext_noop("This is made of the devices' r. Passing the signal on depends on p.")
    FAILED_AS_WIRE = gettext_noop(
        "A failed device is a gap in its branch, and not a wire: take its p as 0, and not as 1."
    )
    TIMES_H = gettext_noop("This is the product h·Φ, and the field asks for one factor of it.")
    SERIES_AS_PARALLEL = gettext_noop(
        "You took a series part as a parallel one. In series, every block must pass the signal on."
    )
    PARALLEL_AS_SERIES = gettext_noop(
        "You took a parallel part as a series one. In parallel, one branch is enough."
    )
    PARALLEL_NOT_INVERTED = gettext_noop(
        "The chance that every branch loses the signal still has to be taken from 1."
    )
    PARALLEL_ADDED = gettext_noop(
        "The chances of parallel branches do not add, since several can pass the signal at once."
    )
    P_LEFT_OUT = gettext_noop(
        "This counts breakdowns only. A device must also react, so its block takes r·p."
    )
    WEAKEST_DEVICE = gettext_noop(
        "The least reliable device is not always the one to improve: a spare may cover for it."
    )
    PARALLEL_OF_SUCCESSES = gettext_noop(
        "In a parallel part, multiply the chances that the branches lose the signal, and not "
        "that they pass it on. Then take the product from 1."
    )
    UNFINISHED = gettext_noop(
        "This is the chance for one part only. Go on folding until one block is left."
    )
    NO_SPARE = gettext_noop(
        "This device has no spare, but that alone does not decide: see how much it improves."
    )
    R_LEFT_OUT = gettext_noop(
        "This takes every device as sound. A device can also break, so its block takes r·p."
    )
    FOLDED_APART = gettext_noop(
        "You folded the model with r and with p, and multiplied the results. But one and the same "
        "device must be sound and react: multiply r by p in each block first."
    )
    NO_QUANTILE = gettext_noop("The factor 1.96 is left out.")
    NO_ROOT = gettext_noop("The square root is left out.")
    R_FOR_E = gettext_noop("This is found from R, and the simulation estimates E.")
    OF_ALL_ATTEMPTS = gettext_noop(
        "This is a share of all attempts, and the question is about those that succeed."
    )
    OF_WORKING_SYSTEM = gettext_noop(
        "This is a share of the attempts on a working system, and the question is about all the "
        "attempts that succeed."
    )
    BROKEN_SYSTEM = gettext_noop("This is the chance that the system has broken down.")
    NOT_IMPROVED = gettext_noop("This is E as it was before any improvement.")
    NOT_THE_BEST = gettext_noop("This offer does raise E, but another raises it more.")
    OTHER_OFFER = gettext_noop(
        "This is the right E for one of the offers, but another gives more. Compare all three."
    )
    SIMULATED_E = gettext_noop("This is found from the simulated E. Take the calculated one.")
