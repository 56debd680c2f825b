"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class MarkovCause(Cause):
    TIME_FOR_RATE = gettext_noop("This is a mean time τ, in hours. The arrow takes a rate, 1/τ.")
    RATE_INVERTED = gettext_noop("A failure rate λ is a rate already: do not take its reciprocal.")
    WRONG_EVENT = gettext_noop(
        "This is the rate of another event. Compare the states at the two ends of the arrow."
    )
    ONE_OF_TWO = gettext_noop("While two channels work, either may fail: their rates add up.")
    SURGE_LEFT_OUT = gettext_noop("A surge also puts out the last working channel.")
    SURGE_ONLY = gettext_noop("The last working channel can also fail by itself, with no surge.")
    SURGE_MISPLACED = gettext_noop(
        "A surge is one event that puts out all the working channels at once. Count it once, on "
        "the arrow to the state that it leaves behind."
    )
    FAILED_FAILS_AGAIN = gettext_noop("A channel that is under repair cannot fail again.")
    OVERLOAD_LEFT_OUT = gettext_noop("A channel that is left alone fails k times as often.")
    OVERLOAD_TOO_EARLY = gettext_noop("While both channels work, neither is overloaded.")
    TWO_REPAIRS = gettext_noop("Only one repair leads along this arrow, and you have counted two.")
    LOOPS_COUNTED = gettext_noop(
        "A choice of arrows with a loop is counted as a tree. From every state, follow the arrows "
        "that you kept: they must reach the root."
    )
    TREE_MISSED = gettext_noop("A tree is missing. Try every arrow out of every other state.")
    ONE_INTO_ROOT = gettext_noop(
        "Some trees are missing: several arrows of one tree may end in the root."
    )
    STATE_LEFT_OUT = gettext_noop(
        "A factor is missing. A tree has an arrow out of every state but the root, even a failed "
        "one or one with a single way out."
    )
    AWAY_FROM_ROOT = gettext_noop("These trees lead away from the root. They must lead to it.")
    RATES_ADDED = gettext_noop("The rates of one tree are multiplied, and you have added them.")
    EXITS_ADDED = gettext_noop(
        "Any arrow out of one state goes with any arrow out of another, so their numbers multiply."
    )
    ROOT_KEEPS_AN_ARROW = gettext_noop("The root keeps no arrow: leave out those that start in it.")
    SAME_WEIGHT = gettext_noop("Like states share the form of the sum, but not its rates.")
    OTHER_RENUMBERING = gettext_noop(
        "This is the weight of another state. Find each index in the table's upper row, and "
        "replace it with the number below it."
    )
    TERM_MISSED = gettext_noop("A term is missing: the new sum has as many terms as the old one.")
    ONLY_START = gettext_noop("The system works in other states too, and not only in state 1.")
    NOT_ALL_WEIGHTS = gettext_noop("Divide by the sum of all the weights, failed states included.")
    FAILED_STATE_MISSED = gettext_noop(
        "A failed state is left out. The system is down in every state that is drawn dashed."
    )
    START_LEFT_OUT = gettext_noop("The weight of state 1 belongs in the sum of all the weights.")
    NOT_DIVIDED = gettext_noop("A weight is not yet a probability: divide by the sum of them all.")
    EMPTY_PATH_MISSED = gettext_noop("The path that stays in state 1 counts too, with weight 1.")
    PATH_MISSED = gettext_noop("A path is missing: there is one to each working state.")
    ASIDE_LEFT_OUT = gettext_noop(
        "Multiply the weight of each path by b of every working state that is not on it."
    )
    OUTFLOW_CUT = gettext_noop("A state's outflow b includes its arrows to failed states.")
    REPAIR_LEFT_OUT = gettext_noop("A state's outflow b includes the arrow of its repair.")
    LOOPS_LEFT_OUT = gettext_noop("The determinant is not just the product of b: loops reduce it.")
    DIRECT_FAILURE_MISSED = gettext_noop(
        "The system can also fail straight from state 1: Δ has trees with the arrow from 1 to F."
    )
    FIRST_JUMP = gettext_noop("This is the mean stay in state 1, but the system outlives it.")
    RATIO_INVERTED = gettext_noop("The fraction is upside down: N is divided by Δ.")
    LIGHTER_TREE = gettext_noop("This is the weight of a tree, but there is a lighter one.")
    WORKING_FOR_UNFAILED = gettext_noop(
        "This is the share of all that work at this moment, whether they have failed before or not."
    )
    STRAIGHT_FALL = gettext_noop("R(t) falls along an exponential, and not along a straight line.")
    TIMES_SWAPPED = gettext_noop("The exponent is upside down: divide t by T₁.")
    ALL_THAT_FAILED = gettext_noop(
        "These are all that have failed by this moment, but most of them are working again."
    )
    SHARE_OF_ALL = gettext_noop(
        "This is a share of all the trajectories. Take it among those that have failed."
    )
    SHARE_OF_UNFAILED = gettext_noop(
        "You divided by the share that have never failed. Divide by the share that have."
    )
    WORKING_AGAIN = gettext_noop(
        "These have failed and work again, and the question is about those that are down."
    )
