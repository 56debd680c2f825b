"""The labs, one Django app each, and the kit that they are made of."""
