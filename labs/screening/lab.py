"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from labs.kit import Lab, ReportSection, topics
from labs.screening import causes, steps, theory, variant

LAB = Lab(
    slug="screening",
    package=__package__,
    version=variant.VERSION,
    position=6,
    topic=topics.FORECASTING,
    title=_("Screening transistors by threshold logic"),
    aim=_(
        "Learn to tell from a few initial measurements whether a particular part will last a "
        "given time: build a rule from a training sample, find the maker's and the consumer's "
        "risks, and try the rule on new parts."
    ),
    source=_(
        "S. M. Borovikov (ed.), “Надёжность технических систем. Лабораторный практикум”, 2015; "
        "S. M. Borovikov, A. I. Beresnevich, A. V. Shalak, “Надёжность радиоэлектронных "
        "средств”, 2008."
    ),
    minutes=70,
    calculators=["threshold"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    other_examples=variant.OTHER_EXAMPLES,
    steps=steps.STEPS,
    causes=causes.ScreeningCause,
    questions={
        "individual": _("What does a forecast for one part tell you that a failure rate cannot?"),
        "useless": _("What would the two weights be for a feature unrelated to a part's life?"),
        "risks": _("How do the two risks change as P₀ is raised, and who pays for each?"),
        "optimism": _("Why does a rule tend to do better on its training parts than on new ones?"),
        "nested": _("When is the middle of the overlap a poor threshold, and what is better?"),
        "guessing": _("If 95 parts in 100 survive, is a rule that is right on 90 of any use?"),
        "later": _("Can your logic table serve for a forecast time twice as long? Why?"),
    },
    report=(
        ReportSection(_("The order of work"), ["operation"]),
        ReportSection(pgettext_lazy("screening", "The training experiment"), ["training"]),
        ReportSection(_("Learning the rule"), ["method", "threshold", "weights", "function"]),
        ReportSection(_("Examining the rule"), ["examination", "separation", "logic"]),
        ReportSection(pgettext_lazy("screening", "Forecasts for new parts"), ["forecast"]),
        ReportSection(
            _("The rule for a limited consumer's risk"), ["risk-separation", "risk-forecast"]
        ),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
