"""A law of the time to failure, as the models of several calculators state it."""

from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers

from engine.laws import Exponential, Law, Lognormal, Normal, ScaledWeibull, Weibull
from relialab.intake.serializers import StrictSerializer
from relialab.workbench.calculators.base import Real


class _Form(NamedTuple):
    """One way to state a law."""

    make: type[Law]
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        return self.required + self.optional


_LAWS = {
    "exponential": [_Form(Exponential, ("rate",))],
    "weibull": [_Form(Weibull, ("rho", "beta")), _Form(ScaledWeibull, ("scale", "shape"))],
    "normal": [_Form(Normal, ("mean", "sd"), ("truncated",))],
    "lognormal": [_Form(Lognormal, ("mu", "sigma"))],
}


@extend_schema_serializer(component_name="LifetimeElement")
class LawSerializer(StrictSerializer):
    law = serializers.ChoiceField(list(_LAWS))
    name = serializers.CharField(required=False, allow_blank=True, max_length=200)
    rate = Real(above=0, required=False)
    rho = Real(above=0, required=False)
    beta = Real(above=0, below=1e4, required=False)
    scale = Real(above=0, required=False)
    shape = Real(above=0, below=1e4, required=False)
    mean = Real(above=0, required=False)
    sd = Real(above=0, required=False)
    truncated = serializers.BooleanField(required=False)
    mu = Real(above=-600, below=600, required=False)
    sigma = Real(above=0, below=100, required=False)

    def validate(self, attrs: dict[str, Any]) -> Law:
        law, forms = attrs["law"], _LAWS[attrs["law"]]
        parameters = {key: value for key, value in attrs.items() if key not in ("law", "name")}
        form = max(forms, key=lambda form: len(parameters.keys() & form.keys))
        if misfits := (parameters.keys() ^ set(form.required)) - set(form.optional):
            ways = _("; or %(keys)s")
            first, *others = (", ".join(form.keys) for form in forms)
            keys = first + "".join(ways % {"keys": other} for other in others)
            message = _("The law “%(law)s” takes: %(keys)s.") % {"law": law, "keys": keys}
            raise serializers.ValidationError(dict.fromkeys(sorted(misfits), message))
        return form.make(**parameters)
