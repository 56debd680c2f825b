"""The lab's tables and charts."""

from collections.abc import Mapping
from dataclasses import astuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import two_mode
from engine.two_mode import Mode, Modes
from labs.kit import Axis, Cell, Chart, Number, Series, Table, charts, probability
from labs.two_mode import bridge, keys
from labs.two_mode.variant import Variant

_CHARTED_CHANNELS = range(1, 13)


def blocks_table(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [str(number), Number(block.r), Number(block.passive)]
        for number, block in enumerate(variant.blocks, 1)
    ]
    caption = _("Each block's reliability r and share α of passive failures")
    return Table("blocks", caption, [_block(), "r", "α"], rows)


def chances_table(variant: Variant) -> Table:
    blocks = {str(number): block for number, block in enumerate(variant.modes, 1)}
    caption = _("The chances that a block is good (r), is silent (s) or gives a false signal (f)")
    return _of_modes("chances", caption, [_block(), "r", "s", "f"], blocks)


def star_table(variant: Variant) -> Table:
    star = bridge.star_of(variant.modes)
    blocks = {"X": star.upper, "Y": star.lower, "Z": star.stem}
    return _of_modes("star", _("The star's arms and stem"), [_block(), "r", "s", "f"], blocks)


def parts_table(parts: Mapping[str, Modes]) -> Table:
    """``parts`` are named with "–" for blocks in series and "||" for blocks in parallel."""
    caption = _("Merged blocks: – is in series, || is in parallel")
    return _of_modes("parts", caption, [pgettext("two-mode", "Blocks"), "R", "S", "F"], parts)


def channel_table(variant: Variant) -> Table:
    row = [Number(variant.channel.r), Number(variant.channel.passive)]
    caption = _("One channel's reliability r and share α of passive failures")
    return Table("channel", caption, ["r", "α"], [row])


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


def summary_table(variant: Variant) -> Table:
    blocks = variant.modes
    passive = list(map(keys.all_passive, blocks))
    systems = {
        _("One branch"): two_mode.series(blocks[0], blocks[2]),
        _("Two branches, no link"): bridge.without_link(blocks),
        _("The whole bridge"): bridge.by_star(blocks),
        _("The bridge, were all failures passive"): bridge.by_star(passive),
    }
    columns = [pgettext("two-mode", "Structure"), "R", "S", "F"]
    return _of_modes("summary", _("The results together"), columns, systems)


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


def channels_table(channel: Modes) -> Table:
    counts = range(1, two_mode.best_channel_count(channel) + 3)
    groups = {str(count): keys.in_parallel(channel, count) for count in counts}
    return _of_modes("channels", _("n channels in parallel"), ["n", "R", "S", "F"], groups)


def channels_chart(channel: Modes) -> Chart:
    def curve(one: Modes) -> list[float]:
        return [keys.in_parallel(one, count).reliability for count in _CHARTED_CHANNELS]

    counts, best = list(_CHARTED_CHANNELS), two_mode.best_channel_count(channel)
    r, usual = curve(channel), curve(keys.all_passive(channel))
    return Chart(
        "peak",
        _("Reliability against the number of channels"),
        _("With two kinds of failure it peaks and then falls; with passive ones alone it nears 1."),
        Axis(_("Number n of channels"), limits=(0.5, counts[-1] + 0.5)),
        Axis("R", limits=(min(r) - 0.05, 1.02)),
        [
            Series(_("Two kinds of failure"), counts, r),
            Series("", counts, r, "points"),
            Series(_("Passive failures only"), counts, usual, "dashed", tone=1),
            charts.upright(_("The best n"), best, (min(r) - 0.05, r[best - 1])),
        ],
    )


def _of_modes(name: str, caption: str, columns: list[str], found: Mapping[str, Modes]) -> Table:
    rows: list[list[Cell]] = [[label, *map(probability, astuple(m))] for label, m in found.items()]
    return Table(name, caption, columns, rows)


def _block() -> str:
    return pgettext("two-mode", "Block")


def _outcomes() -> dict[Mode, str]:
    return {
        "good": pgettext("two-mode", "True"),
        "passive": pgettext("two-mode", "Absent"),
        "active": pgettext("two-mode", "False"),
    }
