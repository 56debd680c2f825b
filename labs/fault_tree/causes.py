"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class FaultTreeCause(Cause):
    ADDED_UNDER_OR = gettext_noop(
        "Under an OR gate probabilities do not simply add: the events can occur together."
    )
    GATE_BY_GATE = gettext_noop(
        "Two sensors share the supply, so they are not independent. Weigh two cases: it is sound, "
        "and it is broken."
    )
    SHARED_EVENT = gettext_noop(
        "An event stands under several gates, so they are not independent. Weigh two cases: it "
        "occurs, and it does not."
    )
    MISSES_LEFT_OUT = gettext_noop(
        "This counts breakdowns only, yet a sound device can miss the signal."
    )
    R_TWICE = gettext_noop(
        "The signal's event is taken for a sound device, so r does not enter it: r has its own."
    )
    ORDER_IGNORED = gettext_noop("This takes the priority gate as a plain AND, whatever the order.")
    WRONG_PARAMETER = gettext_noop(
        "This comes from the other column: r is about being sound, and p about the signal."
    )
    BOTH_EVENTS = gettext_noop(
        "This takes the device's two events together. Each has its own row and its own parameter."
    )
    OTHER_DEVICE = gettext_noop("This value belongs to a neighbouring device: check the row.")
    OR_AS_AND = gettext_noop("You multiplied, as for an AND gate, but here one input is enough.")
    AND_AS_OR = gettext_noop("This is the formula of an OR gate, but here every input is needed.")
    XOR_AS_OR = gettext_noop("This counts the case in which both occur, and exactly one must.")
    EXACTLY_K = gettext_noop(
        "This counts only the cases with just enough inputs. Those with more count too."
    )
    VOTE_AS_AND = gettext_noop("This asks for every input of the voting gate, and fewer will do.")
    VOTE_AS_OR = gettext_noop("This lets one input of the voting gate do, and more are needed.")
    ORDER_REVERSED = gettext_noop("The two events are swapped: check which must come first.")
    DECIMAL_LOGARITHM = gettext_noop("You took the decimal logarithm in place of the natural one.")
    WEIGHTS_SWAPPED = gettext_noop(
        "The weights are swapped: the shared event's probability goes with the case in which it "
        "occurs."
    )
    SUPPLY_LEFT_OUT = gettext_noop("The sensors' shared supply is left out.")
    SPECIAL_LEFT_OUT = gettext_noop("The last line of the working condition is left out.")
    SENSORS_ALIKE = gettext_noop(
        "You used the first sensor's probability for them all, but each has its own."
    )
    LONE_MISS_LEFT_OUT = gettext_noop(
        "A device with no spare has two basic events too, and you counted only its soundness."
    )
    LIKELIEST_EVENT = gettext_noop(
        "The likeliest event is not always the one to deal with: a spare may cover for it."
    )
    IMPORTANCE_ALONE = gettext_noop(
        "Importance alone does not decide: it also matters how much the event's probability drops."
    )
    SMALLER_DROP = gettext_noop("Halving this event helps, but halving another helps more.")
    EVENT_REMOVED = gettext_noop("This takes the event away altogether, and it is only halved.")
    IMPORTANCE_LEFT_OUT = gettext_noop(
        "This is the drop in the event's own probability. The system's drops by less."
    )
    IMPORTANCE_HALVED = gettext_noop(
        "It is the event's probability that is halved, not its importance."
    )
    OTHER_EVENT = gettext_noop(
        "This is the right drop for one of the events, but another gives more. Compare them all."
    )
