"""The causes of the lab's known mistakes."""

from labs.kit import Cause, gettext_noop


class StabilityCause(Cause):
    NOT_ONE_INSTRUMENT = gettext_noop(
        "An individual forecast speaks of one instrument, and this question is about a whole type."
    )
    NOT_A_POPULATION = gettext_noop(
        "A forecast over an ensemble describes a whole type, and this question is about one item."
    )
    NO_PRIOR_LAW = gettext_noop(
        "A posterior forecast needs statistics of the drift over the whole life. There are none."
    )
    PRIOR_LAW_UNUSED = gettext_noop("This leaves the statistics of the whole life unused.")
    MEASUREMENT_LEFT_OUT = gettext_noop("The measurement of the error takes a share too.")
    FIXED_GETS_A_SHARE = gettext_noop(
        "The influence whose accuracy is fixed has had its part already, and takes no share."
    )
    NOTHING_SPENT = gettext_noop(
        "First subtract both the instrument's own noise and the part of the fixed influence."
    )
    VARIANCE_FOR_SD = gettext_noop("This is the allowed variance: take its square root.")
    COEFFICIENT_NOT_SQUARED = gettext_noop("An influence coefficient enters a variance squared.")
    EARLIER_RESIDUAL = gettext_noop(
        "Divide by the residual sum of the polynomial that has the new term."
    )
    ALL_READINGS_FREE = gettext_noop(
        "A polynomial of order m has m + 1 coefficients, and each takes one degree of freedom."
    )
    FIRST_NEEDLESS_TERM = gettext_noop(
        "This term is the first that is not significant, so the polynomial stops before it."
    )
    LEAST_RESIDUAL = gettext_noop(
        "Any new term lowers the residual sum. Keep it only if its F is above the critical value."
    )
    SPREAD_OF_INSTRUMENTS = gettext_noop(
        "The variance of a mean is that of the instruments divided by their number."
    )
    POOLED_VARIANCE = gettext_noop(
        "This is for Student's test with one common variance. Welch's test keeps the two apart."
    )
    SIZE_FOR_FREEDOM = gettext_noop("In the formula for ν, divide by each batch's size less one.")
    SIGNIFICANT_IS_ALIKE = gettext_noop(
        "A t above the critical value means that the batches differ."
    )
    REMAINING_TIME = gettext_noop("Time runs from the start of the test, and not from its end.")
    START_LEFT_OUT = gettext_noop("The initial error a₀ is a part of the forecast.")
    START_NOT_SUBTRACTED = gettext_noop("Subtract the initial error from each reading.")
    LAST_READING_ONLY = gettext_noop(
        "The estimate uses all the readings so far, not just the last."
    )
    NUMBERS_FOR_TIMES = gettext_noop("The sums need the readings' times, and not their numbers.")
    RISKS_SWAPPED = gettext_noop("The risks α and β have changed places.")
    DECIMAL_LOGARITHM = gettext_noop("The bounds need natural logarithms, not decimal ones.")
    SD_FOR_VARIANCE = gettext_noop("The bounds need the noise's variance, not its square root.")
    RATES_FOR_BOUNDS = gettext_noop(
        "Compare the estimate with the two bounds, and not with the rates of the plan."
    )
