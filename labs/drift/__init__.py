"""Verification intervals and the upkeep of measuring instruments."""
