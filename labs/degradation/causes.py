"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class DegradationCause(Cause):
    ORIGIN_LEFT_OUT = gettext_noop("This is the mean deviation. Add the origin c back.")
    LAST_PARTS_LEFT_OUT = gettext_noop("The given sums lack the last five parts: add them.")
    DIVIDED_BY_N = gettext_noop("Divide by n − 1, and not by n.")
    ROOT_LEFT_OUT = gettext_noop("The square root is still to be taken.")
    ABOUT_ORIGIN = gettext_noop(
        "This is the spread about c, and not about the mean: subtract (Σd)²/n."
    )
    TIME_LEFT_OUT = gettext_noop("This is the value at the start: add the term with t.")
    TIME_SIGN = gettext_noop("Check the sign of the term with t.")
    OUTSIDE_NORM = gettext_noop("This is the probability of being outside the norm.")
    INITIAL_LAW = gettext_noop("This comes from m₀ and σ₀. Use the forecast m(t) and σ(t).")
    LIMIT_LEFT_OUT = gettext_noop("A part whose reading equals a limit still meets the norm.")
    INITIAL_COLUMN = gettext_noop("This is the share at the start. Count in the other column.")
    WHOLE_BATCH = gettext_noop("Divide by the size of the control sample, not of the whole batch.")
    ABSOLUTE_ERRORS = gettext_noop("Divide each difference by the observed probability.")
    DIVIDED_BY_FORECAST = gettext_noop("Divide by the observed probability, not the forecast one.")
    MEAN_OF_SIZES = gettext_noop(
        "This is the plain mean of the errors. Average their squares, and then take the root."
    )
    NOT_AVERAGED = gettext_noop("Divide the sum of squares by k before you take the root.")
    ONLY_LAST_PARTS = gettext_noop("This counts the last five parts alone. Add the given sum.")
    READINGS_ADDED = gettext_noop("You added the readings y. Subtract c from each of them first.")
    SIGNS_DROPPED = gettext_noop("A reading below c has a negative deviation: keep its sign.")
    SUM_NOT_DIVIDED = gettext_noop("The sum has not been divided: look at the denominator.")
    SQUARE_OF_SUM = gettext_noop("Square each term first, and then add the squares.")
    NEGATIVE_SQUARES = gettext_noop("The square of a negative deviation is positive.")
    OTHER_EQUATION = gettext_noop("These are the other equation's coefficients: check the column.")
    GROUP_START = gettext_noop(
        "You took m₀ and σ₀ of a training group. The forecast needs those of the control sample."
    )
    TERM_LEFT_OUT = gettext_noop("One term of the equation is lost.")
    TIME_POWER = gettext_noop("Check the power of ten in the coefficient of t.")
    SCORE_SIGN = gettext_noop("Subtract the mean from the limit, and not the limit from the mean.")
    VARIANCE = gettext_noop("Divide by σ(t) itself, and not by its square.")
    LAPLACE = gettext_noop(
        "This comes from the Laplace function, counted from the middle. The distribution function "
        "Φ is greater by 0.5."
    )
    ONE_LIMIT = gettext_noop("The norm has two limits, and this heeds only one of them.")
    COUNT_FOR_SHARE = gettext_noop("This is a number of parts. Divide it by the sample's size.")
    TIMES_MISCOUNTED = gettext_noop(
        "Check the divisor k: it is the number of relative errors that you added."
    )
    SIGNED_MEAN = gettext_noop(
        "You averaged the errors with their signs, so they partly cancelled. Square them first."
    )
    PARTS_MISCOUNTED = gettext_noop(
        "Divide the sum of the deviations by n, the number of parts in the whole group."
    )
    SCORE_FOR_PHI = gettext_noop(
        "You used the standard score z itself. Look up Φ(z) for it in the table."
    )
    DIVIDED_AFTER_ROOT = gettext_noop("The division by k stands under the root.")
    ROOT_OF_N_LEFT_OUT = gettext_noop("This is the gap D. Multiply it by √n.")
    TIMES_N = gettext_noop("Multiply the gap by the root of n, and not by n itself.")
    OTHER_TAIL = gettext_noop(
        "Both shares must be of the parts below y. Check the sign of z: for a negative score, "
        "Φ(−z) = 1 − Φ(z)."
    )
    TEST_REVERSED = gettext_noop(
        "A large gap speaks against the law: it is rejected only if λ exceeds the critical value."
    )
    LAST_ROW_LEFT_OUT = gettext_noop("The given sum lacks one row: add that row's product t·e.")
    ONLY_ONE_ROW = gettext_noop("This uses one row alone. Least squares needs the given sum too.")
    START_NOT_SUBTRACTED = gettext_noop(
        "Multiply t by the remainder e, which is what is left once both the term with m₀ and the "
        "term with σ₀ are subtracted."
    )
    REMAINDER_SIGN = gettext_noop(
        "Check the sign of e: subtract the two terms from the measured value."
    )
