"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class MultichannelCause(Cause):
    LINEAR = gettext_noop("The product λT is too rough here: use the exponential.")
    B_INCLUDED = gettext_noop("Parts B are repaired, so they cause no unrepairable failure.")
    LIMIT_COUNTED = gettext_noop("With exactly m channels lost, the system still works.")
    ONE_TERM = gettext_noop("This is the chance of exactly m + 1 failures, but there may be more.")
    REPAIR_IGNORED = gettext_noop(
        "This is the chance of no failure in the whole time, but the unit is repaired."
    )
    WRONG_ELEMENT = gettext_noop("These are the rates of part B, and the question is about unit C.")
    UNIT_COUNT = gettext_noop("Count the units C again: every k channels share one.")
    ELEMENT_FAILURES = gettext_noop("Not every failure of an element makes the system fail.")
    OUTAGES_IGNORED = gettext_noop(
        "The system also fails for short spells, until an element is repaired."
    )
    B_MISJUDGED = gettext_noop("Count the lost channels again for the time when B is under repair.")
    NOT_DIVIDED = gettext_noop("This is the number of failures: divide it by the time T.")
    SHORT_MISSION = gettext_noop("Divide by the whole time T, and not by a part of it.")
    FULL_OUTPUT = gettext_noop("A system that works with lost channels gives less than 1.")
    SERVICE_IGNORED = gettext_noop("A device must also last through the service time θ.")
    READINESS_IGNORED = gettext_noop("A device may already be under repair when a request comes.")
    ALL_CHANNELS = gettext_noop(
        "You multiplied the chances of all the channels, but a request takes only one channel of "
        "each feature."
    )
    EQUAL_SHARES = gettext_noop("The channels of X get different shares of the requests.")
    ONE_OF_EACH = gettext_noop("A request needs both analysers and every output device.")
    SOME_REQUEST = gettext_noop("This is the chance that at least one request comes.")
    NO_REQUESTS_LEFT_OUT = gettext_noop("If no request comes, none is lost: begin the sum at 0.")
    SERVED_FOR_LOST = gettext_noop("The exponent needs the chance of losing a request, 1 − p.")
    NOT_PART_A = gettext_noop("This takes another element's failure rate. Use that of part A.")
    ANY_PART = gettext_noop(
        "This is the chance that at least one part A fails, but the system can lose m channels."
    )
    FIRST_TERM_LEFT_OUT = gettext_noop(
        "The system also works if no part A fails: begin the sum at j = 0."
    )
    NO_COEFFICIENT = gettext_noop(
        "Any j of the n parts may be the failed ones: multiply by the number of ways to choose "
        "them."
    )
    SURVIVORS_MISCOUNTED = gettext_noop(
        "When j parts have failed, n − j are left, so that is the power of 1 − q."
    )
    MEAN_TIME_FOR_RATE = gettext_noop(
        "A rate and a mean time are mixed up here: each is the reciprocal of the other."
    )
    END_IGNORED = gettext_noop(
        "After the unrepairable failure the system stays down, with K = 0, until the time T."
    )
    UNWEIGHTED = gettext_noop("The spells differ in length: weigh each output by its own Δt.")
    LOST_SHARE = gettext_noop("This is the share of channels lost. The output counts the others.")
    SPARE_CHANNEL = gettext_noop(
        "The channels are not spares for each other: a request whose channel is down is lost."
    )
    CHANNELS_MULTIPLIED = gettext_noop(
        "You multiplied the chances of a feature's two channels. A request takes only one of "
        "them, so weigh each chance by its share w and add the two."
    )
    SHARES_LEFT_OUT = gettext_noop("Multiply each channel's chance by its share w before you add.")
    SHARES_SWAPPED = gettext_noop("Each channel of X has been given the other's share w.")
    WRONG_TIME = gettext_noop(
        "The two times are mixed up: θ is that of one service, and t that of the whole stream."
    )
    POWER_SIGN = gettext_noop("The power of e is negative: the minus sign is lost.")
    TIME_LEFT_OUT = gettext_noop("ν is the number of requests in one hour: multiply it by t.")
    SINGLE_REQUEST = gettext_noop("This holds for exactly one request, but their number is random.")
    MEAN_FOR_NUMBER = gettext_noop(
        "This takes exactly νt requests to come, but their number is random: fold the sum over N."
    )
    MEAN_LOSSES = gettext_noop(
        "This is 1 less the mean number of lost requests, which is too rough: use the exponential."
    )
    DEVICE_LEFT_OUT = gettext_noop(
        "A factor is missing. Follow the request through the drawing: it needs both features and "
        "every device after them."
    )
    UNREPAIRABLE_KEPT = gettext_noop(
        "This counts the unrepairable failures too, and they are not repaired."
    )
    PER_THOUSAND = gettext_noop(
        "The table gives the failure frequency per 1000 h, and not per hour."
    )
    SHARE_OF_WHOLE = gettext_noop(
        "This is a share of the whole time T. Divide by the time for which the system is down."
    )
    SHARE_OF_NUMBER = gettext_noop(
        "This is a share of the number of failures, and the question is about time."
    )
    ONE_CONDITION = gettext_noop(
        "A request may already be in service when the outage starts: that factor is missing."
    )
    REPAIR_IN_TIME = gettext_noop(
        "A request may also come during the repair: that factor is missing."
    )
    SPARSE_RATE = gettext_noop(
        "This takes your own stream's rate ν. Use that of the densest stream, ν′."
    )
    HARMLESS_COUNTED = gettext_noop(
        "The share h of the outages is harmless. The harmful ones are the rest, 1 − h."
    )
    EVERY_OUTAGE = gettext_noop(
        "Not every outage of the processor loses a request: count only the harmful ones."
    )
    OUTAGES_LEFT_OUT = gettext_noop(
        "The processor's own harmful outages are left out: add them to b₀."
    )
    OTHERS_LEFT_OUT = gettext_noop("This holds for the processor alone: add the other devices' b₀.")
    LOSSES_INDEPENDENT = gettext_noop(
        "This takes requests to be lost independently, but in a dense stream one outage loses "
        "several."
    )
    PER_HOUR_ONLY = gettext_noop("This is the number of outages in one hour: multiply it by t.")
