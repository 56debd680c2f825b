"""A student's way through a lab: the variant, the log, penalties and the lock."""
