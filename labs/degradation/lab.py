"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.degradation import causes, steps, theory, variant
from labs.degradation.options import Options
from labs.kit import Lab, ReportSection, topics

LAB = Lab(
    slug="degradation",
    package=__package__,
    version=2,
    position=8,
    topic=topics.FORECASTING,
    title=_("Forecasting for a batch by a model of degradation"),
    aim=_(
        "Learn to forecast what share of a batch will keep a functional parameter within its "
        "norm, knowing only the initial readings, and to check such a forecast on a control sample."
    ),
    source=_(
        "S. M. Borovikov, A. I. Beresnevich, A. V. Shalak, “Надёжность радиоэлектронных "
        "средств”, 2008."
    ),
    minutes=65,
    builds_on=("lifetime",),
    calculators=["degradation"],
    figures=theory.FIGURES,
    options_form=Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    steps=steps.STEPS,
    causes=causes.DegradationCause,
    questions={
        "batch": _("What does a forecast for a batch tell you of one part, and what does it not?"),
        "control": _("Why is the model checked on parts that took no part in fitting it?"),
        "groups": _("Why is the training sample cut into groups? What would one group not give?"),
        "chance": _("Would a perfect model have a mean error of zero on 100 parts? Why?"),
        "normal": _("Where does the method rely on the normal law, and how would a skew show?"),
        "beyond": _("May the equations be used for ten times the length of the test? Why?"),
        "gradual": _(
            "How does a gradual failure differ from a sudden one? Which is forecast here?"
        ),
    },
    report=(
        ReportSection(_("The samples and their distribution"), ["sample", "normality"]),
        ReportSection(_("The model of degradation"), ["group", "regression", "equations"]),
        ReportSection(_("The forecast and its check"), ["forecast", "observed", "error"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
