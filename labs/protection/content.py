"""The lab's tables, drawings and chart."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from engine.network import Breach, Intrusions
from engine.states import StateTable, state_table
from labs.kit import (
    Axis,
    Block,
    Cell,
    Chart,
    Drawing,
    Number,
    Series,
    Table,
    Work,
    probability,
    systems,
)
from labs.protection import keys
from labs.protection.variant import Improvement, Variant

MODEL_STEP = "model"


def table_of(variant: Variant) -> StateTable:
    return state_table(variant.network, variant.r, variant.p, systems.devices_of(variant.stages))


def model(work: Work[Variant]) -> Drawing:
    return _on_the_model(work, "model", _("The model of detecting and stopping an intruder"))


def model_and_data(work: Work[Variant]) -> list[Block]:
    variant = work.variant
    return [model(work), systems.devices_table(variant.stages, r=variant.r, p=variant.p)]


def named_state(variant: Variant) -> Table:
    failed = systems.state_in_words(systems.devices_of(variant.stages), variant.state)
    return Table("state", _("The named state"), [_("Failed devices; the rest work")], [[failed]])


def states_table(variant: Variant, *, whole: bool) -> Table:
    """All 2ⁿ rows, or the named state's alone."""
    table = table_of(variant)
    rows: list[list[Cell]] = [
        [
            systems.state_in_words(table.devices, state),
            probability(h),
            probability(phi),
            probability(h * phi),
        ]
        for state, h, phi in zip(table.states, table.probability, table.efficiency, strict=True)
        if whole or state == variant.state
    ]
    name, caption = (
        ("states", _("The table of all states")) if whole else ("row", _("The named state's row"))
    )
    return Table(name, caption, [_("Failed devices"), "h", "Φ", "h·Φ"], rows, reference=whole)


def comparison_chart(calculated: float, simulated: float) -> Chart:
    return Chart(
        "comparison",
        _("The probability of protection, calculated and simulated"),
        _("Two bars of nearly the same height."),
        Axis("", names=[_("Calculated"), _("Simulated")]),
        Axis("E", limits=(0, 1.1)),
        [Series("", [0], [calculated], "bars"), Series("", [1], [simulated], "bars", tone=1)],
    )


def archive(work: Work[Variant], found: Intrusions) -> list[Block]:
    """The kinds of successful intrusion as a table, and each on the model, most of them folded."""
    rows: list[list[Cell]] = [
        [_names(breach.broken), _names(breach.missed), Number(breach.count)]
        for breach in found.breaches
    ]
    caption = _("The archive of successful intrusions: %(shown)s of %(all)s")
    caption %= {"shown": sum(b.count for b in found.breaches), "all": found.runs - found.repelled}
    columns = [_("Broken"), _("Missed the signal"), _("Intrusions")]
    drawings = [_breach(work, number, breach) for number, breach in enumerate(found.breaches, 1)]
    return [Table("archive", caption, columns, rows, reference=True), *drawings]


def improvement_in_words(variant: Variant, improvement: Improvement) -> str:
    old = Number(getattr(variant, improvement.parameter)[improvement.device])
    name = systems.label(improvement.device)
    return f"{name}: {improvement.parameter} {old} → {Number(improvement.value)}"


def improvements_table(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [Number(number), systems.label(offer.device), offer.parameter, Number(offer.value)]
        for number, offer in enumerate(variant.improvements, 1)
    ]
    columns = ["№", _("Device"), _("Parameter"), _("New value")]
    return Table("improvements", _("The improvements on offer"), columns, rows)


def ranking_table(variant: Variant) -> Table:
    base = variant.effectiveness()
    rows: list[list[Cell]] = [
        [
            improvement_in_words(variant, variant.improvements[number - 1]),
            probability(e),
            Number(e - base, 3),
        ]
        for number, e in keys.ranking(variant)
    ]
    return Table(
        "ranking", _("The improvements, best first"), [_("Improvement"), "E", _("Gain")], rows
    )


def _breach(work: Work[Variant], number: int, breach: Breach) -> Drawing:
    caption = _(
        "Intrusions: %(count)s. Broken (crossed): %(broken)s. Missed the signal "
        "(dashed): %(missed)s"
    )
    caption %= {
        "count": breach.count,
        "broken": _names(breach.broken),
        "missed": _names(breach.missed),
    }
    drawing = _on_the_model(work, f"breach-{number}", caption, breach.broken, breach.missed)
    return replace(drawing, reference=number > 1)


def _on_the_model(
    work: Work[Variant],
    name: str,
    caption: str,
    failed: Collection[str] = (),
    missed: Collection[str] = (),
) -> Drawing:
    """The student's own model, unless that step was skipped."""
    blocks = work.answers.get(MODEL_STEP, {}).get("model") or work.variant.network.blocks
    return systems.diagram_drawing(name, caption, blocks, failed, missed)


def _names(devices: Sequence[str]) -> str:
    return ", ".join(map(systems.label, devices)) or "—"
