"""Failure simulation: the life of a device that fails with its first element."""
