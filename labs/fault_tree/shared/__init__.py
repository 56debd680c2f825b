"""What several parts of the lab use."""
