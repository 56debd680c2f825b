"""Wald's sequential test of an instrument's rate of drift."""
