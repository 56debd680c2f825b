"""Models written out: as words and text for tables, and as LaTeX for formulas."""

from django.utils.translation import pgettext_lazy

from engine.fitting import Curve, Family
from labs.kit import Number

FAMILIES = {
    Family.LINEAR: pgettext_lazy("family of curves", "Linear"),
    Family.LOGARITHMIC: pgettext_lazy("family of curves", "Logarithmic"),
    Family.HYPERBOLIC: pgettext_lazy("family of curves", "Hyperbolic"),
    Family.EXPONENTIAL: pgettext_lazy("family of curves", "Exponential"),
    Family.POWER: pgettext_lazy("family of curves", "Power"),
    Family.OFFSET_POWER: pgettext_lazy("family of curves", "Power with an offset"),
}

_TEXT = {
    Family.LINEAR: "{a}·{x}",
    Family.LOGARITHMIC: "{a}·ln\u00a0{x}",
    Family.HYPERBOLIC: "{a}/{x}",
    Family.EXPONENTIAL: "{a}·exp({b}·{x})",
    Family.POWER: "{a}·{x}^({b})",
    Family.OFFSET_POWER: "{a}·{x}^({b})",
}
_TEX = {
    Family.LINEAR: r"%(a)s \cdot %(x)s",
    Family.LOGARITHMIC: r"%(a)s \cdot \ln %(x)s",
    Family.HYPERBOLIC: r"\frac{%(a)s}{%(x)s}",
    Family.EXPONENTIAL: r"%(a)s \cdot \exp\left(%(b)s \cdot %(x)s\right)",
    Family.POWER: r"%(a)s \cdot {%(x)s}^{%(b)s}",
    Family.OFFSET_POWER: r"%(a)s \cdot {%(x)s}^{%(b)s}",
}
_INVERSE_TEX = {
    Family.LINEAR: r"\frac{%(y)s}{%(a)s}",
    Family.LOGARITHMIC: r"\exp\left(\frac{%(y)s}{%(a)s}\right)",
    Family.HYPERBOLIC: r"\frac{%(a)s}{%(y)s}",
    Family.EXPONENTIAL: r"\frac{1}{%(b)s} \ln \frac{%(y)s}{%(a)s}",
    Family.POWER: r"\left(\frac{%(y)s}{%(a)s}\right)^{1/%(b)s}",
    Family.OFFSET_POWER: r"\left(\frac{%(y)s}{%(a)s}\right)^{1/%(b)s}",
}
_LINK_TEX = {
    Family.LINEAR: "%(z)s",
    Family.LOGARITHMIC: r"\exp\left(%(z)s\right)",
    Family.HYPERBOLIC: r"\frac{1}{%(z)s}",
    Family.EXPONENTIAL: r"%(k)s \cdot \ln\left(%(z)s\right)",
    Family.POWER: r"\left(%(z)s\right)^{%(k)s}",
    Family.OFFSET_POWER: r"\left(%(z)s\right)^{%(k)s}",
}


def text(curve: Curve, x: str) -> str:
    """The curve as text that never breaks at a sign.

    >>> text(Curve(Family.HYPERBOLIC, -300, offset=900), "t").split()
    ['−300/t', '+', '900']
    """
    term = _TEXT[curve.family].format(a=Number(curve.factor), b=Number(curve.exponent), x=x)
    if not curve.offset:
        return term
    return f"{term}\u00a0{'−' if curve.offset < 0 else '+'}\u00a0{Number(abs(curve.offset))}"


def tex(curve: Curve, x: str) -> str:
    return _TEX[curve.family] % (_coefficients(curve) | {"x": x}) + added(curve.offset)


def inverse_tex(curve: Curve, y: str) -> str:
    """The argument at which the curve equals ``y``."""
    return _INVERSE_TEX[curve.family] % (_coefficients(curve) | {"y": y + added(-curve.offset)})


def link_tex(stress: Curve, ageing: Curve, factor: str, constant: str, outer: str) -> str:
    """The link equation's right side with its numbers gathered. ``constant`` has its sign.

    >>> stress, ageing = Curve(Family.POWER, 15, 2), Curve(Family.HYPERBOLIC, -300, offset=900)
    >>> print(link_tex(stress, ageing, "A", " + B", "K"))
    \\left(\\frac{A}{t} + B\\right)^{K}
    """
    inner = _TEX[ageing.family] % (_coefficients(ageing) | {"a": factor, "x": "t"}) + constant
    return _LINK_TEX[stress.family] % {"z": inner, "k": outer}


def _coefficients(curve: Curve) -> dict[str, str]:
    return {"a": Number(curve.factor).tex, "b": Number(curve.exponent).tex}


def added(value: float) -> str:
    return f" {'-' if value < 0 else '+'} {Number(abs(value)).tex}" if value else ""
