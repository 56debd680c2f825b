"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Lab, ReportSection, topics
from labs.scarce_data import causes, steps, theory, variant

LAB = Lab(
    slug="scarce-data",
    package=__package__,
    version=2,
    position=16,
    topic=topics.INSTRUMENTS,
    title=_("Judging from little evidence"),
    aim=_(
        "Learn three ways to judge an instrument when failure data are scarce: blend a tiny sample "
        "with a prior, score quality from data sheets, and reason from a material's structure."
    ),
    source=_(
        "I. P. Paderno (ed.), “Исследования в области надежности средств измерения”, VNIIM, issue "
        "173 (233), 1975, papers 20, 21 and 23."
    ),
    minutes=90,
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    steps=steps.STEPS,
    causes=causes.ScarceDataCause,
    questions={
        "trust": _("What does the blend become at ω = 0 and at ω = 1? How should ω change with n?"),
        "spreading": _("Why is a reading spread over a division of the scale?"),
        "wrong-prior": _("Why can even a wrong prior lower the error, if it is trusted little?"),
        "rotation": _("What does turning the factors' axes change, and what does it leave alone?"),
        "logarithm": _("Why are the indicators scored by logarithms, and not by plain ratios?"),
        "volume": _("How would the representative volume change if the inclusions were larger?"),
        "greedy": _("Why may the cheapest next cell lead a crack away from the weakest path?"),
        "size": _("Why does strength depend on a specimen's size, when the mean modulus does not?"),
    },
    report=(
        ReportSection(
            _("A distribution from a small sample"), ["blend", "quantile", "priors", "trust"]
        ),
        ReportSection(_("The quality of the voltmeters"), ["factors", "loadings", "score"]),
        ReportSection(_("The two-phase material"), ["mixture", "fracture", "structure", "volume"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
