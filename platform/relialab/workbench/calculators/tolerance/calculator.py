"""The model, and how it is solved."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine.formula import FormulaError, is_name, parse
from engine.sampling import Progress
from engine.tolerance import Parameter, moments, simulate
from labs.kit.formulas import explain_formula
from relialab.intake.serializers import StrictSerializer
from relialab.workbench.calculators.base import Calculator, Model, Named, Real, fixed_list

MAX_PARAMETERS = 200
MAX_RUNS = 10**8
MAX_OPERATIONS = 10**10
_QUICK_OPERATIONS = 5 * 10**6


class ToleranceParameterSerializer(StrictSerializer):
    nominal = Real()
    tolerance = Real(min_value=0, max_value=1)
    shift = Real(above=-1, max_value=10, default=0)
    law = serializers.ChoiceField(["normal", "uniform"], default="normal")

    def validate(self, attrs: dict[str, Any]) -> Parameter:
        return Parameter(**attrs)


class ToleranceSerializer(StrictSerializer):
    formula = serializers.CharField(trim_whitespace=False)
    parameters = Named(MAX_PARAMETERS, child=ToleranceParameterSerializer())
    limits = fixed_list(2, Real())
    runs = serializers.IntegerField(min_value=2, max_value=MAX_RUNS, required=False)
    seed = serializers.IntegerField(min_value=0, max_value=2**64 - 1, default=0)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        parameters = attrs["parameters"]
        if attrs["limits"][0] >= attrs["limits"][1]:
            raise serializers.ValidationError({"limits": _("The lower limit must come first.")})
        if misnamed := [name for name in parameters if not is_name(name)]:
            message = _("A name is a letter, then letters and digits, and is not a function's.")
            raise serializers.ValidationError({f"parameters.{misnamed[0]}": message})
        try:
            attrs["formula"] = parse(attrs["formula"], parameters)
            attrs["formula"].linearise({name: p.nominal for name, p in parameters.items()})
        except FormulaError as error:
            raise serializers.ValidationError({"formula": explain_formula(error)}) from None
        if _operations(attrs) > MAX_OPERATIONS:
            message = _("For this formula there may be %(limit)s runs at most.")
            limit = MAX_OPERATIONS // attrs["formula"].size
            raise serializers.ValidationError({"runs": message % {"limit": limit}})
        return attrs


class ToleranceCalculator(Calculator):
    kind = "tolerance"
    serializer = ToleranceSerializer

    def outputs(self, model: Model) -> Sequence[str]:
        keys = ["nominal", "influence", "mean", "sd", "probability", "failure_probability"]
        return [*keys, "simulated"] if "runs" in model else keys

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return "simulated" in keys and _operations(model) > _QUICK_OPERATIONS

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        given = model["formula"], model["parameters"], tuple(model["limits"])
        linearised = cache(lambda: moments(*given))

        def output(key: str) -> Any:
            if key != "simulated":
                return getattr(linearised(), key)
            runs, seed = model["runs"], model["seed"]
            return asdict(simulate(*given, runs=runs, seed=seed, progress=progress))

        return output


def _operations(model: Model) -> int:
    return int(model.get("runs", 0) * model["formula"].size)
