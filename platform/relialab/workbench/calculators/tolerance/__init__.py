"""A circuit's output as a formula: its moments, and its chance of staying within limits."""
