"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Lab, ReportSection, topics
from labs.protection import causes, steps, theory, variant

LAB = Lab(
    slug="protection",
    package=__package__,
    version=2,
    position=4,
    topic=topics.STRUCTURES,
    title=_("The probability of protecting a site"),
    aim=_(
        "Learn to find how likely a security system is to stop an intruder when its devices can "
        "both break and fail to react, by calculation and by simulation, and to choose what to "
        "improve."
    ),
    source=_(
        "S. M. Borovikov (ed.), “Надёжность технических систем. Лабораторный практикум”, 2015."
    ),
    minutes=70,
    builds_on=["enumeration"],
    calculators=["network"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    steps=steps.STEPS,
    causes=causes.ProtectionCause,
    questions={
        "equal": _("When would the probability of protection equal the system's reliability?"),
        "missing": _("Give two reasons why a sound sensor may fail to notice an intruder."),
        "total": _("Which theorem of probability stands behind the sum of h·Φ over the states?"),
        "zero": _(
            "Many states in your table have Φ = 0. What does that mean? Why does no state "
            "have Φ = 1?"
        ),
        "spares": _(
            "How does a spare change the gain from improving a device? When is such a device still "
            "the best one to improve?"
        ),
        "attempts": _("How many attempts would it take to know E to within 0.001?"),
    },
    report=(
        ReportSection(_("Detection model"), ["model"]),
        ReportSection(
            _("Calculating the probability of protection"), ["state", "protection", "all-states"]
        ),
        ReportSection(_("Simulated intrusions"), ["intrusions", "comparison"]),
        ReportSection(_("Raising the probability of protection"), ["improvement"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
