"""The causes of the lab's known mistakes."""

from labs.kit import Cause, gettext_noop


class ScarceDataCause(Cause):
    WEIGHTS_SWAPPED = gettext_noop("The weight ω belongs to the prior, and 1 − ω to the sample.")
    EQUAL_WEIGHTS = gettext_noop(
        "The prior and the sample do not count equally: weigh them by ω and 1 − ω."
    )
    NOT_SPREAD = gettext_noop(
        "Spread each reading over its division: one that holds x counts only in part."
    )
    WRONG_SIDE = gettext_noop("A reading counts by the part of its division to the left of x.")
    FROM_THE_READING = gettext_noop(
        "A reading's division begins half a division below the reading: measure from there."
    )
    REPEAT_LEFT_OUT = gettext_noop("Equal readings each count: none is left out as a repeat.")
    NOT_DIVIDED = gettext_noop("Divide the sum by the number of readings.")
    BOUND_LEFT_OUT = gettext_noop("The prior starts at A, and not at zero: subtract A from x.")
    HALF_WIDTH = gettext_noop(
        "The prior's mean is the middle of its range, and not half its width."
    )
    PRIOR_LEFT_OUT = gettext_noop("This comes of the sample alone: blend it with the prior.")
    SAMPLE_LEFT_OUT = gettext_noop("This comes of the prior alone: blend it with the sample.")
    QUANTILES_BLENDED = gettext_noop(
        "Means may be blended, but quantiles may not: solve F(x) = p for the blended F."
    )
    NOT_INTERPOLATED = gettext_noop("This is a corner, where F is not p. Interpolate between two.")
    FROM_THE_FAR_CORNER = gettext_noop(
        "The way is measured from the lower corner: the numerator is p − F(u)."
    )
    UPPER_TAIL = gettext_noop("The share p lies below the quantile, and not above it.")
    RATIO_INVERTED = gettext_noop("Less is better here, so the best value goes in the numerator.")
    TEN_LEFT_OUT = gettext_noop("The factor 10 under the logarithm is missing.")
    NATURAL_LOGARITHM = gettext_noop("The score takes the logarithm to base 10.")
    LARGEST_AS_BEST = gettext_noop("The best value of these three indicators is the smallest.")
    BEST_OVERLOOKED = gettext_noop(
        "A best value is overlooked: find the smallest in each column, among all the voltmeters."
    )
    WEIGHTS_LEFT_OUT = gettext_noop("Multiply each q by its own weight before you add them.")
    MINUS_LOST = gettext_noop("The logarithm of a number below 1 is negative: keep its sign.")
    DIAMETER_AS_RADIUS = gettext_noop("You are given the diameter, and not the radius.")
    PI_LEFT_OUT = gettext_noop("The area of a circle has the factor π.")
    SHARES_LEFT_OUT = gettext_noop("The phases are not half and half: weigh each by its share.")
    NOT_INVERTED = gettext_noop("This is the reciprocal of the modulus: divide 1 by it.")
    MATRIX_SHARE = gettext_noop("The share c belongs to the inclusions, and 1 − c to the matrix.")
    OTHER_AVERAGE = gettext_noop(
        "At equal strain the moduli are averaged, and at equal stress their reciprocals."
    )
    GREEDY_PATH = gettext_noop(
        "Taking the cheapest next cell misses a better path: keep the least sum for every cell."
    )
    PATH_JUMPS = gettext_noop(
        "The columns' least cells do not join: a crack shifts one row at most."
    )
    STRAIGHT_PATH = gettext_noop("The crack need not be straight: it may shift to the next row.")
    OTHER_ROW = gettext_noop(
        "This is the least sum for one cell of the last column. A crack may end in any row, so "
        "compare them all."
    )
    BARRIERS_FOR_SUMS = gettext_noop("Take the previous column's sums S, and not its barriers.")
    WAY_OVERLOOKED = gettext_noop(
        "There is a cheaper way into this cell: compare the sums of its own row and of the "
        "neighbouring ones."
    )
    CELL_LEFT_OUT = gettext_noop("A cell's sum includes that cell's own barrier.")
    POWER_SIGN = gettext_noop("The minus sign in the power of e is missing.")
    POWER_ONLY = gettext_noop("This is only the ratio U/(kT). It goes into the power of e.")
    POWER_OF_TEN = gettext_noop("The base of this power is e, and not 10.")
    SUM_OF_ERRORS = gettext_noop("The denominator is the sum of both errors, and you took one.")
    ALREADY_SQUARED = gettext_noop(
        "The two errors are squared gaps already: do not square them again."
    )
    ROOTS_TAKEN = gettext_noop(
        "Making the two terms equal does not make their sum least: use the derivative."
    )
    WEIGHTS_NOT_SQUARED = gettext_noop(
        "The errors are squared gaps, so their weights are squared too."
    )
    STEADY_ERROR_LEFT_OUT = gettext_noop(
        "This is the sample's part alone: add the prior's steady error."
    )
    OBSERVED_CORRELATION = gettext_noop(
        "This is the observed correlation. Find the one that follows from the loadings."
    )
    ONE_FACTOR = gettext_noop(
        "This is the first factor's part alone: the second ties the two scores too."
    )
    FACTORS_CROSSED = gettext_noop(
        "Multiply the two indicators' loadings on the same factor, and then add over the factors."
    )
    SIGN_OF_LOADING = gettext_noop("Add the two products, and keep the sign of each loading.")
    TURNED_BACK = gettext_noop(
        "The second term has the wrong sign: check those of the angle and of the loading."
    )
    RADIANS = gettext_noop("The angle is in degrees, and your calculator takes it for radians.")
    OTHER_INDICATOR = gettext_noop(
        "This is the other indicator's loading: see which one the task asks for."
    )
    SIDE_AS_COUNT = gettext_noop(
        "The number of inclusions grows with the window's area, and not with its side."
    )
    AREA_AS_ROOT = gettext_noop(
        "The scatter falls as the root of the area, and not as the area itself."
    )
    WINDOW_SHRUNK = gettext_noop(
        "The ratio is upside down: a smaller scatter takes a larger window."
    )
    LIMIT_FOR_SCATTER = gettext_noop(
        "Start from the window's own scatter κ₀, and not from the old limit of 0.05."
    )
    COUNT_OF_MICROGRAPH = gettext_noop(
        "N is the number of inclusions on the micrograph, and not in the simulated window."
    )
