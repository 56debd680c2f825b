"""The mathematics of ReliaLab: numpy and scipy, with no Django and no text for people.

Bad arguments raise ``ValueError``; no function answers with NaN.
"""
