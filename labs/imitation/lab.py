"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.imitation import causes, steps, theory, variant
from labs.kit import Example, Lab, ReportSection, topics

LAB = Lab(
    slug="imitation",
    package=__package__,
    version=2,
    position=7,
    topic=topics.FORECASTING,
    title=_("Forecasting by an imitating stress"),
    aim=_(
        "Learn to tell, from one harmless measurement of a new transistor, whether its saturation "
        "voltage will still meet the norm after thousands of hours, and how far to trust that "
        "forecast."
    ),
    source=_(
        "S. M. Borovikov, A. I. Beresnevich, A. V. Shalak, “Надёжность радиоэлектронных "
        "средств”, 2008."
    ),
    minutes=50,
    calculators=["imitation"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=variant.is_fit,
    example=variant.EXAMPLE,
    other_examples=[
        Example(_("A batch whose parts age unevenly"), variant.UNEVEN, ["mean-error", "refit"])
    ],
    steps=steps.STEPS,
    causes=causes.ImitationCause,
    questions={
        "stress": _("What must be true of a stress for it to serve as an imitation of ageing?"),
        "control": _("Why is the forecast's error not measured on the training sample?"),
        "squares": _(
            "A power with an offset never has a larger sum of squares than a line or a plain "
            "power. Why, and does that make it the best model?"
        ),
        "beyond": _("What is the risk in using a model outside the range of its points?"),
        "twice": _("Why is a forecast refused when it needs over twice the rated current?"),
        "margin": _(
            "How would you change the rule of the verdict so that fewer bad parts pass, and what "
            "would it cost?"
        ),
        "sudden": _("Can this method foresee a sudden failure? Explain."),
    },
    report=(
        ReportSection(_("Measurements of the training sample"), ["training"]),
        ReportSection(_("The models and the link equation"), ["models", "level", "link"]),
        ReportSection(_("Errors on the control sample"), ["control", "mean-error", "refit"]),
        ReportSection(_("The forecast for new parts"), ["new-parts", "verdicts"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
