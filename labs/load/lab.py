"""The lab as the platform finds it."""

from django.utils.translation import gettext_lazy as _

from labs.kit import Example, Lab, ReportSection, topics
from labs.load import causes, steps, theory, variant
from labs.load.steps.worst_case import WORST_CASES

LAB = Lab(
    slug="load",
    package=__package__,
    version=2,
    position=2,
    topic=topics.ELEMENTS,
    title=_("Worst-case electrical load"),
    aim=_(
        "Learn to find the combination of tolerances that loads each element of a stage most, "
        "and to choose ratings that keep every load factor within its limit."
    ),
    source=_(
        "S. M. Borovikov (ed.), “Надёжность технических систем. Лабораторный практикум”, 2015."
    ),
    minutes=55,
    calculators=["load"],
    figures=theory.FIGURES,
    options_form=variant.Options,
    variant_type=variant.Variant,
    draw=variant.draw,
    is_fit=steps.is_fit,
    example=variant.EXAMPLE,
    other_examples=(
        Example(
            _("The stage's other elements"),
            variant.EXAMPLE,
            ["worst-r2", "worst-r4", "worst-active"],
            {"every_element": True},
        ),
        Example(_("A saturated transistor"), variant.SATURATED, ["nominal", "worst-r3"]),
        Example(_("A transistor that is cut off"), variant.CUT_OFF, ["nominal"]),
        Example(
            _("The simplified transistor model"),
            variant.EXAMPLE,
            ["nominal"],
            {"model": "simplified"},
        ),
        Example(_("Emitter follower"), variant.FOLLOWER, ["nominal", "worst-active"]),
        Example(
            _("Inverting op-amp stage"), variant.AMPLIFIER, ["nominal", "worst-active", "ratings"]
        ),
    ),
    numbered=variant.NUMBERED,
    steps=steps.STEPS,
    causes=causes.LoadCause,
    questions={
        "quantity": _("Why is a resistor's load measured by power, and a capacitor's by voltage?"),
        "margin": _("Why is the limit of a load factor set well below 1?"),
        "corners": _("Why is one element's worst corner not the worst for all the others?"),
        "supply": _("The supply rises by a tenth. Estimate how much a resistor's power grows."),
        "inside": _("When can a point inside the tolerances be worse than every corner?"),
        "rarity": _("How likely is the worst corner in a real batch, and why design for it?"),
        "cures": _("Besides a higher rating, how else could you relieve an overloaded element?"),
    },
    report=(
        ReportSection(_("Load at nominal values"), ["nominal"]),
        ReportSection(_("Load against an element's own spread"), ["spread"]),
        ReportSection(_("Search for the worst cases"), [step.id for step in WORST_CASES]),
        ReportSection(_("Load factors and ratings"), ["load-table", "overloaded", "ratings"]),
        ReportSection(_("Conclusions"), ["conclusions"]),
    ),
)
