"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class EffectivenessCause(Cause):
    WORKING_COUNTED = gettext_noop(
        "This counts the blocks that work; k counts those that may fail."
    )
    ONE_TOO_MANY = gettext_noop("With this many failed blocks, the working share is below γ.")
    LAST_TERM_ONLY = gettext_noop("States with fewer than k failed blocks are partial too.")
    FULL_COUNTED = gettext_noop("The state in which nothing has failed is not a partial one.")
    ORDER_COUNTED = gettext_noop(
        "The order in which blocks have failed does not matter: count each set of them once."
    )
    COUNTS_ONLY = gettext_noop(
        "Here every set of failed blocks is a state of its own, and not just every number of them."
    )
    CENTRAL_LEFT_OUT = gettext_noop("The central block can fail here too: add λ₂.")
    FAILED_FAIL_AGAIN = gettext_noop("Only the blocks that still work can fail.")
    ONE_BLOCK = gettext_noop("Any of the working blocks may fail: multiply λ by their number.")
    WORKING_MISCOUNTED = gettext_noop(
        "Count the working blocks again: in state k, k of the m are down."
    )
    OWN_SYSTEM = gettext_noop(
        "Look at your own system again: do all its partial states fail at the same rate?"
    )
    TOTALS_COMPARED = gettext_noop(
        "Equal total rates of leaving are not enough: compare the rates into 0′ and into 2′ apart."
    )
    REPAIRS_NOT_COMPARED = gettext_noop("The rates of returning to state 0′ must be equal too.")
    FAILURES_NOT_COMPARED = gettext_noop("The total rates into state 2′ must be equal too.")
    ARROWS_COMPARED = gettext_noop(
        "The rates into c and into d need not match one by one. Only their sum, into 2′, matters."
    )
    ONE_ARROW = gettext_noop("Both c and d belong to 2′: add the rates into them.")
    BOTH_STATES_ADDED = gettext_noop(
        "The system is in a or in b, never in both: do not add their rates together."
    )
    INNER_ARROW = gettext_noop("The arrow from a to b stays within 1′, so it does not count.")
    RATE_NOT_INVERTED = gettext_noop("This is a rate of leaving. A mean stay is its reciprocal.")
    STAY_DOUBLED = gettext_noop(
        "This is twice too long: a stay ends with whichever transition comes first."
    )
    OVER_BLOCKS_ALONE = gettext_noop("Divide by the total rate of leaving, which includes λ₂.")
    FIRST_STATE_ONLY = gettext_noop(
        "This is the stay in state 1 alone. A further failed block need not end the stay in 1′."
    )
    EXHAUSTION_LEFT_OUT = gettext_noop("A stay in 1′ also ends when too many blocks fail: use Ω.")
    EXHAUSTION_ONLY = gettext_noop("This is Ω alone, but the central block can end the stay too.")
    REPAIR_ONLY = gettext_noop(
        "This is the mean repair time, but a failure may end the stay sooner."
    )
    FACTORS_FROM_ZERO = gettext_noop(
        "In Ω, start from j = 1: one block is down already when a stay in 1′ begins."
    )
    FACTOR_MISSED = gettext_noop("Ω has k factors, and the last of them is missing.")
    FACTORS_ADDED = gettext_noop("The sign ∏ in Ω means a product, and you have added the factors.")
    DIRECT_ONLY = gettext_noop("The system also comes to 2′ by way of 1′: add that to v₂.")
    INDIRECT_ONLY = gettext_noop("The system also comes to 2′ straight from 0′: add that to v₂.")
    WAY_NOT_MULTIPLIED = gettext_noop(
        "To fail by way of 1′, the system must first come to 1′: multiply p₁₂ by p₀₁."
    )
    OTHER_STATE = gettext_noop("This is the share of time in another state.")
    VISITS_ONLY = gettext_noop("This is a share of the visits. Weigh each by its mean stay.")
    STAYS_ONLY = gettext_noop("The states are not visited equally often: weigh each stay by v.")
    VISITS_LEFT_OUT = gettext_noop(
        "This is the share of one stay in a cycle. Multiply it by the number of visits v."
    )
    PARTIAL_AS_FULL = gettext_noop("This counts the partial state as a full one: use α.")
    PARTIAL_AS_FAILED = gettext_noop("This counts the partial state as a failure: use α.")
    SHARES_SWAPPED = gettext_noop(
        "The partial state gives the share α and loses 1 − α, not the reverse."
    )
    FAILED_TIME_KEPT = gettext_noop("The time in the failed state is lost too.")
    MARGIN_OVER_GAP = gettext_noop("The fraction is upside down: divide the gap by the margin.")
    WHOLE_WIDTH = gettext_noop("Compare the gap with δ itself, and not with the whole width 2δ.")
    NOT_SQUARED = gettext_noop(
        "The margin falls only as the square root of the cycles: halving it takes four times as "
        "many."
    )
    ROOT_FOR_SQUARE = gettext_noop("You took a square root where the factor must be squared.")
    FEWER_CYCLES = gettext_noop("A narrower margin takes more cycles, not fewer.")
    LARGEST_FACTOR = gettext_noop(
        "The rate that changes most need not gain most: work out the loss for each offer."
    )
    NOT_IMPROVED = gettext_noop("This is the value at the present rates, before any improvement.")
    OTHER_OFFER = gettext_noop("This is the loss after an improvement that is not the best.")
    GAIN_FOR_LOSS = gettext_noop("This is what the improvement gains. Give the loss that remains.")
    ALL_OFFERS = gettext_noop(
        "Only one rate changes at a time: keep the others as they are at present."
    )
    EVERY_LINK = gettext_noop("One link to a block that reaches the output is enough.")
    FAILURE_FORGOTTEN = gettext_noop(
        "One of the failed blocks, or a block that it cuts off, is left out of account."
    )
    CUT_OFF_KEPT = gettext_noop(
        "A block that works but is cut off passes nothing on: strike out its column too."
    )
    LOST_COUNTED = gettext_noop("This is what is lost, and the question is what still arrives.")
    EQUAL_WEIGHTS = gettext_noop("The inputs are not equally important: add up their weights β.")
    TRACE_AGAIN = gettext_noop(
        "These are not the inputs that are left. Trace the tiers again, one at a time, starting "
        "from the output."
    )
