"""The causes of the lab's known mistakes."""

from labs.kit import Cause, gettext_noop


class StabilityCause(Cause):
    NOT_ONE_INSTRUMENT = gettext_noop(
        "An individual forecast speaks of one instrument. Check what the question is about."
    )
    NOT_A_POPULATION = gettext_noop(
        "A forecast over an ensemble describes a whole type. Check what the question is about."
    )
    NO_PRIOR_LAW = gettext_noop(
        "A posterior forecast needs statistics of the drift over the whole life. Are there any?"
    )
    PRIOR_LAW_UNUSED = gettext_noop("This class of forecast leaves a part of the data unused.")
    MEASUREMENT_LEFT_OUT = gettext_noop("The measurement of the error takes a share too.")
    FIXED_GETS_A_SHARE = gettext_noop(
        "The influence whose accuracy is fixed has had its part already, and takes no share."
    )
    NOTHING_SPENT = gettext_noop(
        "First subtract both the instrument's own noise and the part of the fixed influence."
    )
    VARIANCE_FOR_SD = gettext_noop("This is the allowed variance: take its square root.")
    COEFFICIENT_NOT_SQUARED = gettext_noop("An influence coefficient enters a variance squared.")
    COEFFICIENT_LEFT_OUT = gettext_noop(
        "An influence acts through its coefficient b, which turns its own unit into microvolts."
    )
    TIMES_COEFFICIENT = gettext_noop(
        "The stronger an influence, the tighter it must be held: divide by its coefficient."
    )
    SD_FOR_SHARE = gettext_noop("A share is a variance, in µV²: do not take its square root.")
    DEVIATIONS_ADDED = gettext_noop(
        "Variances add, but standard deviations do not: square each one first."
    )
    REST_NOT_SHARED = gettext_noop("This is all that is left. Divide it into equal shares.")
    EARLIER_RESIDUAL = gettext_noop(
        "Divide by the residual sum of the polynomial that has the new term."
    )
    ALL_READINGS_FREE = gettext_noop(
        "A polynomial of order m has m + 1 coefficients, and each takes one degree of freedom."
    )
    NO_FREEDOM = gettext_noop("Divide the residual sum by its degrees of freedom ν.")
    FROM_ORDER_ZERO = gettext_noop(
        "A term's extra sum is the drop from the previous order, and not from order 0."
    )
    TERM_DROPPED = gettext_noop("A term whose F is above the critical value must stay.")
    FIRST_NEEDLESS_TERM = gettext_noop(
        "The polynomial keeps only significant terms. Compare each F with its critical value."
    )
    LEAST_RESIDUAL = gettext_noop(
        "Any new term lowers the residual sum. Keep it only if its F is above the critical value."
    )
    SPREAD_OF_INSTRUMENTS = gettext_noop(
        "The variance of a mean is that of the instruments divided by their number."
    )
    SD_NOT_SQUARED = gettext_noop("The table gives the standard deviation s: square it first.")
    ROOT_LEFT_OUT = gettext_noop("Divide by the square root of the summed variances.")
    SQUARE_LEFT_OUT = gettext_noop("A square is missing in the formula for ν.")
    POOLED_VARIANCE = gettext_noop(
        "This is for Student's test with one common variance. Welch's test keeps the two apart."
    )
    SIZE_FOR_FREEDOM = gettext_noop("In the formula for ν, divide by each batch's size less one.")
    SIGNIFICANT_IS_ALIKE = gettext_noop(
        "A t above the critical value means that the batches differ."
    )
    REMAINING_TIME = gettext_noop("Time runs from the start of the test, and not from its end.")
    START_LEFT_OUT = gettext_noop("The initial error a₀ is a part of the forecast.")
    BEND_LEFT_OUT = gettext_noop("The coefficient a₂ is multiplied by the square of the time.")
    FIRST_LEFT_OUT = gettext_noop("Instrument 1 belongs to the batch too: count it with the rest.")
    COUNT_FOR_SHARE = gettext_noop(
        "This is a number of instruments. Divide it by the batch's size."
    )
    START_NOT_SUBTRACTED = gettext_noop("Subtract the initial error from each reading.")
    LAST_READING_ONLY = gettext_noop(
        "The estimate uses all the readings so far, not just the last."
    )
    NUMBERS_FOR_TIMES = gettext_noop("The sums need the readings' times, and not their numbers.")
    SQUARE_OF_SUM = gettext_noop(
        "This takes the square of the sum, (Σt)². Square each time first, and then add."
    )
    TIMES_NOT_SQUARED = gettext_noop("Each time is squared before it goes into Σt².")
    LAST_TIME_ONLY = gettext_noop("Σt² takes the times of all the readings, not just the last.")
    NEW_READING_LEFT_OUT = gettext_noop("The new reading must go into both sums.")
    BOUNDS_SWAPPED = gettext_noop("The acceptance bound takes B, and the rejection bound takes A.")
    MIDDLE_LEFT_OUT = gettext_noop("Each bound is counted from the middle, (v₀ + v₁)/2.")
    SIDES_SWAPPED = gettext_noop("The slower the drift, the better the instrument.")
    RISKS_SWAPPED = gettext_noop("The risks α and β have changed places.")
    DECIMAL_LOGARITHM = gettext_noop("The bounds need natural logarithms, not decimal ones.")
    SD_FOR_VARIANCE = gettext_noop("The bounds need the noise's variance, not its square root.")
    RATES_FOR_BOUNDS = gettext_noop(
        "Compare the estimate with the two bounds, and not with the rates of the plan."
    )
    SHARE_NOT_ROOTED = gettext_noop(
        "The share ξ is a variance: take its square root before you divide by the coefficient."
    )
    FREEDOM_DIVIDES = gettext_noop(
        "The whole of Q/ν is the denominator. Work it out first, or put it in brackets."
    )
    MINUS_LOST = gettext_noop("A minus is lost: put each coefficient in with its own sign.")
    TERM_SQUARED = gettext_noop("Only the time is squared, and not the coefficient a₂ with it.")
    VARIANCE_SQUARED = gettext_noop(
        "The table gives the variance σ² itself: do not square it again."
    )
    START_ADDED = gettext_noop(
        "The initial error is added here. Subtract it with its own sign: two minuses make a plus."
    )
    WHOLE_LIMIT = gettext_noop("A forecast may miss by only the given percentage of the limit.")
    MISS_FOR_SUM = gettext_noop("This is the allowed miss itself. Find the sum U that gives it.")
    ONE_MISS_ONLY = gettext_noop("This is one instrument's squared miss. U adds up those of all n.")
    MISS_NOT_SQUARED = gettext_noop("U is a sum of squares: square the allowed miss first.")
    SIZE_SQUARED = gettext_noop("Only the miss is squared, and not the number of instruments.")
    TEST_TOO_SHORT = gettext_noop("After so short a test, the forecasts miss by too much.")
    TEST_TOO_LONG = gettext_noop("This is accurate enough, but so is a shorter test.")
    RISKS_FOR_QUANTILES = gettext_noop("The formula takes the quantiles z, and not the risks.")
    RATES_ADDED = gettext_noop("Divide by the difference of the two rates, and not by their sum.")
    FRACTION_NOT_SQUARED = gettext_noop("The whole fraction is squared.")
    VARIANCE_LEFT_OUT = gettext_noop("Multiply the squared fraction by the variance of the noise.")
    TOO_FEW_READINGS = gettext_noop("With so few readings, Σt² is still below W.")
    TOO_MANY_READINGS = gettext_noop("Σt² reaches W with fewer readings than this.")
