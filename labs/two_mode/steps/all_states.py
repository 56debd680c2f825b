"""The bridge by all its states, which checks both hand methods."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import two_mode
from engine.sampling import Progress
from engine.two_mode import Mode
from labs.kit import (
    Axis,
    Block,
    Cell,
    Chart,
    Formula,
    Number,
    RunStep,
    Series,
    Table,
    Text,
    Work,
    charts,
    probability,
)
from labs.two_mode.shared import bridge
from labs.two_mode.variant import Variant


class AllStates(RunStep[Variant, bridge.Census]):
    """The run alone, as version 1 has it. ``SingleFailures`` puts a question before it."""

    id = "all-states"
    until: int | None = 1
    title = gettext_lazy("All the states of the bridge")
    result_type = bridge.Census

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Five blocks with three states each give $3^5 = 243$ states. The platform traces the "
            "signals in every one and adds up the probabilities, which checks both hand methods."
        )
        return [Text(text)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> bridge.Census:
        census = bridge.by_all_states(work.variant.modes)
        progress(1)
        return census

    def outcome(self, work: Work[Variant]) -> list[Block]:
        census = self.result(work)
        totals = census.totals
        r, s, f = map(probability, (totals.reliability, totals.no_signal, totals.false_signal))
        return [
            counts_table(census),
            Text(
                _(
                    "Their probabilities add up to the reliability $R$, silence $S$ and a false "
                    "signal $F$."
                )
            ),
            Formula(rf"R = {r.tex}, \quad S = {s.tex}, \quad F = {f.tex}"),
            methods_table(work.variant, census),
            Text(
                _("The star is exact here, because signals leave u and v only through the delta.")
            ),
            failures_table(census),
            link_chart(work.variant),
        ]


def counts_table(census: bridge.Census) -> Table:
    outcomes = _outcomes()
    rows: list[list[Cell]] = [
        [str(failed), *(Number(counts.get(outcome, 0)) for outcome in outcomes)]
        for failed, counts in enumerate(census.counts)
    ]
    totals = (sum(counts.get(outcome, 0) for counts in census.counts) for outcome in outcomes)
    rows.append([pgettext("two-mode", "In all"), *map(Number, totals)])
    caption = _("The 243 states, by the number of failed blocks and the signal at the output")
    return Table("counts", caption, [pgettext("two-mode", "Failed"), *outcomes.values()], rows)


def failures_table(census: bridge.Census) -> Table:
    def failed(state: two_mode.State, mode: Mode) -> str:
        return ", ".join(str(n) for n, own in enumerate(state.modes, 1) if own == mode) or "—"

    signals = _outcomes()
    rows: list[list[Cell]] = [
        [failed(s, "passive"), failed(s, "active"), signals[s.outcome], Number(s.probability, 3)]
        for s in census.likeliest_failures
    ]
    columns = [
        pgettext("two-mode", "Passive"),
        pgettext("two-mode", "Active"),
        pgettext("two-mode", "Signal"),
        "P",
    ]
    caption = _("The likeliest states in which the bridge fails, by their failed blocks")
    return Table("failures", caption, columns, rows)


def methods_table(variant: Variant, census: bridge.Census) -> Table:
    blocks = variant.modes
    found = {
        _("By the states of the link"): bridge.by_conditioning(blocks),
        _("By the star"): bridge.by_star(blocks).reliability,
        _("By all 243 states"): census.totals.reliability,
    }
    rows: list[list[Cell]] = [[method, Number(r, decimals=8)] for method, r in found.items()]
    return Table("methods", _("The bridge's reliability by each method"), [_("Method"), "R"], rows)


def link_chart(variant: Variant) -> Chart:
    *others, link = variant.modes
    shares = [0, variant.blocks[4].passive, 1]
    r = [bridge.by_conditioning([*others, two_mode.modes(link.reliability, a)]) for a in shares]
    apart = bridge.without_link(others).reliability
    return Chart(
        "link",
        _("When the link pays: R against the share α of its failures that are passive"),
        _("The bridge's reliability rises with the link's α and crosses that of no link."),
        Axis(_("The link's α"), limits=(0, 1)),
        Axis("R", limits=(r[0] - 0.02, r[-1] + 0.02)),
        [
            Series(_("The whole bridge"), shares, r),
            charts.level(_("Two branches, no link"), apart, (0, 1)),
            Series(_("This variant's link"), shares[1:2], r[1:2], "points", tone=1),
        ],
    )


def _outcomes() -> dict[Mode, str]:
    return {
        "good": pgettext("two-mode", "True"),
        "passive": pgettext("two-mode", "Absent"),
        "active": pgettext("two-mode", "False"),
    }
