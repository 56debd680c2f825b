"""What several parts of the lab use: the sample, the rule, and their tables and charts."""
