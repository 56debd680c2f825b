"""The probability of protecting a site, when a working device may still miss a signal."""
