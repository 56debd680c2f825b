"""The model, and how it is solved."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from rest_framework import serializers

from engine import threshold
from engine.sampling import Progress
from relialab.intake.serializers import BoundedList, StrictSerializer, refuse_any
from relialab.workbench.calculators.base import Calculator, Model, Probability, Real

MAX_PARTS = 100_000
MAX_FEATURES = 12


class _LongList(BoundedList):
    """Its items have no validators, so it spares a million of them the search for one."""

    most_faults = 1

    def __init__(self, limit: int, **kwargs: Any) -> None:
        super().__init__(limit, allow_empty=False, **kwargs)

    def item_reader(self) -> Callable[[Any], Any]:
        return self.child.to_internal_value


class _ClassNumber(serializers.IntegerField):
    def to_internal_value(self, data: Any) -> int:
        if isinstance(data, bool) or data not in (1, 2):
            raise serializers.ValidationError(_("A class is the number 1 or 2."))
        return int(data)


class ThresholdSerializer(StrictSerializer):
    method = serializers.ChoiceField(threshold.METHODS)
    features = _LongList(MAX_PARTS, child=_LongList(MAX_FEATURES, child=Real()))
    classes = _LongList(MAX_PARTS, child=_ClassNumber())
    risk_limit = Probability(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        rows, classes = attrs["features"], attrs["classes"]
        message = _("Every part needs as many features as the first: %(count)s.")
        refuse_any(
            (f"features[{index}]", message % {"count": len(rows[0])})
            for index, row in enumerate(rows)
            if len(row) != len(rows[0])
        )
        if len(classes) != len(rows):
            message = _("One class is needed for each row of features: %(rows)s, not %(count)s.")
            sizes = {"rows": len(rows), "count": len(classes)}
            raise serializers.ValidationError({"classes": message % sizes})
        if len(set(classes)) == 1:
            raise serializers.ValidationError({"classes": _("Both classes must occur.")})
        features = np.array(rows)
        if (constant := np.flatnonzero(np.ptp(features, axis=0) == 0)).size:
            message = _("This feature is the same for every part, so it has no threshold.")
            raise serializers.ValidationError({f"features[*][{constant[0]}]": message})
        return attrs | {"features": features, "classes": np.array(classes)}


class ThresholdCalculator(Calculator):
    kind = "threshold"
    serializer = ThresholdSerializer

    def outputs(self, model: Model) -> Sequence[str]:
        keys = ["thresholds", "signs", "weights_one", "weights_zero", "best_accuracy", "best"]
        return [*keys, "least_makers_risk"] if "risk_limit" in model else keys

    def further_outputs(self, model: Model) -> Sequence[str]:
        return ["decision_function"]

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return False

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        features, classes = model["features"], model["classes"]
        rule = cache(lambda: threshold.train(features, classes, model["method"], progress))
        function = cache(lambda: rule().function(rule().signals(features)))
        bands = cache(lambda: threshold.examine(function(), classes))
        outputs: dict[str, Callable[[], Any]] = {
            "thresholds": lambda: [cut.threshold for cut in rule().cuts],
            "signs": lambda: [">=" if cut.rising else "<=" for cut in rule().cuts],
            "weights_one": lambda: [weights.one for weights in rule().weights],
            "weights_zero": lambda: [weights.zero for weights in rule().weights],
            "best_accuracy": lambda: max(band.tally.accuracy for band in bands()),
            "best": lambda: _described(threshold.most_accurate(bands())),
            "least_makers_risk": lambda: _described(
                threshold.least_makers_risk(bands(), model["risk_limit"])
            ),
            "decision_function": lambda: function().tolist(),
        }
        return lambda key: outputs[key]()


def _described(bands: Sequence[threshold.Band]) -> list[dict[str, float | None]]:
    return [
        {
            "above": band.low if math.isfinite(band.low) else None,
            "up_to": band.high if math.isfinite(band.high) else None,
            "accuracy": band.tally.accuracy,
            "makers_risk": band.tally.makers_risk,
            "consumers_risk": band.tally.consumers_risk,
        }
        for band in bands
    ]
