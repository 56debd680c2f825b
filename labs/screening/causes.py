"""Why an answer in this lab is wrong."""

from labs.kit import Cause, gettext_noop


class ScreeningCause(Cause):
    DONE_ALREADY = gettext_noop("This operation is done already.")
    TOO_EARLY = gettext_noop("This operation needs a result that you do not have yet.")
    NOT_IN_METHOD = gettext_noop("The method has no such operation.")

    NOT_HALVED = gettext_noop("This is the sum of the two values. The threshold is half of it.")
    POOLED_MEAN = gettext_noop(
        "This is the mean of the whole sample, which leans to the larger class."
    )
    WHOLE_RANGE = gettext_noop("This is the middle of the whole range, and not of the overlap.")
    OUTER_ENDS = gettext_noop("Take the two ends of the classes that face each other.")
    WORSE_CANDIDATE = gettext_noop("Another threshold in the table does better.")
    COUNTED_ERRORS = gettext_noop("This counts the wrong decisions, and not the right ones.")
    ONE_CLASS_COUNTED = gettext_noop("A part of class 2 with signal 0 is a right decision too.")
    NOT_BITS = gettext_noop("Information in bits needs logarithms to base 2.")
    ENTROPY_LEFT = gettext_noop("This is the entropy that remains. Subtract it from H.")

    WEIGHT_BY_CLASS = gettext_noop(
        "Divide by the number of parts with this signal, and not by the size of the class."
    )
    BY_WHOLE_SAMPLE = gettext_noop("You divided by the size of the whole sample.")
    WEIGHTS_ADD_UP = gettext_noop(
        "The two weights need not add up to 1: each comes from its own group of parts."
    )
    SIGN_IGNORED = gettext_noop("Mind the signs: for some features it is a low value that gives 1.")
    ZEROS_LEFT_OUT = gettext_noop("A signal of 0 has a weight too, and it enters the sum.")
    SIGNALS_ADDED = gettext_noop("You added the signals themselves, and not their weights.")

    OTHER_CLASS = gettext_noop("This end of the range of F belongs to the other class.")
    RISK_BY_CLASS = gettext_noop(
        "You divided by the size of the true class. A risk is conditional on the decision."
    )
    RISKS_SWAPPED = gettext_noop(
        "This is the other risk. The maker loses by a sound part rejected, and the consumer by "
        "a weak part passed."
    )
    LOWER_END = gettext_noop("Parts whose F equals P₀ are passed, so this P₀ is just too low.")
    ONE_VERDICT = gettext_noop("With this P₀ every part gets the same verdict.")
    OVER_THE_LIMIT = gettext_noop("With this P₀ the consumer's risk is over its limit.")
    NOT_THE_LEAST = gettext_noop("The limit is met, but another P₀ costs the maker less.")
