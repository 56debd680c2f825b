"""A small lab with every kind of input, for testing the platform apart from the real labs."""
