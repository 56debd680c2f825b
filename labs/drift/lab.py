"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.drift import causes, steps, theory, variant
from labs.kit import Lab, ReportSection, topics

LAB = Lab(
    slug="drift",
    package=__package__,
    version=2,
    position=14,
    topic=topics.INSTRUMENTS,
    title=_("Verification intervals and upkeep"),
    aim=_(
        "Learn to set a verification interval from the drift of an instrument's links, and to "
        "allow for zeroing, the workload, the stock of spares and a counter's transient faults."
    ),
    source=_(
        "I. P. Paderno (ed.), “Исследования в области надежности средств измерения”, VNIIM, "
        "issue 173 (233), 1975, papers 9, 13, 15, 18 and 22."
    ),
    minutes=120,
    builds_on=("lifetime",),
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    steps=steps.STEPS,
    causes=causes.DriftCause,
    questions={
        "hidden": _("Why does a metrological failure go unnoticed, and what brings it to light?"),
        "constant-rate": _("Why can a constant failure rate not describe failures by drift?"),
        "correlated": _("How would the chain's σ change if its links aged for a common cause?"),
        "chebyshev": _("Why is Chebyshev's interval the shorter one? When would you still use it?"),
        "harm": _("When does zeroing make an instrument's error greater?"),
        "memoryless": _("What does regular renewal give if the law of failure is exponential?"),
        "idle": _("How would the rig's failure rate change if idle units could fail too?"),
        "ceiling": _("What availability can no stock of spares exceed, and how can it be raised?"),
        "transient": _("How does a transient fault differ from a failure? Can verifying find it?"),
        "high-bits": _("The counter's high bits seldom go wrong. Why do they matter all the same?"),
    },
    report=(
        ReportSection(_("Drift and the verification interval"), ["total-drift", "interval"]),
        ReportSection(_("The effect of zeroing"), ["zeroing", "drift-paths", "zeroed-interval"]),
        ReportSection(_("Workload and spares"), ["workload", "spares"]),
        ReportSection(_("Transient faults"), ["counter-fault", "faults", "rare-faults"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
