"""Tolerances of an amplifier's gain, by the method of moments and by Monte Carlo."""
