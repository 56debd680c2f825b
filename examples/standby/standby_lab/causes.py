"""The mistakes that the lab recognises."""

from labs.kit import Cause, gettext_noop


class StandbyCause(Cause):
    SPARES_AGE = gettext_noop("This is for spares that work all the time. Cold ones do not fail.")
    ALL_UNITS_FAIL = gettext_noop("Only one unit works at a time, so do not multiply by n here.")
    TERM_TOO_MANY = gettext_noop("The sum ends at n − 1: with n failures, no unit is left.")
    OF_ALL_SYSTEMS = gettext_noop("This is a share of all systems, not of those that reached t.")
    RATIO_INVERTED = gettext_noop("The ratio is upside down: fewer systems reach 2t than t.")
