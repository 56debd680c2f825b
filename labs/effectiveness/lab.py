"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.effectiveness import causes, steps, theory, variant
from labs.kit import Lab, ReportSection, topics

LAB = Lab(
    slug="effectiveness",
    package=__package__,
    version=2,
    position=11,
    topic=topics.REPAIR,
    title=_("The effectiveness of systems that degrade"),
    aim=_(
        "Learn to rate a measuring system that can work in part: merge its states, find its "
        "effectiveness, choose what to improve, and trace what information survives a failure."
    ),
    source=_(
        "I. P. Paderno (ed.), “Исследования в области надежности средств измерения”, VNIIM, "
        "issue 173 (233), 1975, papers 6, 7, 11 and 12."
    ),
    minutes=95,
    builds_on=("markov",),
    calculators=["markov"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    steps=steps.STEPS,
    causes=causes.EffectivenessCause,
    questions={
        "availability": _("How does effectiveness differ from availability? When are they equal?"),
        "memory": _("What does a semi-Markov process remember that a Markov one does not?"),
        "one-block": _("Would your merged process be Markov if only one block could be down? Why?"),
        "visits": _("Why is a state's share of the visits not its share of the time?"),
        "equivalent": _(
            "A Markov process with λ₃ = p₁₂/τ₁ has your system's W. What would it get wrong?"
        ),
        "sooner": _("When can a system gain by passing sooner from partial to complete failure?"),
        "together": _("Why can two failed blocks cost more than the sum of what each costs alone?"),
    },
    report=(
        ReportSection(_("Merging the states"), ["merging", "markov-property"]),
        ReportSection(
            _("The semi-Markov process"), ["stays", "effectiveness", "simulation", "scatter"]
        ),
        ReportSection(_("Raising the effectiveness"), ["improvement"]),
        ReportSection(_("The tiered system"), ["link-matrices"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
