"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class ToleranceCause(Cause):
    TARGET_FOR_NOMINAL = gettext_noop(
        "This is the required value. Find the one that these parts really give."
    )
    NOT_RELATIVE = gettext_noop(
        "This is the derivative alone. Multiply it by the parameter and divide by the output."
    )
    ADDED_LINEARLY = gettext_noop("Independent spreads add as squares, under a root.")
    TOLERANCE_AS_SIGMA = gettext_noop(
        "A tolerance is not yet a standard deviation: divide it by k."
    )
    RELATIVE_SIGMA = gettext_noop("This is a share of the output. Multiply it by the output.")
    ONE_SIDE = gettext_noop("The output can leave the band on either side.")
    NO_ENVIRONMENT = gettext_noop("The factor for the environment is left out.")
    ONE_OF_EACH = gettext_noop("Each row's rate is for one part: multiply it by their number.")
    ERROR_TOO_LARGE = gettext_noop("The systematic error is still beyond its target.")
    FAILURE_TOO_LIKELY = gettext_noop("The probability of failure is still above its target.")
    MIXED_UNITS = gettext_noop("Ohms and kilohms are mixed up. Check the unit of each resistance.")
    NEXT_STAGE_LEFT_OUT = gettext_noop(
        "The second stage loads the first: its input resistance r₂ belongs in the first one's load."
    )
    CONDUCTANCE = gettext_noop("This is the sum of the reciprocals. The load is 1 divided by it.")
    STAGES_ADDED = gettext_noop("You added the gains of the stages, and they must be multiplied.")
    PRODUCTS_LEFT_OUT = gettext_noop("The terms with a product of two resistances are left out.")
    CHANGE_OF_OUTPUT = gettext_noop(
        "This is the change of the output itself. Express it in per cent of the output."
    )
    RATIO_INVERTED = gettext_noop(
        "The ratio is upside down: the parameter goes above the line, and the output below it."
    )
    CLOSE_OUTPUTS_ROUNDED = gettext_noop(
        "The two outputs are so close that rounding has spoilt their difference. Keep six "
        "significant digits of each."
    )
    OTHER_LAW = gettext_noop("This k belongs to the other law. See which law the parameters have.")
    NO_ROOT = gettext_noop("The square root of the sum is not taken.")
    NO_INFLUENCE = gettext_noop("Each tolerance must be multiplied by its influence coefficient.")
    NOT_SQUARED = gettext_noop("Square the whole product of the coefficient and the tolerance.")
    TOLERANCE_NOT_SQUARED = gettext_noop("The tolerance is squared too, like the coefficient.")
    SIGNS_CANCELLED = gettext_noop(
        "Square each product before you add: random deviations do not cancel by their signs."
    )
    TOLERANCE_IN_PER_CENT = gettext_noop("Take each tolerance as a share: divide it by 100.")
    ONE_PARAMETER = gettext_noop(
        "This counts one parameter alone. Each row of the table adds a term."
    )
    TARGET_FOR_MEAN = gettext_noop(
        "The output scatters around its nominal value K, and not around the required one."
    )
    VARIANCE = gettext_noop("Divide by σ itself, and not by its square.")
    NEGATIVE_ARGUMENT = gettext_noop("One argument of Φ is negative. For it, Φ(−z) = 1 − Φ(z).")
    NO_FACTORS = gettext_noop("The base rates are not multiplied by their factors a₁, a₂ and a₃.")
    NO_MILLIONTH = gettext_noop("The table gives the rates in units of 10⁻⁶ 1/h.")
    POWER_SIGN = gettext_noop("The power of e is negative: the minus sign is lost.")
    LINEAR = gettext_noop("This is the straight-line approximation 1 − λt, too rough here.")
    ONE_KIND = gettext_noop(
        "This allows for one kind of failure, and the circuit must escape both."
    )
    FITTED_NOT_COUNTED = gettext_noop(
        "The mean and σ were taken from the same trials, and each costs a degree of freedom."
    )
    BINS_BEFORE_MERGING = gettext_noop("Count the bins that are left after merging.")
    OTHER_CRITICAL_VALUE = gettext_noop(
        "Kolmogorov's two tests have different critical values. Take each from its own row."
    )
    COMPARISON = gettext_noop(
        "The measure is one of disagreement: the larger it is, the worse the law fits. Compare it "
        "with the critical value again."
    )
    OVER_BUDGET = gettext_noop(
        "The design costs more than the budget. Pay for precision only where the influence is "
        "large."
    )
    SUDDEN_IN_TRIALS = gettext_noop(
        "This comes from the probability of a sudden failure, but no part breaks in a trial."
    )
    EITHER_IN_TRIALS = gettext_noop(
        "This counts failures of both kinds, but no part breaks in a trial."
    )
    TRIALS_INSIDE = gettext_noop("These are the trials within the limits. Count those outside.")
    VARIANCE_OF_COUNT = gettext_noop("This is the variance of the count. Take its square root.")
    GAP_NOT_SQUARED = gettext_noop("The difference O − E must be squared.")
    GAP_NOT_DIVIDED = gettext_noop("Divide each squared difference by the bin's expected count.")
    DIVIDED_BY_OBSERVED = gettext_noop("Divide by the expected count, and not by the observed one.")
    OTHER_BINS_LEFT_OUT = gettext_noop("These are only two bins. Add the other bins' terms too.")
    GAP_ALONE = gettext_noop(
        "This is the gap D itself. The measure also allows for the trials' number."
    )
    ROOT_OF_TRIALS = gettext_noop("Multiply D by the root of N, and not by N itself.")
