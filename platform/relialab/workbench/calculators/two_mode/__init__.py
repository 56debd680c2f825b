"""A block diagram whose devices fail either in silence or with a false signal."""
