"""Simulated intrusions, and what let the successful ones through."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from engine.network import Breach, Intrusions
from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Axis,
    Block,
    Calculation,
    Cell,
    Chart,
    Drawing,
    Field,
    Formula,
    Key,
    Number,
    Quantity,
    RunSizeField,
    RunStep,
    Series,
    Table,
    Text,
    Work,
    systems,
)
from labs.kit.expressions import sqrt
from labs.kit.units import PROBABILITY
from labs.protection.shared import system
from labs.protection.steps.totals import AllStates
from labs.protection.variant import Variant

_ARCHIVED_KINDS = 120
"""A run keeps this many of the commonest combinations of causes."""


class Attempts(RunStep[Variant, Intrusions]):
    id = "intrusions"
    title = gettext_lazy("Simulate intrusions")
    result_type = Intrusions

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In each attempt the platform draws which devices are broken and which of the sound "
            "ones fail to react, and sees whether a route remains. Of $N$ attempts, $N_0$ are "
            "stopped."
        )
        return [Text(text), Formula(r"E \approx \frac{N_0}{N}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"runs": RunSizeField(_("Attempts N"), initial="1000")}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"runs": AnyAnswer("1000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Intrusions:
        variant, runs = work.variant, int(work.answers[self.id]["runs"])
        found = network.simulate_intrusions(
            variant.network, variant.r, variant.p, runs=runs, seed=seed, progress=progress
        )
        return replace(found, breaches=found.breaches[:_ARCHIVED_KINDS])

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found, calculated = self.result(work), AllStates().result(work).effectiveness
        runs = Quantity("N", _("the number of attempts"), found.runs)
        stopped = Quantity("N_0", _("the number of attempts that were stopped"), found.repelled)
        exact = Quantity(
            "E", _("the calculated probability of protection"), calculated, PROBABILITY
        )
        share = Calculation(
            "E^{*}", _("the simulated probability of protection"), stopped / runs, PROBABILITY
        )
        # From version 2 the student finds Δ, in the next step.
        lines = [share, margin(exact, found.runs)] if work.version == 1 else [share]
        return [*lines, _comparison(calculated, float(share)), *_archive(work, found)]


def margin(exact: Quantity, runs: int, answers: tuple[str, str] | None = None) -> Calculation:
    attempts = Quantity("N", _("the number of attempts"), runs)
    meaning = _("the error that 95 runs of this size out of 100 stay within")
    expression = 1.96 * sqrt(exact * (1 - exact) / attempts)
    return Calculation(r"\Delta", meaning, expression, answers=answers)


def _comparison(calculated: float, simulated: float) -> Chart:
    return Chart(
        "comparison",
        _("The probability of protection, calculated and simulated"),
        _("Two bars of nearly the same height."),
        Axis("", names=[_("Calculated"), _("Simulated")]),
        Axis("E", limits=(0, 1.1)),
        [Series("", [0], [calculated], "bars"), Series("", [1], [simulated], "bars", tone=1)],
    )


def _archive(work: Work[Variant], found: Intrusions) -> list[Block]:
    """The combinations of causes as a table, and each on the model, all but the first folded."""
    if not found.breaches:
        return []
    through, kept = found.runs - found.repelled, sum(breach.count for breach in found.breaches)
    text = _(
        "Attempts in which the intruder got through: %(count)s. They are grouped by their "
        "causes: which devices were broken, and which were sound but did not react. The "
        "commonest combination is drawn below."
    )
    text %= {"count": Number(through)}
    if kept < through:
        rare = _("Intrusions whose combinations were too rare to be kept: %(count)s.")
        text += " " + rare % {"count": Number(through - kept)}
    rows: list[list[Cell]] = [
        [_names(breach.broken), _names(breach.missed), Number(breach.count)]
        for breach in found.breaches
    ]
    columns = [_("Broken"), _("Did not react"), _("Intrusions")]
    table = Table("archive", _("The intrusions by their causes"), columns, rows, reference=True)
    first, *others = (_breach(work, n, breach) for n, breach in enumerate(found.breaches, 1))
    fold = _("Show the other combinations of causes on the model (%(count)s)")
    fold %= {"count": len(others)}
    return [Text(text), first, table, *(replace(d, reference=True, gallery=fold) for d in others)]


def _breach(work: Work[Variant], number: int, breach: Breach) -> Drawing:
    parts = [_("Intrusions: %(count)s") % {"count": Number(breach.count)}]
    if breach.broken:
        parts.append(_("Broken (crossed out): %(names)s") % {"names": _names(breach.broken)})
    if breach.missed:
        missed = _("Sound, but did not react (dashed): %(names)s")
        parts.append(missed % {"names": _names(breach.missed)})
    caption = ". ".join(parts)
    return system.on_the_model(work, f"breach-{number}", caption, breach.broken, breach.missed)


def _names(devices: Sequence[str]) -> str:
    return ", ".join(map(systems.label, devices)) or "—"
