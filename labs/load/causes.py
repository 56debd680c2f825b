"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class LoadCause(Cause):
    NOT_DIVIDED = gettext_noop("This is the power in watts: divide it by the rated power.")
    DIVIDED_BY_LIMIT = gettext_noop("Divide by the rated power alone: the limit does not enter K.")
    WHOLE_SUPPLY = gettext_noop("The resistor has only part of the supply voltage across it.")
    OTHER_DROP = gettext_noop("Take the base–emitter drop from the table of data.")
    NO_BASE_CURRENT = gettext_noop("The base current loads the divider, and you have left it out.")
    NOT_SATURATED = gettext_noop("Check the region: this collector current cannot flow here.")
    NOT_THE_WORST = gettext_noop("Another combination loads the element more.")
    JUDGED_AT_NOMINAL = gettext_noop("Judge by the greatest load, and not by the nominal one.")
    JUDGED_AGAINST_ONE = gettext_noop("Compare the load factor with its limit, and not with 1.")
    STILL_OVERLOADED = gettext_noop("With this rating the element is still overloaded.")
    NOT_THE_SMALLEST = gettext_noop("This rating cures the overload, but so does a smaller one.")
    DIVIDER_SWAPPED = gettext_noop(
        "The divider's arms are swapped: the base has the voltage of R2."
    )
    DIVIDER_IN_SERIES = gettext_noop("You added R1 and R2, but to the base they are in parallel.")
    EMITTER_UNSCALED = gettext_noop(
        "In the formula for the base current, the emitter's resistor is multiplied by 1 + β."
    )
    GAIN_AT_LIMIT = gettext_noop(
        "You took a limit of β. Its nominal value lies midway between them."
    )
    NOT_SQUARED = gettext_noop(
        "In the formula for the power, the current or the voltage is squared."
    )
    OTHER_CURRENT = gettext_noop(
        "This resistor carries another current: trace it on the schematic."
    )
    OTHER_VOLTAGE = gettext_noop(
        "This resistor has another voltage across it: see on the schematic what its ends are "
        "joined to."
    )
    GAIN_INVERTED = gettext_noop("R1 and R2 are swapped: the input voltage is across R1.")
    OTHER_LIMIT = gettext_noop(
        "This is the value at the parameter's low limit, and not at its high one."
    )
    LIGHTEST = gettext_noop("This is the lightest load, and the question asks for the heaviest.")
    ALL_HIGH = gettext_noop(
        "You set everything to its high limit, yet some parameters lighten the load as they grow."
    )
    CUT_OFF = gettext_noop("This combination cuts the transistor off, so the element has no load.")
    MULTIPLIED_BY_LIMIT = gettext_noop(
        "Divide by the limit: the rating must be greater than the load."
    )
    ONE_LIMIT = gettext_noop("Power and current have different limits: give each element its own.")
    SOUND_ONES = gettext_noop("You ticked the elements that are within their limits.")
    OTHER_CORNER = gettext_noop(
        "This is the load factor at another combination of limits, and not at the worst."
    )
    LIMIT_LEFT_OUT = gettext_noop("It remains to divide by the limit of the load factor.")
    RATIO_INVERTED = gettext_noop("Divide the load factor by its limit, and not the other way.")
    OTHER_ELEMENT = gettext_noop("Another element has a greater ratio. Work it out for each.")
