"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Lab, ReportSection, topics
from labs.lifetime import causes, steps, theory, variant

LAB = Lab(
    slug="lifetime",
    package=__package__,
    version=2,
    position=1,
    topic=topics.ELEMENTS,
    title=_("Simulating failures"),
    aim=_(
        "Learn to find a device's mean life, gamma-percent life and reliability, both by formula "
        "and by simulating the failures of its elements, and see how far the two agree."
    ),
    source=_(
        "S. M. Borovikov (ed.), “Надёжность технических систем. Лабораторный практикум”, 2015; "
        "S. M. Borovikov, A. I. Beresnevich, A. V. Shalak, “Надёжность радиоэлектронных "
        "средств”, 2008."
    ),
    minutes=85,
    calculators=["lifetime"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    steps=steps.STEPS,
    causes=causes.LifetimeCause,
    questions={
        "why-simulate": _("Name a device whose reliability is easier to simulate than to derive."),
        "shortest-life": _(
            "Why is the device's life the shortest of its elements' lives? What would change if "
            "one element had a spare?"
        ),
        "which-law": _(
            "A relay wears out, and a microchip fails mostly in its first months. Which law would "
            "you give each, and why?"
        ),
        "weibull-shape": _("What does the shape β of the Weibull law say about the failure rate?"),
        "truncation": _("When does it matter that the normal law is cut off at zero?"),
        "more-lives": _(
            "How many more lives would make the confidence interval five times narrower?"
        ),
        "gamma-life": _("Why may a buyer care more for the gamma-percent life than for the mean?"),
        "reciprocals": _("Why do the reciprocals of mean lives add only under exponential laws?"),
    },
    report=(
        ReportSection(_("Mean life against failure rate"), ["half-life", "rates", "rates-reading"]),
        ReportSection(
            _("Two batches with normal lives"), ["batches", "batches-run", "batches-reading"]
        ),
        ReportSection(
            _("A device of exponential elements"),
            ["exponential", "exponential-run", "exponential-reading"],
        ),
        ReportSection(
            _("A device with three different laws"),
            ["weibull-mean", "mixed-reliability", "mixed-mean", "mixed-run", "mixed-reading"],
        ),
        ReportSection(_("Comparison and conclusions"), ["conclusions"]),
    ),
)
