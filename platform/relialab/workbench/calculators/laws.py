"""A law of the time to failure, as the models of several calculators state it."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers

from engine.laws import Exponential, Law, Lognormal, Normal, Weibull
from relialab.intake.serializers import StrictSerializer
from relialab.workbench.calculators.base import Real

_LAWS: dict[str, tuple[type[Law], tuple[str, ...], tuple[str, ...]]] = {
    "exponential": (Exponential, ("rate",), ()),
    "weibull": (Weibull, ("rho", "beta"), ()),
    "normal": (Normal, ("mean", "sd"), ("truncated",)),
    "lognormal": (Lognormal, ("mu", "sigma"), ()),
}
"""Each law's class, and its required and optional parameters."""


@extend_schema_serializer(component_name="LifetimeElement")
class LawSerializer(StrictSerializer):
    law = serializers.ChoiceField(list(_LAWS))
    name = serializers.CharField(required=False, allow_blank=True, max_length=200)
    rate = Real(above=0, required=False)
    rho = Real(above=0, required=False)
    beta = Real(above=0, below=1e4, required=False)
    mean = Real(above=0, required=False)
    sd = Real(above=0, required=False)
    truncated = serializers.BooleanField(required=False)
    mu = Real(above=-600, below=600, required=False)
    sigma = Real(above=0, below=100, required=False)

    def validate(self, attrs: dict[str, Any]) -> Law:
        law = attrs["law"]
        make, required, optional = _LAWS[law]
        parameters = {key: value for key, value in attrs.items() if key not in ("law", "name")}
        message = _("The law “%(law)s” takes: %(keys)s.")
        message %= {"law": law, "keys": ", ".join(required + optional)}
        if misfits := (parameters.keys() ^ set(required)) - set(optional):
            raise serializers.ValidationError({min(misfits): message})
        return make(**parameters)
