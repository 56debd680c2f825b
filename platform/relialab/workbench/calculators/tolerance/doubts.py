"""Why a figure may not be trusted, in words."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from engine.tolerance import Verification, verify_moments
from labs.kit import Number
from relialab.workbench.calculators.base import Model

_LEAST_RUNS, _EVENTS_TO_SEE = 10_000, 30


def of_zero_nominals(model: Model) -> Iterator[str]:
    used = model["formula"].names
    zeros = {name: p for name, p in model["parameters"].items() if name in used and not p.nominal}
    if names := [name for name, p in zeros.items() if p.tolerance and not p.absolute_tolerance]:
        message = _(
            "A tolerance that is a share of a zero nominal gives no spread: %(names)s. Give an "
            "absolute tolerance (absolute_tolerance)."
        )
        yield message % {"names": ", ".join(names)}
    if names := [name for name, p in zeros.items() if p.shift]:
        message = _(
            "A shift is a share of the nominal, so it does not move a zero one: %(names)s. Put "
            "the shifted value as the nominal."
        )
        yield message % {"names": ", ".join(names)}


def of_moments(model: Model, most_runs: int) -> Iterator[str]:
    found = verify_moments(model["formula"], model["parameters"], model["limits"])
    if doubt := _doubt(found):
        yield f"{doubt} {_offer(found, model.get('runs', 0), most_runs)}"


def of_simulation(simulated: Mapping[str, Any]) -> Iterator[str]:
    if count := simulated["undefined"]:
        message = _(
            "Trials in which the formula has no value: %(count)s. They count as failures, and are "
            "left out of the simulated mean and standard deviation."
        )
        yield message % {"count": Number(count)}


def _doubt(found: Verification) -> str:
    if found.undefined:
        return _(
            "The method of moments cannot be trusted here: the formula has no value for some "
            "values that the parameters can take."
        )
    if not found.moments_hold:
        return _(
            "The method of moments cannot be trusted here: it takes the formula as linear, and "
            "within the tolerances it is far from that."
        )
    if not found.probability_holds:
        message = _(
            "The probabilities by the method of moments cannot be trusted: the normal law does not "
            "hold for the output near its limits. A rough check puts the chance of being outside "
            "them at about %(chance)s."
        )
        return message % {"chance": Number(found.failure_probability, 2, probability=True)}
    return ""


def _offer(found: Verification, runs: int, most_runs: int) -> str:
    """A simulation that is long enough to see the rarer outcome."""
    rarer = min(found.failure_probability, 1 - found.failure_probability)
    needed = _EVENTS_TO_SEE / rarer if rarer else _LEAST_RUNS
    if needed > most_runs:
        return _("The probability is too near 0 or 1 for any simulation that can be run here.")
    if runs >= needed:
        return _("Use the figures of the Monte Carlo method.")
    offered = min(max(10 ** math.ceil(math.log10(needed)), _LEAST_RUNS), most_runs)
    message = _("Simulate it: set the number of trials (runs) to %(runs)s or more.")
    return message % {"runs": Number(offered)}
