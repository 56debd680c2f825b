"""Bridges whose blocks fail in two ways: in silence, or with a false signal."""
