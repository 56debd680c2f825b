"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Example, Lab, ReportSection, topics
from labs.tolerance import causes, steps, theory, variant
from labs.tolerance.options import Options

LAB = Lab(
    slug="tolerance",
    package=__package__,
    version=2,
    position=9,
    topic=topics.ELEMENTS,
    title=_("Tolerances by moments and Monte Carlo"),
    aim=_(
        "Learn to find how likely a circuit's output is to stay within its limits, by the method "
        "of moments and by Monte Carlo, and to redesign the circuit so that it fails less often, "
        "within a budget."
    ),
    source=_(
        "Yu. V. Kandyrin, “Анализ надёжности радиоэлектронных устройств методом моментов и "
        "методом Монте-Карло”."
    ),
    minutes=90,
    builds_on=["lifetime"],
    calculators=["tolerance"],
    figures=theory.FIGURES,
    options_form=Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    other_examples=(
        Example(
            _("The same circuit with other values, and uniform parameters"),
            variant.UNIFORM_EXAMPLE,
            ["spread", "probabilities", "design", "decision"],
            {"law": "uniform"},
        ),
        Example(
            _("A teacher's own formula: the cut-off frequency of a filter"),
            variant.OWN_EXAMPLE,
            ["gain"],
            variant.OWN_EXAMPLE_OPTIONS,
        ),
    ),
    numbered=variant.NUMBERED,
    adapt=variant.adapt,
    steps=steps.STEPS,
    causes=causes.ToleranceCause,
    questions={
        "two-failures": _("A circuit has no broken part, yet it has failed. How can that be?"),
        "sign": _("Why does the sign of an influence matter for drift, and not for spread?"),
        "linearising": _("Name a circuit for which the method of moments would mislead. Why?"),
        "rare": _("About how many trials does it take to estimate a probability of 10⁻⁵ to 10 %?"),
        "large-sample": _("Why does a very large sample reject a law that fits well to the eye?"),
        "fitted": _("Why is Kolmogorov's textbook test too kind to a law fitted to the sample?"),
    },
    report=(
        ReportSection(_("Calculation by hand"), ["gain", "spread", "probabilities"]),
        ReportSection(_("Changes to the design"), ["design"]),
        ReportSection(_("Monte Carlo"), ["trials", "agreement", "histogram", "decision"]),
        ReportSection(_("Comparison and conclusions"), ["conclusions"]),
    ),
)
