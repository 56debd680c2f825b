"""The known mistakes' causes."""

from labs.kit import Cause, gettext_noop


class EffectivenessCause(Cause):
    WORKING_COUNTED = gettext_noop("This many blocks must work; k counts those that may fail.")
    ONE_TOO_MANY = gettext_noop("With this many failed blocks, the working share is below γ.")
    LAST_TERM_ONLY = gettext_noop("States with fewer than k failed blocks are partial too.")
    FULL_COUNTED = gettext_noop("The state in which nothing has failed is not a partial one.")
    CENTRAL_LEFT_OUT = gettext_noop("The central block can fail here too: add λ₂.")
    FAILED_FAIL_AGAIN = gettext_noop("Only the blocks that still work can fail.")
    ONE_BLOCK = gettext_noop("Any of the working blocks may fail: multiply λ by their number.")
    OWN_SYSTEM = gettext_noop(
        "Look at your own system again: do all its partial states fail at the same rate?"
    )
    TOTALS_COMPARED = gettext_noop(
        "Equal total rates of leaving are not enough: compare the rates into 0′ and into 2′ apart."
    )
    REPAIRS_NOT_COMPARED = gettext_noop("The rates of returning to state 0′ must be equal too.")
    STAY_DOUBLED = gettext_noop(
        "This is twice too long: a stay ends with whichever transition comes first."
    )
    OVER_BLOCKS_ALONE = gettext_noop("Divide by the total rate of leaving, which includes λ₂.")
    FIRST_STATE_ONLY = gettext_noop(
        "This is the stay in state 1 alone. A further failed block need not end the stay in 1′."
    )
    EXHAUSTION_LEFT_OUT = gettext_noop("A stay in 1′ also ends when too many blocks fail: use Ω.")
    EXHAUSTION_ONLY = gettext_noop("This is Ω alone, but the central block can end the stay too.")
    VISITS_ONLY = gettext_noop("This is a share of the visits. Weigh each by its mean stay.")
    STAYS_ONLY = gettext_noop("The states are not visited equally often: weigh each stay by v.")
    PARTIAL_AS_FULL = gettext_noop("This counts the partial state as a full one: use α.")
    PARTIAL_AS_FAILED = gettext_noop("This counts the partial state as a failure: use α.")
    LARGEST_FACTOR = gettext_noop(
        "The rate that changes most need not gain most: work out the loss for each offer."
    )
    NOT_IMPROVED = gettext_noop("This is the loss before any improvement.")
    OTHER_OFFER = gettext_noop("This is the loss after an improvement that is not the best.")
    EVERY_LINK = gettext_noop("One link to a block that reaches the output is enough.")
    FAILURE_FORGOTTEN = gettext_noop("One of the failed blocks is left out of account.")
    EQUAL_WEIGHTS = gettext_noop("The inputs are not equally important: add up their weights β.")
