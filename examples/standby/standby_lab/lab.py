"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Lab, ReportSection
from standby_lab import causes, steps, theory, variant

LAB = Lab(
    slug="standby",
    package=__package__,
    version=1,
    position=100,
    title=_("Spares in cold standby"),
    aim=_("Learn how much longer a unit serves when it has spares that wait unpowered."),
    source=_("An example lab of ReliaLab."),
    minutes=20,
    builds_on=["lifetime"],
    figures=theory.FIGURES,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    steps=steps.STEPS,
    causes=causes.StandbyCause,
    questions={
        "hot": _("Why does a cold spare give more than one that works all the time?"),
        "switch": _("What changes if the switch to a spare can fail?"),
        "poisson": _("Why do Poisson's probabilities appear in the formula?"),
        "ageing": _("Is the failure rate of the whole system constant?"),
        "storage": _("Name a part that fails even while it is stored."),
    },
    report=(
        ReportSection(_("Calculation and simulation"), ["formula", "simulation", "ageing"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
