"""The known mistakes' causes."""

from labs.kit import Cause, gettext_noop


class DriftCause(Cause):
    SIGNS_DROPPED = gettext_noop("A link that drifts downwards offsets the others: keep its sign.")
    AVERAGED = gettext_noop("The links' errors add up: do not divide by their number.")
    DEVIATIONS_ADDED = gettext_noop("Add the squares of the deviations, then take the root.")
    NO_ROOT = gettext_noop("This is the variance: take its square root.")
    SPREAD_LEFT_OUT = gettext_noop("This holds for the average instrument only: add kσ to M.")
    MEAN_LEFT_OUT = gettext_noop("The mean drift uses up part of the limit too: include M.")
    FACTOR_LEFT_OUT = gettext_noop("Multiply σ by the factor k.")
    FACTOR_NOT_ROOTED = gettext_noop("Chebyshev's bound is 1/k², so k is the square root of 1/α.")
    WHOLE_BAND = gettext_noop("The error starts from zero, so it has Δ to go, not 2Δ.")
    BOTH_TAILS = gettext_noop("The error drifts towards one limit: count one tail, not two.")
    NOT_ZEROED = gettext_noop("A zeroed link has drifted for τ only, not for the whole time t.")
    ALL_ZEROED = gettext_noop("The links that are not zeroed drift for the whole time t.")
    JUST_AFTER = gettext_noop("Just before a zeroing, the zeroed links have drifted for τ.")
    SETTING_LEFT_OUT = gettext_noop("Zeroing has an error of its own: add s² under the root.")
    WITHOUT_ZEROING = gettext_noop("This is the probability without zeroing.")
    POWER_INVERTED = gettext_noop("The power is upside down: one period must be safer than many.")
    RISK_SHARED = gettext_noop(
        "You divided the probability of failure among the periods. Take a root of P instead."
    )
    ALL_UNITS = gettext_noop("No job uses all five units: find each job's rate first.")
    EQUAL_SHARES = gettext_noop("The jobs take unequal shares of the time: weigh their rates.")
    COMMON_LEFT_OUT = gettext_noop("Unit 1 works in every job.")
    BRANCH_LEFT_OUT = gettext_noop("A DC job also uses the AC job's unit: 2 with 3, and 4 with 5.")
    TIMES_AVERAGED = gettext_noop("Average the jobs' rates, not their mean times, and then invert.")
    REPAIRS_LEFT_OUT = gettext_noop("Nothing fails during a repair: multiply λt by K.")
    ONE_SPARE_SHORT = gettext_noop("With this many spares, the availability is still too low.")
    ONE_SPARE_OVER = gettext_noop("Fewer will do. The sum starts at j = 0, which needs no spare.")
    MEAN_STOCK = gettext_noop("A stock for the mean number of failures runs out too often.")
    SUM_ONLY = gettext_noop("This is the chance that the spares suffice: multiply it by K.")
    OTHER_STOCK = gettext_noop("This is the availability with one spare fewer or one more.")
    BITS_ALIKE = gettext_noop("The bits are not equally prone: each is half as busy as the last.")
    MOMENT_LEFT_OUT = gettext_noop("The fault must come before the switch that it delays: use C.")
    BIT_ROUNDED_DOWN = gettext_noop("The loss must cover all R pulses: round log₂ R up, not down.")
    BIT_NOT_WHOLE = gettext_noop("A bit's number is whole: round log₂ R up.")
    NOT_DIFFERENCED = gettext_noop("F includes the earlier segments: subtract the previous F.")
    BY_PULSES = gettext_noop("Weigh the errors by the chances of arrival, not by the pulses.")
    LAST_LEFT_OUT = gettext_noop("Arrivals on the last segment have an error too.")
