"""The model, and how it is solved."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine.sampling import Progress
from engine.wald import Plan, follow
from relialab.intake.serializers import BoundedList, StrictSerializer
from relialab.workbench.calculators.base import Calculator, Model, Real

MAX_READINGS = 2000


class WaldSerializer(StrictSerializer):
    interval = Real(above=0, min_value=1e-30)
    initial = Real()
    variance = Real(above=0)
    accept_rate = Real()
    reject_rate = Real()
    alpha = Real(above=0, below=1)
    beta = Real(above=0, below=1)
    readings = BoundedList(MAX_READINGS, child=Real(), allow_empty=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["reject_rate"] <= attrs["accept_rate"]:
            message = _(
                "Must be above accept_rate. For a drift downwards, change the signs of both "
                "rates, of the initial value and of the readings."
            )
            raise serializers.ValidationError({"reject_rate": message})
        if attrs["alpha"] + attrs["beta"] >= 1:
            message = _("The two risks must add up to less than 1.")
            raise serializers.ValidationError({"beta": message})
        readings = attrs.pop("readings")
        return {"plan": Plan(**attrs), "readings": readings}


class WaldCalculator(Calculator):
    kind = "wald"
    serializer = WaldSerializer

    def outputs(self, model: Model) -> Sequence[str]:
        return ["decision", "readings_used", "rate", "accept_below", "reject_above"]

    def further_outputs(self, model: Model) -> Sequence[str]:
        return ["stages"]

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return False

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        @cache
        def stages() -> list[dict[str, Any]]:
            found = follow(model["plan"], model["readings"])
            return [{"decision": stage.decision.value, **asdict(stage)} for stage in found]

        return lambda key: stages() if key == "stages" else stages()[-1][key]
