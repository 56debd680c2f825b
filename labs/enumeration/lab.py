"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.enumeration import causes, steps, theory, variant
from labs.kit import Lab, ReportSection, topics

LAB = Lab(
    slug="enumeration",
    package=__package__,
    version=2,
    position=3,
    topic=topics.STRUCTURES,
    title=_("Listing a system's states"),
    aim=_(
        "Learn to turn a security system's working condition into a block diagram, and to find "
        "its reliability both by listing its states and by formula."
    ),
    source=_(
        "S. M. Borovikov (ed.), “Надёжность технических систем. Лабораторный практикум”, 2015."
    ),
    minutes=55,
    calculators=["network"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    other_examples=variant.OTHER_EXAMPLES,
    steps=steps.STEPS,
    causes=causes.EnumerationCause,
    questions={
        "two-drawings": _("How does a block diagram differ from a system's structural drawing?"),
        "why-add": _("Why may the probabilities of states be simply added?"),
        "growth": _("A computer lists a billion states a second. How long will 60 devices take?"),
        "repeated": _("Why do the series and parallel formulas fail when a device is drawn twice?"),
        "bridge": _("How does conditioning on one device turn a bridge into simpler diagrams?"),
        "independence": _(
            "Name a cause that would make two devices fail together. What would it change?"
        ),
    },
    report=(
        ReportSection(_("Reliability block diagram"), ["diagram"]),
        ReportSection(_("Listing the states"), ["subset", "state", "listing", "all-states"]),
        ReportSection(_("Reliability by formula"), ["formula"]),
        ReportSection(_("Bounds from a partial listing"), ["bounds"]),
        ReportSection(_("Comparison and conclusions"), ["conclusions"]),
    ),
)
