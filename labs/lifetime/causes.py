"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class LifetimeCause(Cause):
    LONGER_MEAN = gettext_noop("A longer mean life does not settle it: compare P(t) at this time.")
    LAPLACE = gettext_noop(
        "This is the Laplace function, counted from the middle. The distribution function Φ is "
        "greater by 0.5."
    )
    ADDED_MEANS = gettext_noop("You added the elements' mean lives. It is failure rates that add.")
    AVERAGED_RATES = gettext_noop("You averaged the failure rates, and they must be added.")
    WEAKEST_ONLY = gettext_noop("This counts the weakest element alone, yet any one can fail.")
    GAMMA_FAILED = gettext_noop(
        "By this time γ per cent of devices have failed, and γ per cent should still work."
    )
    DECIMAL_LOGARITHM = gettext_noop("You took the decimal logarithm in place of the natural one.")
    LINEAR = gettext_noop("This is the straight-line approximation 1 − λt, too rough here.")
    SHARE_OF_MEAN = gettext_noop("The gamma-percent life is not γ per cent of the mean life.")
    NO_GAMMA_FUNCTION = gettext_noop("The factor with the gamma function is missing.")
    GAMMA_ARGUMENT = gettext_noop("The argument of the gamma function is 1 + 1/β.")
    FACTORIAL = gettext_noop("Γ(n) is (n − 1)!, and not n!. Take its value from the table.")
    RHO_POWER = gettext_noop("The parameter ρ must be raised to the power 1/β.")
    WEIBULL_FORM = gettext_noop("In this form of the Weibull law only t is raised to the power β.")
    RECIPROCAL_MEANS = gettext_noop(
        "You added the reciprocals of the mean lives. That is right only when every law is "
        "exponential."
    )
    END_POINTS = gettext_noop("The trapezoid rule takes the first and last values with weight ½.")
    NO_STEP = gettext_noop("The sum still has to be multiplied by the step of the grid.")
    SCORE_SIGN = gettext_noop("The time is taken from the mean, and not the mean from the time.")
    VARIANCE = gettext_noop("Divide by σ itself, and not by its square.")
    RATE_NOT_INVERTED = gettext_noop("This is a failure rate. The mean life is its reciprocal.")
    POWER_SIGN = gettext_noop("The power of e is negative: the minus sign is lost.")
    POWER_LEFT_OUT = gettext_noop("The time must be raised to the power β.")
    MULTIPLIED_BY_RHO = gettext_noop("Divide by the power of ρ, and do not multiply by it.")
    END_LEFT_OUT = gettext_noop("The first node, where P = 1, is left out of the sum.")
    SCORE_ITSELF = gettext_noop("This is the argument of Φ. Now look it up in the table.")
    POWER_INVERTED = gettext_noop("You raised ρ to the power β, and the formula has 1/β.")
    POWER_AS_FACTOR = gettext_noop("You multiplied t by β, and β is the power of t.")
    ELEMENT_LEFT_OUT = gettext_noop("One of the three elements is missing from the product.")
    ADDED_FAILURES = gettext_noop(
        "You added the probabilities of failure, which is too rough here. Multiply the "
        "reliabilities."
    )
    MEAN_FOR_HALF = gettext_noop("This is the mean life, and by then more than half have failed.")
    STEADY_FAILURES = gettext_noop(
        "The failures do not come at a steady pace: the fewer elements are left, the fewer fail."
    )
    EXPONENT_SIGN = gettext_noop("The exponent b is negative: the minus sign is lost.")
    FACTOR_MULTIPLIED = gettext_noop("Divide the mean life by a, and do not multiply by it.")
    NOT_FROM_THE_RUN = gettext_noop("This comes from the exact values. Take the simulated ones.")
    ONE_BATCH = gettext_noop("These are one batch's failures. Find both, and subtract.")
    SHARE_FOR_COUNT = gettext_noop("This is a share of the parts. Multiply it by their number N.")
    SURVIVORS = gettext_noop("These are the parts that still work, and not those that failed.")
    ERROR_NOT_SQUARED = gettext_noop(
        "The error falls only as the square root of N, so the ratio of the errors is squared."
    )
    ERRORS_SWAPPED = gettext_noop("The ratio is upside down: a smaller error takes more lives.")
    PROMISE_REVERSED = gettext_noop(
        "A promise is kept when the devices last at least as long as was promised."
    )
