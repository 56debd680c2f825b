"""The model, and how it is solved."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine import markov as engine
from engine.sampling import Progress
from relialab.intake.serializers import BoundedList, StrictSerializer, refuse_any
from relialab.workbench.calculators.base import Calculator, Model, Name, Named, Real
from relialab.workbench.calculators.spacing import spacing_hint, spacing_warnings

MAX_STATES = 50_000
MAX_TRANSITIONS = 200_000
_LEAST_RATE, _GREATEST_RATE = 1e-30, 1e30
_QUICK_STATES = 100
_NAMES_IN_NOTE = 5

_LONG_RUN_KEYS = ("stationary", "availability", "unavailability", "failure_frequency")
_AVAILABILITY_KEYS = {"availability_at_time": "up", "unavailability_at_time": "down"}
_RELIABILITY_KEYS = {"reliability_at_time": "up", "unreliability_at_time": "down"}


class TransitionsField(BoundedList):
    most_faults = 1

    def item_reader(self) -> Callable[[Any], Any]:
        """Checks each name once, however often it comes."""
        return partial(_transition, name=cache(Name().run_validation), real=Real())


class MarkovSerializer(StrictSerializer):
    transitions = TransitionsField(
        MAX_TRANSITIONS, allow_empty=False, help_text="Each is [from, to, rate]."
    )
    up = BoundedList(MAX_STATES, child=Name(), min_length=1)
    start = Name()
    time = Real(min_value=0, required=False)
    efficiency = Named(MAX_STATES, child=Real(min_value=0), required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        states = {state for transition in attrs["transitions"] for state in transition[:2]}
        if len(states) > MAX_STATES:
            message = _("A chain may have %(limit)s states at most, not %(count)s.")
            message %= {"limit": MAX_STATES, "count": len(states)}
            raise serializers.ValidationError({"transitions": message})
        named = {"start": attrs["start"]}
        named |= {f"up[{index}]": state for index, state in enumerate(attrs["up"])}
        named |= {f"efficiency.{state}": state for state in attrs.get("efficiency", ())}
        message = _("No transition names the state “%(name)s”.")
        refuse_any(
            (place, message % {"name": state} + spacing_hint(state, states))
            for place, state in named.items()
            if state not in states
        )
        return attrs | {"chain": engine.Chain(attrs["transitions"], attrs["up"], attrs["start"])}


class MarkovCalculator(Calculator):
    kind = "markov"
    serializer = MarkovSerializer
    seconds = 50

    def outputs(self, model: Model) -> Sequence[str]:
        return [
            *_LONG_RUN_KEYS,
            *(["effectiveness"] if "efficiency" in model else []),
            "mean_time_to_failure",
            "notes",
            *([*_AVAILABILITY_KEYS, *_RELIABILITY_KEYS] if "time" in model else []),
        ]

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return len(model["chain"].states) > _QUICK_STATES

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        chain = model["chain"]
        long_run = cache(partial(engine.long_run, chain, progress))
        first_failure = cache(partial(_first_failure, chain, progress))
        availability = cache(lambda: engine.availability_at(chain, model["time"], progress))
        reliability = cache(lambda: engine.reliability_at(chain, model["time"], progress))

        def output(key: str) -> Any:
            match key:
                case "stationary":
                    return long_run().probabilities
                case "effectiveness":
                    levels = dict.fromkeys(chain.up, 1.0) | model["efficiency"]
                    return math.fsum(w * long_run().probabilities[s] for s, w in levels.items())
                case "mean_time_to_failure":
                    return first_failure()[0]
                case "notes":
                    return [*_notes_on_states(chain), *first_failure()[1]]
                case _ if key in _AVAILABILITY_KEYS:
                    return getattr(availability(), _AVAILABILITY_KEYS[key])
                case _ if key in _RELIABILITY_KEYS:
                    return getattr(reliability(), _RELIABILITY_KEYS[key])
            return getattr(long_run(), key)

        return output

    def warnings(self, model: Model, answer: Mapping[str, Any]) -> Iterator[str]:
        return spacing_warnings(model["chain"].states)


def _transition(item: Any, name: Callable[[Any], str], real: Real) -> tuple[str, str, float]:
    if not (
        isinstance(item, list)
        and len(item) == 3
        and all(type(end) in (str, int) for end in item[:2])
    ):
        raise serializers.ValidationError(_("A transition is two states' names and a rate."))
    source, target = name(item[0]), name(item[1])
    if source == target:
        raise serializers.ValidationError(_("A transition must lead to another state."))
    rate = real.to_internal_value(item[2])
    if rate and not _LEAST_RATE <= rate <= _GREATEST_RATE:
        message = _("A rate is 0, or from %(low)s to %(high)s.")
        raise serializers.ValidationError(message % {"low": _LEAST_RATE, "high": _GREATEST_RATE})
    return source, target, rate


def _first_failure(chain: engine.Chain, progress: Progress) -> tuple[float | None, list[str]]:
    """The mean time, or the reason why there is none."""
    try:
        time = engine.mean_time_to_failure(chain, progress)
    except OverflowError:
        return None, [_("The mean time to failure is too long to be written as a number.")]
    if math.isinf(time):
        return None, [_("There is no mean time to failure: the system may never fail.")]
    return time, []


def _notes_on_states(chain: engine.Chain) -> Iterator[str]:
    classes = engine.classify(chain)
    absorbing = [states[0] for states in classes.closed if len(states) == 1]
    for message, states in (
        (_("Never reached from the start, so of probability 0: %(names)s."), classes.unreachable),
        (_("Absorbing, that is, never left: %(names)s."), absorbing),
        (
            _("Left for good in the end, so of stationary probability 0: %(names)s."),
            classes.passing,
        ),
    ):
        if states:
            more = ["…"] if len(states) > _NAMES_IN_NOTE else []
            yield message % {"names": ", ".join([*states[:_NAMES_IN_NOTE], *more])}
    if len(classes.closed) > 1:
        yield _(
            "There is no single stationary regime: the chain can end in different sets of states. "
            "The long-run figures are averages over these ends, for this start."
        )
