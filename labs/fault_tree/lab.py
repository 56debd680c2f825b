"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.fault_tree import causes, steps, theory, variant
from labs.kit import Lab, ReportSection, topics

LAB = Lab(
    slug="fault-tree",
    package=__package__,
    version=2,
    position=5,
    topic=topics.STRUCTURES,
    title=_("Building a fault tree"),
    aim=_(
        "Learn to trace a system's failure to its causes in a fault tree, to find its probability, "
        "and to see from cut sets and importance where the system is weakest."
    ),
    source=_(
        "S. M. Borovikov (ed.), “Надёжность технических систем. Лабораторный практикум”, 2015."
    ),
    minutes=70,
    builds_on=["enumeration", "protection"],
    calculators=["fault-tree"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    other_examples=variant.OTHER_EXAMPLES,
    steps=steps.STEPS,
    causes=causes.FaultTreeCause,
    questions={
        "duality": _(
            "Which gate of a fault tree stands for blocks in series, and which for blocks "
            "in parallel? Why?"
        ),
        "shared": _("Why is gate-by-gate arithmetic wrong when one event stands under two gates?"),
        "cut-set": _(
            "What makes a cut set minimal, and why are those of one event the most worrying?"
        ),
        "order": _("Give an example of your own in which the order of two failures matters."),
        "importance": _(
            "An event has a high Birnbaum importance and a low Fussell–Vesely one. What "
            "does that say?"
        ),
        "success": _("How would you turn a fault tree of AND and OR gates into a success tree?"),
    },
    report=(
        ReportSection(_("The tree"), ["tree"]),
        ReportSection(_("Calculation by hand"), ["events", "gates"]),
        ReportSection(_("Analysis of the tree"), ["analysis", "remedy"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
