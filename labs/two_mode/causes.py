"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class TwoModeCause(Cause):
    AS_PARALLEL = gettext_noop("This is the rule for blocks in parallel, and these are in series.")
    AS_SERIES = gettext_noop("This is the rule for blocks in series, and these are in parallel.")
    SHARES_SWAPPED = gettext_noop("α is the share of passive failures; active ones have 1 − α.")
    NOT_STOPPED = gettext_noop("A false signal goes on only if the next block is good.")
    ORDER_REVERSED = gettext_noop("Check which block comes first: the order matters here.")
    ALL_PASSIVE = gettext_noop(
        "This takes every failure as passive, but a good block cannot make up for a false signal."
    )
    SILENCE_FORGOTTEN = gettext_noop(
        "This is the chance of no false signal. It still includes silence at the output."
    )
    FALSE_FORGOTTEN = gettext_noop(
        "This is the chance of any signal at the output. It still includes a false one."
    )
    BOTH_ACTIVE = gettext_noop("One active failure is enough to spoil a common output.")
    OTHER_LINK_STATE = gettext_noop("This is the answer for the other state of the link.")
    ACTIVE_LINK_AS_OPEN = gettext_noop(
        "Only a passive failure of the link is a mere break. An active one gives a false signal."
    )
    LINK_FORGOTTEN = gettext_noop("This leaves out the link, which may be good, silent or active.")
    OTHER_ARM = gettext_noop("An arm is silent when only the other arm's input gets through.")
    NOT_DIVIDED = gettext_noop("This is the numerator alone: it has still to be divided.")
    STEM_FORGOTTEN = gettext_noop("This holds at the star's centre. The stem Z comes after it.")
    SHARE_AS_CHANCE = gettext_noop(
        "α and 1 − α are shares of the failures: multiply them by 1 − r."
    )
    OTHER_BLOCKS = gettext_noop(
        "These are the numbers of other blocks: check them with the drawing."
    )
    ONE_SOURCE = gettext_noop(
        "Either block can be the source of a false signal, and you counted one."
    )
    ANY_FAILURE = gettext_noop(
        "This is the chance of any failure, silence and a false signal together."
    )
    OTHER_FAILURE = gettext_noop("This is the chance of the other kind of failure.")
    COUNTED_TWICE = gettext_noop(
        "A plain sum counts twice the case in which both give a false signal."
    )
    OPTIMUM_ROUNDED = gettext_noop(
        "Work out R for this number and for its neighbours, and compare four digits. If you use "
        "the bound x from the theory, it is always rounded up."
    )
    DECIMAL_LOGARITHM = gettext_noop(
        "This is the decimal logarithm. It gives the same ratio, but this box asks for the "
        "natural one."
    )
    ALREADY_WEIGHED = gettext_noop(
        "Here the link's state is taken as known, so do not multiply by its probability yet."
    )
    NOT_WEIGHED = gettext_noop(
        "Multiply each case by the probability of its own state of the link."
    )
    SILENT_LINK_FORGOTTEN = gettext_noop("The case of a silent link is left out.")
    ALL_THREE_GOOD = gettext_noop(
        "Both signals can get through even when not all three blocks are good."
    )
    LINK_MUST_BE_SILENT = gettext_noop(
        "A good link would carry the other signal across, so the link must be silent too."
    )
    SHORT_DENOMINATOR = gettext_noop(
        "The denominator is a sum of two probabilities, and you took one."
    )
    SILENCES_ADDED = gettext_noop(
        "In series, the first part's silence counts only if the next one is good."
    )
    ARMS_FORGOTTEN = gettext_noop("The arms X and Y are left out, though they too can be silent.")
    SILENCE_IS_BYPASSED = gettext_noop(
        "Not every failed block stops the bridge: see where the true signal can go round."
    )
    FALSE_SIGNAL_PASSES = gettext_noop(
        "Good blocks pass a false signal on, so it need not start next to the output."
    )
    GOOD_AND_FAILED = gettext_noop(
        "G counts every block as good: take the failed block's own r out of it."
    )
    OTHERS_NOT_GOOD = gettext_noop(
        "The other four blocks must be good, so their reliabilities are factors too."
    )
    SHARE_OF_WORKING = gettext_noop(
        "The share is of the bridge's failures, whose probability is 1 − R."
    )
