"""Why an answer in this lab is wrong."""

from labs.kit import Cause, gettext_noop


class ScreeningCause(Cause):
    DONE_ALREADY = gettext_noop("This operation is done already.")
    TOO_EARLY = gettext_noop("This operation needs a result that you do not have yet.")
    NOT_IN_METHOD = gettext_noop("The method has no such operation.")
    SPENT_PARTS = gettext_noop("The test uses up the training parts, so they go into no equipment.")

    WORSE_WAY = gettext_noop("This is the sum of one row, but another row has a smaller sum.")
    ROWS_MIXED = gettext_noop("Both numbers must come from the same row: a row is one way.")
    COUNTED_RIGHT = gettext_noop("This counts the right signals, and not the wrong ones.")
    OVER_THE_MARGIN = gettext_noop("This way exceeds the best one by more than the margin.")

    NOT_HALVED = gettext_noop("This is the sum of the two values. The threshold is half of it.")
    POOLED_MEAN = gettext_noop(
        "This is the mean of the whole sample, which leans to the larger class."
    )
    WHOLE_RANGE = gettext_noop("This is the middle of the whole range, and not of the overlap.")
    OUTER_ENDS = gettext_noop("Take the two ends of the classes that face each other.")
    SUM_FOR_MEAN = gettext_noop("A class's sum must first be divided by its number of parts.")
    HALF_DIFFERENCE = gettext_noop(
        "This is half the distance between the two values, and not the point midway between them."
    )
    ONE_MEAN = gettext_noop("This is the mean of one class. The threshold depends on both.")
    OTHER_METHOD = gettext_noop(
        "This is midway between the class means. Your variant calls for the ends of the overlap."
    )
    WRONG_CLASS = gettext_noop("This value belongs to the other class.")
    WRONG_END = gettext_noop("The class is right, but this is the other end of its range.")
    WORSE_CANDIDATE = gettext_noop("Another threshold in the table does better.")
    COUNTED_ERRORS = gettext_noop("This counts the wrong decisions, and not the right ones.")
    ONE_CLASS_COUNTED = gettext_noop("A part of class 2 with signal 0 is a right decision too.")
    SIGNALS_COUNTED = gettext_noop(
        "This counts all the parts with signal 1, and for those of class 2 that signal is wrong."
    )
    NOT_WEIGHTED = gettext_noop("Multiply each group's entropy by its share of the sample.")
    NOT_BITS = gettext_noop("Information in bits needs logarithms to base 2.")
    ENTROPY_LEFT = gettext_noop("This is the entropy that remains. Subtract it from H.")

    WEIGHT_BY_CLASS = gettext_noop(
        "Divide by the number of parts with this signal, and not by the size of the class."
    )
    BY_WHOLE_SAMPLE = gettext_noop("You divided by the size of the whole sample.")
    WEIGHTS_ADD_UP = gettext_noop(
        "The two weights need not add up to 1: each comes from its own group of parts."
    )
    WEIGHTS_SWAPPED = gettext_noop(
        "This is the weight of the other signal. See on which side of the threshold z is 1."
    )
    SHARE_OF_FAILED = gettext_noop("This is the share of class 2. A weight counts the survivors.")
    BY_OTHER_CLASS = gettext_noop(
        "You divided one class by the other. Divide by all the parts with this signal."
    )
    OTHER_SIDE = gettext_noop("You counted the parts on the other side of the threshold.")
    BOTH_SIDES = gettext_noop("This is the whole class. Count on one side of the threshold only.")
    ONE_CLASS_ONLY = gettext_noop("This counts one class alone, and both belong here.")

    SIGN_IGNORED = gettext_noop("Mind the signs: for some features it is a low value that gives 1.")
    ZEROS_LEFT_OUT = gettext_noop("A signal of 0 has a weight too, and it enters the sum.")
    SIGNALS_ADDED = gettext_noop("You added the signals themselves, and not their weights.")
    SIGNALS_INVERTED = gettext_noop("A signal is 1 when its condition holds, and 0 when it fails.")
    ONE_SIGNAL_WRONG = gettext_noop(
        "It looks as if one signal is wrong. Compare each value with its threshold again."
    )
    ZERO_AS_ONE = gettext_noop("For a signal of 0, take the weight from the column α(0).")
    WEIGHTS_AVERAGED = gettext_noop("This is the mean of the weights, and F is their sum.")
    WEIGHTS_MULTIPLIED = gettext_noop("You multiplied the weights, and they must be added.")
    COLUMNS_SWAPPED = gettext_noop("A one takes its weight from α(1), and a zero from α(0).")
    READ_BACKWARDS = gettext_noop("Read the set from the left: its first digit is z₁.")

    NEIGHBOURING_ROW = gettext_noop(
        "This is the F of a neighbouring row. See in which rows the class's count is not 0."
    )
    OTHER_CLASS = gettext_noop("This end of the range of F belongs to the other class.")
    ENDS_SWAPPED = gettext_noop("This is the other end of the zone.")
    REJECTED_LEFT_OUT = gettext_noop("Rejecting a part of class 2 is a right decision too.")
    SHARE_PASSED = gettext_noop("This is the share of passed parts, and some of those will fail.")
    BY_OTHER_DECISION = gettext_noop(
        "Divide the wrong decisions of one kind by all the decisions of that same kind."
    )
    SIDES_SWAPPED = gettext_noop("It is the parts with the greater F that are passed.")
    RISK_BY_CLASS = gettext_noop(
        "You divided by the size of the true class. A risk is a share of the parts that got the "
        "same decision."
    )
    RISKS_SWAPPED = gettext_noop(
        "This is the other risk. The maker loses by a sound part rejected, and the consumer by "
        "a weak part passed."
    )
    LOWER_END = gettext_noop("Parts whose F equals P₀ are passed, so this P₀ is just too low.")
    ONE_VERDICT = gettext_noop(
        "With this P₀ every part gets the same verdict. Look for P₀ along the chart's horizontal "
        "axis, between the values of F."
    )
    FEWER_RIGHT = gettext_noop(
        "Another P₀ gives more right decisions. A step of the chart may be very narrow, so check "
        "its ends in the table."
    )
    OVER_THE_LIMIT = gettext_noop("With this P₀ the consumer's risk is over its limit.")
    RISK_FOR_LOSS = gettext_noop("This is the risk p₁₂. The loss is a share of the whole sample.")
    BOTH_CLASSES = gettext_noop("This counts all the rejected parts. Count those of class 1 only.")
    NOT_THE_LEAST = gettext_noop("The limit is met, but another P₀ costs the maker less.")

    NOT_BY_TABLE = gettext_noop(
        "Check the signals, write them in the order of their numbers, and see in which row of "
        "the logic table that set stands."
    )
