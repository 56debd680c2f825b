"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class ImitationCause(Cause):
    VOLTAGE_FOR_LEVEL = gettext_noop(
        "This is the voltage at that time. Now find the level of stress that gives it."
    )
    OFFSET_LOST = gettext_noop("A model's constant term is lost.")
    DECIMAL_LOGARITHM = gettext_noop("The logarithm here is the natural one, not that to base 10.")
    MEAN_OF_MODULI = gettext_noop(
        "This is the mean of the errors' sizes. Average their squares, and then take the root."
    )
    OVER_FORECAST = gettext_noop("Divide each difference by the true value, not by the forecast.")
    ONE_PART_FEWER = gettext_noop("Divide by the number of parts m, not by m − 1.")
    SUM_NOT_AVERAGED = gettext_noop("The sum of squares is not divided by the number of parts.")
    ROOT_NOT_TAKEN = gettext_noop("This is the mean square: take its root.")
    FAILING_TICKED = gettext_noop(
        "These are the parts that miss the norm. Tick those that meet it."
    )
    NORM_EXCLUDED = gettext_noop("A part whose voltage equals the limit still meets the norm.")
    OFFSET_SIGN = gettext_noop(
        "Check the sign of a model's constant term. It changes only when the term is moved across "
        "the equals sign."
    )
    COEFFICIENT_SIGN = gettext_noop("One of the models' coefficients has lost its minus sign.")
    POWER_OF_PRODUCT = gettext_noop("Raise t alone to the power, and only then multiply.")
    POWER_AS_FACTOR = gettext_noop("You multiplied t by the exponent. Raise t to that power.")
    NOT_INVERTED = gettext_noop(
        "To undo a model, use the opposite operation: divide where it multiplies, and take the "
        "power 1/b where it takes the power b."
    )
    LOGARITHM_LEFT_OUT = gettext_noop("The level stands in a power of e: take the logarithm.")
    UNFINISHED = gettext_noop(
        "This is an intermediate value: the level is not yet alone on its side."
    )
    ABSOLUTE_ERRORS = gettext_noop("Divide each difference by the part's true voltage.")
    SQUARE_OF_SUM = gettext_noop("Square each term first, and then add the squares.")
    SIGNED_MEAN = gettext_noop(
        "You averaged the errors with their signs, so they partly cancelled. Square them first."
    )
    DIVIDED_AFTER_ROOT = gettext_noop("The division by m stands under the root.")
    VERDICT_BY_TABLE = gettext_noop(
        "Judge by the whole control sample: hold its largest Δ against the allowed one."
    )
    WRONG_ORDER = gettext_noop(
        "Undo the model in order: move the constant term across if there is one, then divide by "
        "the coefficient, and only then take a logarithm or a root."
    )
    NORM_IN_VOLTS = gettext_noop(
        "The norm is given in volts and the readings in millivolts. Compare them in one unit: "
        "1 V is 1000 mV."
    )
    OTHER_TIME = gettext_noop("These parts pass at the other time. Each time has its own readings.")
    NOT_DIVIDED = gettext_noop(
        "Divide both terms by the first coefficient of the model of the stress."
    )
    MODELS_SWAPPED = gettext_noop(
        "The models have changed places. It is the model of the stress that is undone, so its "
        "numbers are the ones that you subtract and divide by."
    )
    GIVEN_SUM_ALONE = gettext_noop("The given sum lacks three parts: add their squared errors.")
    GIVEN_SUM_LEFT_OUT = gettext_noop("This counts the three parts alone. Add the given sum.")
    PARTS_MISCOUNTED = gettext_noop("Divide by m, the number of parts in the whole control sample.")
    NOT_SQUARED = gettext_noop("Square each of the three errors before you add it to the sum.")
    MARGIN_IN_MILLIVOLTS = gettext_noop(
        "This is the distance from the norm in millivolts. Divide it by the mean error s."
    )
    ERROR_LEFT_IN_PER_CENT = gettext_noop(
        "You divided millivolts by per cent. Turn Δ into millivolts first."
    )
    ERROR_OF_FORECAST = gettext_noop("Take Δ per cent of the norm, not of the part's forecast.")
    MARGIN_SIGN = gettext_noop(
        "Subtract the forecast from the norm: a part that is rejected has a negative margin."
    )
