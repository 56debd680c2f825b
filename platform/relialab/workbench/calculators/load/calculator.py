"""The model, and how it is solved."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine import load
from engine.sampling import Progress
from labs.kit import Number
from relialab.intake.serializers import StrictSerializer
from relialab.workbench.calculators.base import Calculator, Model, Real, fixed_list

_STAGES: dict[str, Callable[[load.TransistorModel], load.Stage]] = {
    "common-emitter": load.CommonEmitter,
    "emitter-follower": load.EmitterFollower,
    "inverting-amplifier": lambda model: load.InvertingAmplifier(),
}
_OF_SOME_STAGES = {"R4", "beta", "input_voltage"}
_NOTABLY = 1.01


def _magnitude(**kwargs: Any) -> Real:
    """Bounded so that no product of these overflows or vanishes."""
    return Real(above=0, below=1e15, min_value=1e-15, **kwargs)


class LoadSerializer(StrictSerializer):
    stage = serializers.ChoiceField(list(_STAGES), default="common-emitter")
    model = serializers.ChoiceField(list(load.TRANSISTOR_MODELS), default="junction")
    R1 = _magnitude()
    R2 = _magnitude()
    R3 = _magnitude()
    R4 = _magnitude(required=False)
    supply = _magnitude()
    input_voltage = _magnitude(required=False)
    beta = fixed_list(2, _magnitude(), required=False)
    tolerance = Real(min_value=0, below=1)
    power_rating = _magnitude()
    current_rating = _magnitude()

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        parameters = _stage(attrs).parameters
        if misfits := (attrs.keys() ^ set(parameters)) & _OF_SOME_STAGES:
            message = _("The stage “%(stage)s” takes: %(keys)s.")
            message %= {"stage": attrs["stage"], "keys": ", ".join(parameters)}
            raise serializers.ValidationError({min(misfits): message})
        if "beta" in attrs and attrs["beta"] != sorted(attrs["beta"]):
            raise serializers.ValidationError({"beta": _("The lower limit must come first.")})
        return attrs


class LoadCalculator(Calculator):
    kind = "load"
    serializer = LoadSerializer

    def outputs(self, model: Model) -> Sequence[str]:
        return ["region", "load", "worst_corner", "peak", "overloaded"]

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return False

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        design = _design(model)
        return lambda key: _output(key, design)

    def warnings(self, model: Model, answer: Mapping[str, Any]) -> Iterator[str]:
        """The corners of the tolerances stand for the worst case, which may lie between them."""
        if not answer.keys() & {"load", "worst_corner", "overloaded"}:
            return
        design = _design(model)
        for name, found in load.load_ranges(design).items():
            peak, limit = load.peak(design, name).load_factor, load.load_limit(design.stage, name)
            is_missed = found.max <= limit < peak
            if is_missed or peak > _NOTABLY * found.max:
                message = _(
                    "The load of %(name)s is greatest inside the tolerances, not at their limits: "
                    "its load factor reaches %(peak)s, and not just %(corner)s."
                )
                message %= {"name": name, "peak": Number(peak, 4), "corner": Number(found.max, 4)}
                yield f"{message} {_('There it is overloaded.')}" if is_missed else message


def _stage(model: Model) -> load.Stage:
    return _STAGES[model["stage"]](load.TRANSISTOR_MODELS[model["model"]])


def _design(model: Model) -> load.Design:
    stage = _stage(model)
    limits = {
        name: tuple(model[name]) if name == "beta" else load.within(model[name], model["tolerance"])
        for name in stage.parameters
    }
    ratings = dict.fromkeys(stage.resistors, float(model["power_rating"]))
    return load.Design(stage, limits, ratings | {stage.active_element: model["current_rating"]})


def _output(key: str, design: load.Design) -> Any:
    stage = design.stage
    match key:
        case "region":
            return stage.solve(design.nominal).region
        case "load":
            return {name: asdict(found) for name, found in load.load_ranges(design).items()}
        case "worst_corner":
            return {name: _worst_corner(design, name) for name in stage.elements}
        case "peak":
            return {name: asdict(load.peak(design, name)) for name in stage.elements}
    ranges = load.load_ranges(design)
    return [name for name in ranges if ranges[name].max > load.load_limit(stage, name)]


def _worst_corner(design: load.Design, element: str) -> dict[str, str]:
    worst = max(load.corners(design), key=lambda corner: corner.load_factors[element])
    return {name: "high" if name in worst.high else "low" for name in design.stage.parameters}
