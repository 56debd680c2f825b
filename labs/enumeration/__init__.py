"""Listing a system's states: its block diagram, and its reliability by two routes."""
