"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Example, Lab, ReportSection, topics
from labs.stability_test import causes, steps, theory, variant

LAB = Lab(
    slug="stability-test",
    package=__package__,
    version=2,
    position=15,
    topic=topics.INSTRUMENTS,
    title=_("Shortening a test of stability"),
    aim=_(
        "Learn to plan a test of a measuring instrument's drift, and to shorten it on sound "
        "grounds: by extrapolating a model that a full test has confirmed, and by Wald's "
        "sequential procedure."
    ),
    source=_(
        "I. P. Paderno (ed.), “Исследования в области надежности средств измерения”, VNIIM, "
        "issue 173 (233), 1975, papers 14, 16, 17 and 19."
    ),
    minutes=95,
    builds_on=["drift"],
    calculators=["wald"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    other_examples=[
        Example(
            _("A straight drift, and an instrument that is rejected"),
            variant.STRAIGHT_EXAMPLE,
            ["order", "length", "extrapolation", "reading"],
        )
    ],
    steps=steps.STEPS,
    causes=causes.StabilityCause,
    questions={
        "classes": _("What must be known for a posterior forecast that the other two do without?"),
        "own-noise": _("What can be done if the instrument's own noise is above the allowed one?"),
        "high-order": _(
            "A polynomial of a higher order always fits the readings better. Why may it forecast "
            "worse?"
        ),
        "not-significant": _(
            "Does a difference that is not significant prove that two batches are the same?"
        ),
        "welch": _("Why may a coefficient scatter more in the short test than in the full one?"),
        "closing": _("Why do the bounds of Wald's test close in as the readings go on?"),
        "between": _("How does Wald's test treat an instrument whose rate is between v₀ and v₁?"),
        "interval": _("Why can Wald's test not be shortened at will by reading more often?"),
    },
    report=(
        ReportSection(_("Planning the test"), ["forecast-class", "budget"]),
        ReportSection(_("The full test and the model of drift"), ["full-test", "order"]),
        ReportSection(
            _("The short test"), ["length", "short-test", "homogeneity", "extrapolation"]
        ),
        ReportSection(
            _("The sequential test and its risks"), ["bounds", "reading", "risks", "fixed-length"]
        ),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
