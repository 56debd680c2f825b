"""One sample whose numbers the tests know by heart, played as either version of the lab."""

from dataclasses import replace
from functools import cache

from labs.kit import Work
from labs.kit.playing import play
from labs.screening.lab import LAB


@cache
def known(version=2, long_series=True):
    """It is the sample that version 1 draws for the example's lot."""
    variant = replace(LAB.example, method="centres", lab_version=1, long_series=True)
    work = Work(variant, LAB.clean_options())
    if version > 1:
        variant = replace(variant, lab_version=version, long_series=long_series)
        work = Work(variant, work.options, results=known(1)["conclusions"].before.results)
    return {played.step.id: played for played in play(LAB, work, 1)}
