"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Lab, ReportSection, topics
from labs.multichannel import causes, steps, theory, variant

LAB = Lab(
    slug="multichannel",
    package=__package__,
    version=2,
    position=12,
    topic=topics.REPAIR,
    title=_("Simulating the repair of a multichannel system"),
    aim=_(
        "Learn to simulate, event by event, a measuring system that can be repaired only in part, "
        "to check the simulation by calculation, and to find the chance that a system serves "
        "every request that comes to it."
    ),
    source=_(
        "I. P. Paderno (ed.), “Исследования в области надежности средств измерения”, VNIIM, "
        "issue 173 (233), 1975, papers 1 and 10."
    ),
    minutes=85,
    builds_on=("lifetime",),
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    steps=steps.STEPS,
    causes=causes.MultichannelCause,
    questions={
        "output": _("Why can a system's mean output never exceed its availability?"),
        "events": _("Why does the simulation jump from event to event, and not by equal steps?"),
        "part-b": _("When does the failure of a part B make the whole system fail?"),
        "quicker": _("Would repairs twice as quick raise your system's availability much? Why?"),
        "late": _("Why do failures of parts B stop the system more often late in the mission?"),
        "histories": _("How many more histories does it take to make the margins ten times less?"),
        "idle": _("How can a device fail while the system that serves requests does not?"),
        "no-requests": _("What would P(t) tend to for a short t, if its sum began at N = 1?"),
        "dense": _("Why is the formula for serving all requests too low for a dense stream?"),
    },
    report=(
        ReportSection(_("The multichannel system by calculation"), ["unrepairable", "units"]),
        ReportSection(
            _("The multichannel system by simulation"), ["history", "simulation", "downtime"]
        ),
        ReportSection(
            _("Serving a stream of requests"),
            ["one-request", "all-requests", "streams", "dense-stream"],
        ),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
