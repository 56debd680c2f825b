"""Worst-case electrical load: the load factors of a stage at the limits of its tolerances."""
