"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Lab, ReportSection, topics
from labs.tolerance import keys, variant
from labs.tolerance.design_steps import Gain, Probabilities, Redesign, Spread
from labs.tolerance.options import Options
from labs.tolerance.trial_steps import Decision, Histogram, MonteCarlo, Summary

LAB = Lab(
    slug="tolerance",
    package=__package__,
    version=1,
    position=9,
    topic=topics.ELEMENTS,
    title=_("Tolerances by moments and Monte Carlo"),
    aim=_(
        "Learn to find how likely a circuit's output is to stay within its limits, by the method "
        "of moments and by Monte Carlo, and to redesign the circuit so that it fails less often."
    ),
    source=_(
        "Yu. V. Kandyrin, “Анализ надёжности радиоэлектронных устройств методом моментов и "
        "методом Монте-Карло”."
    ),
    options_form=Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=variant.is_fit,
    example=variant.EXAMPLE,
    numbered=variant.NUMBERED,
    adapt=variant.adapt,
    steps=(
        Gain(),
        Spread(),
        Probabilities(),
        Redesign(),
        MonteCarlo(),
        Histogram(),
        Decision(),
        Summary(),
    ),
    causes=keys.ToleranceCause,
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
        ReportSection(_("Monte Carlo"), ["trials", "histogram", "decision"]),
        ReportSection(_("Comparison and conclusions"), ["conclusions"]),
    ),
)
