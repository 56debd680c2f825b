"""The model, and how it is solved."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine.formula import FormulaError, is_name, parse
from engine.sampling import Progress
from engine.tolerance import Parameter, moments, simulate
from labs.kit.formulas import explain_formula
from relialab.intake.serializers import StrictSerializer, refuse_any
from relialab.workbench.calculators.base import Calculator, Model, Named, Real, fixed_list
from relialab.workbench.calculators.tolerance import doubts

MAX_PARAMETERS = 200
MAX_RUNS = 10**8
MAX_OPERATIONS = 10**10
_QUICK_OPERATIONS = 5 * 10**6
_BY_MOMENTS = ("mean", "sd", "probability", "failure_probability")


class ToleranceParameterSerializer(StrictSerializer):
    nominal = Real()
    tolerance = Real(min_value=0, max_value=1, required=False, help_text="A share of the nominal.")
    absolute_tolerance = Real(min_value=0, required=False, help_text="In the nominal's units.")
    shift = Real(above=-1, max_value=10, default=0)
    law = serializers.ChoiceField(["normal", "uniform"], default="normal")

    def validate(self, attrs: dict[str, Any]) -> Parameter:
        if not attrs.keys() & {"tolerance", "absolute_tolerance"}:
            message = _("Give a relative tolerance, or an absolute one (absolute_tolerance).")
            raise serializers.ValidationError({"tolerance": message})
        attrs.setdefault("tolerance", 0.0)
        return Parameter(**attrs)


class ToleranceSerializer(StrictSerializer):
    formula = serializers.CharField(trim_whitespace=False)
    parameters = Named(MAX_PARAMETERS, child=ToleranceParameterSerializer())
    limits = fixed_list(2, Real(allow_null=True), help_text="A null limit is no limit.")
    runs = serializers.IntegerField(min_value=2, max_value=MAX_RUNS, required=False)
    seed = serializers.IntegerField(min_value=0, max_value=2**64 - 1, default=0)

    def validate_limits(self, limits: list[float | None]) -> tuple[float, float]:
        low, high = limits
        if low is None and high is None:
            raise serializers.ValidationError(_("At least one limit is needed."))
        if low is not None and high is not None and low >= high:
            raise serializers.ValidationError(_("The lower limit must come first."))
        return -math.inf if low is None else low, math.inf if high is None else high

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        parameters = attrs["parameters"]
        message = _("A name is a letter, then letters and digits, and is not a function's.")
        refuse_any((f"parameters.{name}", message) for name in parameters if not is_name(name))
        try:
            attrs["formula"] = parse(attrs["formula"], parameters)
            attrs["formula"].linearise({name: p.nominal for name, p in parameters.items()})
        except FormulaError as error:
            raise serializers.ValidationError({"formula": explain_formula(error)}) from None
        if attrs.get("runs", 0) > (limit := _most_runs(attrs)):
            message = _("For this formula there may be %(limit)s runs at most.")
            raise serializers.ValidationError({"runs": message % {"limit": limit}})
        return attrs


class ToleranceCalculator(Calculator):
    kind = "tolerance"
    serializer = ToleranceSerializer

    def outputs(self, model: Model) -> Sequence[str]:
        keys = ["nominal", "influence", *_BY_MOMENTS]
        return [*keys, "simulated"] if "runs" in model else keys

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return "simulated" in keys and _operations(model) > _QUICK_OPERATIONS

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        given = model["formula"], model["parameters"], model["limits"]
        linearised = cache(lambda: moments(*given))

        def output(key: str) -> Any:
            if key != "simulated":
                return getattr(linearised(), key)
            runs, seed = model["runs"], model["seed"]
            found = simulate(*given, runs=runs, seed=seed, progress=progress)
            failures = runs - round(found.probability * runs)
            return asdict(found) | {"failure_probability": failures / runs}

        return output

    def warnings(self, model: Model, answer: Mapping[str, Any]) -> Iterator[str]:
        yield from doubts.of_zero_nominals(model)
        if answer.keys() & set(_BY_MOMENTS):
            yield from doubts.of_moments(model, _most_runs(model))
        if "simulated" in answer:
            yield from doubts.of_simulation(answer["simulated"])


def _most_runs(model: Model) -> int:
    return min(MAX_RUNS, MAX_OPERATIONS // int(model["formula"].size))


def _operations(model: Model) -> int:
    return int(model.get("runs", 0) * model["formula"].size)
