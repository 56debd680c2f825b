"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Example, Lab, ReportSection, topics
from labs.markov import causes, steps, theory, variant

_OTHER = variant.OTHER_EXAMPLE
_ON_THE_WHOLE_GRAPH = ["rates", "trees", "symmetry", "availability"]

LAB = Lab(
    slug="markov",
    package=__package__,
    version=2,
    position=10,
    topic=topics.REPAIR,
    title=_("State graphs of repairable systems"),
    aim=_(
        "Learn to find a repairable measuring system's availability and mean time to first "
        "failure straight from its state graph, and to check them by simulation."
    ),
    source=_(
        "I. P. Paderno (ed.), “Исследования в области надежности средств измерения”, VNIIM, "
        "issue 173 (233), 1975, papers 2–5."
    ),
    minutes=80,
    builds_on=("lifetime",),
    calculators=["markov"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    other_examples=[Example(_OTHER.system.title, _OTHER, _ON_THE_WHOLE_GRAPH)],
    steps=steps.STEPS,
    causes=causes.MarkovCause,
    questions={
        "memory": _(
            "What must hold of the times to failure and repair for a state graph to apply?"
        ),
        "curves": _("Why is A(t) never below R(t)? For which systems are the two equal?"),
        "unused": _("Which rates of your graph have no effect on T₁, and why?"),
        "alike": _("Two states are alike by symmetry. When are their probabilities equal too?"),
        "absorbing": _("No arrow leaves one of the states. What becomes of the other weights?"),
        "digits": _("Why is a small unavailability found from its own weights, and not as 1 − A?"),
        "faster": _("Every repair is made twice as fast. Roughly how do U and T₁ change?"),
    },
    report=(
        ReportSection(_("The state graph"), ["rates"]),
        ReportSection(_("Weights of the states"), ["trees", "symmetry"]),
        ReportSection(_("Availability and time to failure"), ["availability", "first-failure"]),
        ReportSection(_("Simulated trajectories"), ["trajectories", "prediction"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
