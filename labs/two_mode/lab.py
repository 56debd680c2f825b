"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Lab, ReportSection, topics
from labs.two_mode import causes, steps, theory, variant

LAB = Lab(
    slug="two-mode",
    package=__package__,
    version=2,
    position=13,
    topic=topics.STRUCTURES,
    title=_("Bridges with two kinds of failure"),
    aim=_(
        "Learn to find the reliability of a bridge whose blocks may fall silent or give a false "
        "signal, and to choose the number of redundant channels when more is not always better."
    ),
    source=_(
        "I. P. Paderno (ed.), “Исследования в области надежности средств измерения”, VNIIM, "
        "issue 173 (233), 1975, paper 8."
    ),
    minutes=85,
    builds_on=["enumeration"],
    calculators=["two-mode"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    steps=steps.STEPS,
    causes=causes.TwoModeCause,
    questions={
        "examples": _("Give an example of a passive and of an active failure in an instrument."),
        "order": _("Two blocks in series change places. Which of R, S and F change, and why?"),
        "active-link": _("Why can the bridge never work once its link has failed actively?"),
        "arms": _("Why may the arms of the star be taken to fail only passively?"),
        "exact": _("When is the star an exact replacement for the delta, and when is it not?"),
        "peak": _("How does the best number of channels change as α nears 1? And below 0.5?"),
        "growth": _("How does the work of each of the three methods grow with the bridge?"),
    },
    report=(
        ReportSection(_("Series and parallel pairs"), ["series", "parallel"]),
        ReportSection(_("The best number of channels"), ["channels"]),
        ReportSection(_("The bridge by the states of its link"), ["conditioning"]),
        ReportSection(_("Replacing the delta by a star"), ["star", "star-bridge"]),
        ReportSection(_("All the states of the bridge"), ["all-states", "single-failures"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
