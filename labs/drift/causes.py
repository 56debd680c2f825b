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
    BOTH_TAILS = gettext_noop(
        "The error drifts towards one limit. Count only the instruments beyond that one, and "
        "neither halve α nor double Q."
    )
    NOT_ZEROED = gettext_noop("A zeroed link has drifted for τ only, not for the whole time t.")
    ALL_ZEROED = gettext_noop("The links that are not zeroed drift for the whole time t.")
    JUST_AFTER = gettext_noop("Just before a zeroing, the zeroed links have drifted for τ.")
    SETTING_LEFT_OUT = gettext_noop("Zeroing has an error of its own: add s² under the root.")
    WITHOUT_ZEROING = gettext_noop("This is the probability without zeroing.")
    POWER_INVERTED = gettext_noop("The power is upside down: one period must be safer than many.")
    RISK_SHARED = gettext_noop(
        "Dividing the probability of failure among the periods gives this, and it is too rough. "
        "Take a root of P, and keep four digits after the nines."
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
    BIT_ROUNDED_DOWN = gettext_noop("The delay must cover all R pulses: round log₂ R up, not down.")
    BIT_NOT_WHOLE = gettext_noop("A bit's number is whole: round log₂ R up.")
    NOT_DIFFERENCED = gettext_noop("F includes the earlier segments: subtract the previous F.")
    BY_PULSES = gettext_noop("Weigh the errors by the chances of arrival, not by the pulses.")
    LAST_LEFT_OUT = gettext_noop("Arrivals on the last segment have an error too.")
    DOWNWARD_LEFT_OUT = gettext_noop("The link that drifts downwards belongs in the sum too.")
    TIME_LEFT_OUT = gettext_noop("M and σ are rates of drift: multiply both by the time.")
    VARIANCE_USED = gettext_noop("Take the standard deviation itself here, and not its square.")
    SQUARE_OF_SUM = gettext_noop("Square each deviation first, and add only then.")
    GIVEN_FACTOR = gettext_noop(
        "This takes the coverage factor k from the table. Here the factor must be found from α."
    )
    METHODS_SWAPPED = gettext_noop("Chebyshev's bound and the normal law have changed places.")
    LEVEL_FOR_FACTOR = gettext_noop(
        "1 − α is a value of Φ, and the factor is its argument: find the value inside the table, "
        "and read off its row and column."
    )
    SETTING_IN_MEAN = gettext_noop(
        "The setting error has mean zero, so it adds only to the spread."
    )
    SETTING_NOT_SQUARED = gettext_noop("The setting error enters the variance as s², and not as s.")
    PERIODS_MISCOUNTED = gettext_noop(
        "The root's degree is the number of periods: divide the working time by one period."
    )
    SHARES_LEFT_OUT = gettext_noop("Multiply each job's rate by its share of the time, then add.")
    NOT_INVERTED = gettext_noop("This is the failure rate. The mean time is its reciprocal.")
    DOWNTIME_SHARE = gettext_noop(
        "This takes the share of time under repair. K has the repair rate μ above the line."
    )
    FIRST_TERM_LEFT_OUT = gettext_noop("The spares also suffice if nothing fails: begin at j = 0.")
    ONE_TERM = gettext_noop("This is one term alone. Add all the terms from j = 0 onwards.")
    NO_FACTORIAL = gettext_noop("Divide each term by the factorial of j.")
    POWER_SIGN = gettext_noop("The power of e is negative: the minus sign is lost.")
    NEXT_SEGMENT_ONLY = gettext_noop(
        "R counts the pulses of all later segments, not only the next."
    )
    ONE_SEGMENT_SHARE = gettext_noop("C counts all pulses from the start, not only one segment's.")
    TAIL_LEFT_OUT = gettext_noop("The counter has only n bits: keep the terms with 2⁻ⁿ.")
    ERRORS_AVERAGED = gettext_noop(
        "The segments are not equally likely: weigh each error by its probability."
    )
    TABLE_READ_FORWARDS = gettext_noop(
        "This takes Φ(1 − α) for the factor. Read the table the other way: find 1 − α inside it, "
        "and read off its row and column."
    )
    SETTING_AFTER_ROOT = gettext_noop(
        "The setting error s is added after the root here. Add s² under the root instead."
    )
    OUTPUTS_SWAPPED = gettext_noop(
        "An AC job and a DC job have changed places. Check the signs ∼ and = at the outputs."
    )
    TOTAL_FOR_LAST = gettext_noop(
        "This is F for the last segment. Subtract the previous F from it."
    )
    SOUND_COUNTED = gettext_noop(
        "This many must be within the limit. Give the number that may be beyond it."
    )
    INTERVAL_TOO_SHORT = gettext_noop("This interval is safe, but so is a longer one.")
    INTERVAL_TOO_LONG = gettext_noop(
        "Within this interval, some row has more than the allowed number."
    )
    CAUGHT_COUNTED = gettext_noop(
        "These are the instruments that the verification catches. Take those that it misses."
    )
    SHARE_OF_ALL = gettext_noop(
        "Divide by the number that have been beyond the limit, and not by all N."
    )
    SHARE_OF_CAUGHT = gettext_noop(
        "Divide by all that have been beyond the limit, and not only by those that are there at t."
    )
    SHARE_OF_FAULTS = gettext_noop(
        "This is the share of the faults. Their share of the error also depends on its size."
    )
    PART_FOR_SHARE = gettext_noop("This is one term of the mean error: divide it by the whole.")
    FREQUENCY_LEFT_OUT = gettext_noop(
        "Only some faults give the error δ₁: weigh it by their share."
    )
    CALCULATED_FOR_SIMULATED = gettext_noop(
        "This follows from the calculated probabilities. Take the figures of your run instead."
    )
